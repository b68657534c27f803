using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Outputs;
using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Running;

namespace BoatTools.Caching;

/// <summary>Works out a step's cache key, just before the step would run.</summary>
internal sealed class KeyMaker(InputTree tree, ProducedFiles produced)
{
    private static readonly string Platform = $"{SystemName()} {RuntimeInformation.OSArchitecture}";

    private readonly ConcurrentDictionary<string, Lazy<Task<string>>> _runtimeResults = new();

    public async Task<CacheKey> MakeAsync(StepWork work, TargetInputs inputs, Footprint footprint)
    {
        var (step, target) = (work.Step, work.Step.Definition);
        List<KeyPart> parts =
        [
            new("the platform", Platform),
            .. await work.DescribeCodeAsync(),
            new("the project's folder", target.Project.Root),
            new("the list of outputs", string.Join('\n', footprint.Outputs.Patterns)),
            .. footprint.KeyParts,
        ];
        var files = tree.For(
            inputs,
            dependency => dependency.Origins.Any(origin => footprint.CoveredProjects.Contains(origin.Source)));
        await AddEnvironmentAsync(parts, files, work);

        var named = footprint.InputFiles.Select(tree.Reader.Describe)
            .Where(file => file.Stamp.Kind != FileKind.None)
            .ToList();
        var dependencyOutputs = DependencyOutputs(step, inputs.Groups[0]);
        parts.Add(new("the files that its tool reads", FileSnapshot.HashOf(named)));
        parts.Add(new("the outputs of the steps that it depends on", FileSnapshot.HashOf(dependencyOutputs)));

        var earlierOutputs = new List<FileSnapshot.Entry>();
        foreach (var producer in Producers.Of(step).Where(producer => !footprint.AnswersFor(producer)))
        {
            var outputs = produced.Of(producer, isShared: producer.Definition.Project != target.Project);
            if (outputs.Files.Count > 0)
            {
                parts.Add(new($"the outputs of {producer.Definition}", outputs.Hash));
                earlierOutputs.AddRange(outputs.Files);
            }
        }

        return new CacheKey($"{step.Identity}:{step.Configuration}", files, parts)
        {
            Target = step.Identity,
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
    private static async Task<string> RunAsync(string command, StepWork work)
    {
        var workspace = work.Run.Workspace;
        var environment = workspace.Files.Conventions.WithPrograms(work.Environment.All, workspace.Root);
        var line = new ShellLine().AppendCode(command).ToCommand(workspace.Root, environment);
        var result = await work.Lifetime.Processes.ReadAsync(line, work.Cancellation);
        return $"{result.ExitCode}\n{result.Output.Trim()}\n{result.Error.Trim()}";
    }

    private async Task AddEnvironmentAsync(List<KeyPart> parts, InputNode files, StepWork work)
    {
        var inFiles = work.Environment.NamedInFiles;
        parts.AddRange(
            files.Variables.Union(inFiles).Select(name => new KeyPart($"the variable {name}", Describe(name))));
        foreach (var command in files.RuntimeCommands)
        {
            var alike = string.Join('\0', inFiles.Select(Describe).Prepend(command));
            var result = _runtimeResults.GetOrAdd(alike, _ => new(() => RunAsync(command, work)));
            parts.Add(new($"the output of '{command}'", await result.Value));
        }

        if (files.DependsOnCheckoutPath)
        {
            parts.Add(new("the checkout's path", work.Run.Workspace.Root));
        }

        // A script can tell a variable that is empty from one that is not set.
        string Describe(string name) =>
            work.Environment.All.TryGetValue(name, out var value) ? $"{name}={value}" : name;
    }

    private List<FileSnapshot.Entry> DependencyOutputs(Step step, InputGroup group)
    {
        var files = group.DependencyOutputs.SelectMany(input =>
            Producers.Dependencies(step, input.Transitive).SelectMany(producer => produced.Matching(producer, input.Files)));
        return [.. files.Distinct().Order(StringComparer.Ordinal).Select(tree.Reader.Describe)];
    }
}
