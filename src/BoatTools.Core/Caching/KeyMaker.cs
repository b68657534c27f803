using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using BoatTools.Executors;
using BoatTools.Executors.Commands;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Outputs;
using BoatTools.Planning;
using BoatTools.Processes;
using Newtonsoft.Json;

namespace BoatTools.Caching;

/// <summary>Works out a step's cache key, just before the step would run.</summary>
internal sealed class KeyMaker(InputTree tree, Func<Step, OutputSet> outputsOf)
{
    private static readonly string Platform = $"{(OperatingSystem.IsWindows() ? "windows" : OperatingSystem.IsMacOS() ? "macos" : "linux")} {RuntimeInformation.OSArchitecture}";

    private readonly ConcurrentDictionary<string, Lazy<Task<string>>> _runtimeResults = new();

    public async Task<CacheKey> MakeAsync(Executor executor, ExecutorContext context, TargetInputs inputs, Footprint footprint)
    {
        var (step, target) = (context.Step, context.Step.Target!);
        var parts = new List<KeyValuePair<string, string>>
        {
            new("the platform", Platform),
            new("the executor", $"{target.Executor} {executor.Version}"),
            new("the executor's own hash", await executor.HashAsync(context) ?? ""),
            new("the project's folder", target.Project.Root),
            new("the list of outputs", string.Join('\n', footprint.Outputs.Patterns)),
        };
        parts.AddRange(footprint.KeyParts);
        parts.AddRange(step.Options.Properties().Select(option => KeyValuePair.Create($"the option {option.Name}", option.Value.ToString(Formatting.None))));

        var files = tree.For(inputs, dependency => dependency.Origins.Any(origin => footprint.CoveredProjects.Contains(origin.Source)));
        var fromFiles = context.StepEnvironment.FromFiles;
        parts.AddRange(files.Variables.Union(fromFiles).Select(name => KeyValuePair.Create($"the variable {name}", context.Environment.GetValueOrDefault(name, ""))));
        foreach (var command in files.RuntimeCommands)
        {
            var alike = string.Join('\0', fromFiles.Select(name => $"{name}={context.Environment[name]}").Prepend(command));
            parts.Add(new($"the output of '{command}'", await _runtimeResults.GetOrAdd(alike, _ => new(() => RunAsync(command, context))).Value));
        }

        if (files.DependsOnCheckoutPath)
        {
            parts.Add(new("the checkout's path", context.Workspace.Root));
        }

        var outputs = DependencyOutputs(step, inputs.Groups[0], context.Workspace.Root);
        var named = footprint.InputFiles.Select(tree.Reader.Describe).Where(file => file.Stamp.Kind != FileKind.None).ToList();
        parts.Add(new("the outputs of the steps that it depends on", HashOf(outputs)));
        parts.Add(new("the files that its tool reads", HashOf(named)));
        return new CacheKey($"{target}:{step.Configuration}", files, parts) { Target = target.ToString(), OtherFiles = [.. outputs, .. named] };
    }

    /// <summary>Something has run that may have installed other tools.</summary>
    public void Forget() => _runtimeResults.Clear();

    private static string HashOf(List<FileSnapshot.Entry> files) => files.Count == 0 ? "" : Digest.Of(files.Select(file => $"{file.Path}\0{file.Content}"));

    // As in Nx, a command that fails is no error; what it prints is the input all the same.
    private static async Task<string> RunAsync(string command, ExecutorContext context)
    {
        var root = context.Workspace.Root;
        var result = await context.Processes.ReadAsync(new ShellLine().AppendCode(command).ToCommand(root, NodePath.Extend(context.Environment, root)), context.Cancellation);
        return $"{result.ExitCode}\n{result.Output.Trim()}\n{result.Error.Trim()}";
    }

    private List<FileSnapshot.Entry> DependencyOutputs(Step step, InputGroup group, string root) =>
    [
        .. group.DependencyOutputs.SelectMany(input => Producers(step, input.Transitive).SelectMany(producer => outputsOf(producer).Scan(root))
                .Where(found => found.Stamp.Kind != FileKind.Folder && input.Files.IsMatch(found.Path)))
            .Select(found => found.Path).Distinct().Order(StringComparer.Ordinal).Select(tree.Reader.Describe),
    ];

    // A chain has no outputs but those of its members.
    private static IEnumerable<Step> Producers(Step step, bool transitive) =>
        Graphs.PostOrder(step.Needs, need => need.Needs.Where(further => transitive || further.Chain == need)).Where(need => need.Kind == StepKind.Target);
}
