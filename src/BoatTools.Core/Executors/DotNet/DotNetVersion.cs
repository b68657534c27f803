using BoatTools.Processes;

namespace BoatTools.Executors.DotNet;

/// <summary>The version of the SDK that the workspace gets, asked for once in a run.</summary>
internal sealed class DotNetVersion
{
    private readonly object _gate = new();
    private Task<ProcessResult>? _answer;

    public async Task<string> GetAsync(ExecutorContext context)
    {
        lock (_gate)
        {
            var program = Variable.FindProgram("dotnet", context.Environment) ?? "dotnet";
            _answer ??= context.Processes.ReadAsync(new Command(program, ["--version"]) { Directory = context.Workspace.Root, Environment = context.Environment }, context.Cancellation);
        }

        return (await _answer).Output.Trim();
    }
}
