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
            _answer ??= context.Processes.ReadAsync(Command.For("dotnet", ["--version"], context.Workspace.Root, context.Environment), context.Run.Background.End);
        }

        return (await _answer).Output.Trim();
    }
}
