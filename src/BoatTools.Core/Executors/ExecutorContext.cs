using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Running;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Executors;

/// <summary>What an executor knows about its step, and what it can ask of the build.</summary>
internal sealed class ExecutorContext(RunContext run, Step step, Executor executor, StepEnvironment environment, Output output)
{
    public Workspace Workspace => run.Workspace;

    public Project Project => step.Target!.Project;

    public IBoatLog Log => output;

    public CancellationToken Cancellation => run.Background.End;

    public IReadOnlyDictionary<string, string> Environment => environment.All;

    internal RunContext Run => run;

    internal Step Step => step;

    internal Executor Executor => executor;

    internal StepEnvironment StepEnvironment => environment;

    internal JObject Options => step.Options;

    internal Output Output => output;

    internal ProcessGroup Processes => run.Processes;

    /// <summary>The full path for one that is relative to the workspace root.</summary>
    public string FullPath(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, Workspace.Root));

    /// <summary>Runs a program at the workspace root, with its output in the step's.</summary>
    public async Task<ExecutorResult> RunProgramAsync(string program, IReadOnlyList<string> arguments)
    {
        var command = new Command(Variable.FindProgram(program, Environment) ?? program, arguments) { Directory = Workspace.Root, Environment = Environment };
        output.Verbose($"{program} {string.Join(' ', arguments)}");
        var code = await Processes.RunAsync(command, text => output.Write(OutputKind.StandardOutput, text), text => output.Write(OutputKind.StandardError, text), Cancellation);
        return ExecutorResult.FromExitCode(code, $"{program} {(arguments.Count > 0 ? arguments[0] : "")}".TrimEnd());
    }
}
