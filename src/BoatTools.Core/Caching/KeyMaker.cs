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
internal sealed class KeyMaker(InputTree tree, ProducedFiles produced)
{
    private static readonly string Platform = $"{SystemName()} {RuntimeInformation.OSArchitecture}";

    private readonly ConcurrentDictionary<string, Lazy<Task<string>>> _runtimeResults = new();

    public async Task<CacheKey> MakeAsync(ExecutorContext context, TargetInputs inputs, Footprint footprint)
    {
        var (step, target, executor) = (context.Step, context.Target, context.Executor);
        var options = step.Options.Properties()
            .Select(option => KeyValuePair.Create($"the option {option.Name}", option.Value.ToString(Formatting.None)));
        List<KeyValuePair<string, string>> parts =
        [
            new("the platform", Platform),
            new("the executor", $"{target.Executor} {executor.Version}"),
            new("the executor's own hash", await executor.HashAsync(context) ?? ""),
            new("the project's folder", target.Project.Root),
            new("the list of outputs", string.Join('\n', footprint.Outputs.Patterns)),
            .. footprint.KeyParts,
            .. options,
        ];

        var files = tree.For(
            inputs,
            dependency => dependency.Origins.Any(origin => footprint.CoveredProjects.Contains(origin.Source)));
        await AddEnvironmentAsync(parts, files, context);

        var named = footprint.InputFiles.Select(tree.Reader.Describe)
            .Where(file => file.Stamp.Kind != FileKind.None)
            .ToList();
        var dependencyOutputs = DependencyOutputs(step, inputs.Groups[0]);
        parts.Add(new("the files that its tool reads", FileSnapshot.HashOf(named)));
        parts.Add(new("the outputs of the steps that it depends on", FileSnapshot.HashOf(dependencyOutputs)));

        var earlierOutputs = new List<FileSnapshot.Entry>();
        foreach (var producer in Producers.Of(step).Where(producer => !footprint.AnswersFor(producer)))
        {
            if (produced.Of(producer, isShared: producer.Target?.Project != target.Project) is { Files.Count: > 0 } outputs)
            {
                parts.Add(new($"the outputs of {producer.Target}", outputs.Hash));
                earlierOutputs.AddRange(outputs.Files);
            }
        }

        return new CacheKey($"{target}:{step.Configuration}", files, parts)
        {
            Target = target.ToString(),
            OtherFiles = [.. named, .. dependencyOutputs],
            EarlierOutputs = earlierOutputs,
        };
    }

    /// <summary>Something has run that may have installed other tools.</summary>
    public void Invalidate() => _runtimeResults.Clear();

    private static string SystemName()
    {
        if (OperatingSystem.IsWindows())
        {
            return "windows";
        }

        return OperatingSystem.IsMacOS() ? "macos" : "linux";
    }

    // As in Nx, a command that fails is no error; what it prints is the input all the same.
    private static async Task<string> RunAsync(string command, ExecutorContext context)
    {
        var root = context.Workspace.Root;
        var line = new ShellLine().AppendCode(command).ToCommand(root, NodePath.Extend(context.Environment, root));
        var result = await context.Run.Processes.ReadAsync(line, context.Cancellation);
        return $"{result.ExitCode}\n{result.Output.Trim()}\n{result.Error.Trim()}";
    }

    private async Task AddEnvironmentAsync(
        List<KeyValuePair<string, string>> parts,
        InputNode files,
        ExecutorContext context)
    {
        var inFiles = context.StepEnvironment.NamedInFiles;
        parts.AddRange(
            files.Variables.Union(inFiles).Select(name => KeyValuePair.Create($"the variable {name}", Describe(name))));
        foreach (var command in files.RuntimeCommands)
        {
            var alike = string.Join('\0', inFiles.Select(Describe).Prepend(command));
            var result = _runtimeResults.GetOrAdd(alike, _ => new(() => RunAsync(command, context)));
            parts.Add(new($"the output of '{command}'", await result.Value));
        }

        if (files.DependsOnCheckoutPath)
        {
            parts.Add(new("the checkout's path", context.Workspace.Root));
        }

        // A script can tell a variable that is empty from one that is not set.
        string Describe(string name) => context.Environment.TryGetValue(name, out var value) ? $"{name}={value}" : name;
    }

    private List<FileSnapshot.Entry> DependencyOutputs(Step step, InputGroup group)
    {
        var files = group.DependencyOutputs.SelectMany(input =>
            Producers.Dependencies(step, input.Transitive).SelectMany(producer => produced.Matching(producer, input.Files)));
        return [.. files.Distinct().Order(StringComparer.Ordinal).Select(tree.Reader.Describe)];
    }
}
