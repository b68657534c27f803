using System.Text.RegularExpressions;
using BoatTools.Diagnostics;
using BoatTools.Logging;
using BoatTools.Processes;

namespace BoatTools.Executors.Commands;

/// <summary>
/// Runs a step's shell lines, one after another or all at once, and watches their output for <c>readyWhen</c>.
/// </summary>
internal sealed class CommandSet(
    ExecutorContext context,
    string directory,
    IReadOnlyDictionary<string, string> environment,
    IEnumerable<string> readyWhen)
{
    private const int Remembered = 4096;

    private readonly List<string> _awaited = [.. readyWhen];
    private readonly TaskCompletionSource _ready = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes when every awaited text has been printed.</summary>
    public Task Ready => _ready.Task;

    public Task<ExecutorResult> InOrderAsync(IEnumerable<(ShellLine Line, string? Prefix)> commands) =>
        ExecutorResult.AllAsync(commands, command => RunAsync(command.Line, command.Prefix, context.Cancellation));

    /// <summary>The first failure ends the other commands.</summary>
    public async Task<ExecutorResult> TogetherAsync(IEnumerable<(ShellLine Line, string? Prefix)> commands)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        var running = commands.Select(command => RunAsync(command.Line, command.Prefix, stop.Token)).ToList();
        try
        {
            while (running.Count > 0)
            {
                var finished = await Task.WhenAny(running);
                running.Remove(finished);
                if (await finished is { Succeeded: false } failure)
                {
                    return failure;
                }
            }

            return ExecutorResult.Success;
        }
        finally
        {
            await stop.CancelAsync();
            await Task.WhenAny(Task.WhenAll(running));
        }
    }

    private async Task<ExecutorResult> RunAsync(ShellLine line, string? prefix, CancellationToken cancellation)
    {
        context.Output.Write(OutputKind.StandardOutput, CiText.Defuse($"> {line}{Environment.NewLine}"));
        var exitCode = await context.Processes.RunAsync(
            line.ToCommand(directory, environment),
            Listener(OutputKind.StandardOutput, prefix),
            Listener(OutputKind.StandardError, prefix),
            cancellation);
        return ExecutorResult.FromExitCode(exitCode);
    }

    private static string PrefixLines(string text, string prefix, bool atLineStart)
    {
        var lineStarts = atLineStart ? @"(?m)^(?=[^\r\n])" : @"(?<=\n)(?=[^\r\n])";
        return Regex.Replace(text, lineStarts, _ => prefix + " ");
    }

    private Action<string> Listener(OutputKind kind, string? prefix)
    {
        var recent = "";
        var atLineStart = true;
        return text =>
        {
            context.Output.Write(kind, prefix is null ? text : PrefixLines(text, prefix, atLineStart));
            atLineStart = text.EndsWith('\n');
            if (_awaited.Count > 0)
            {
                // The text may arrive in pieces, and in colour.
                recent = recent[Math.Max(0, recent.Length - Remembered)..] + text;
                Saw(recent + Colours.Strip(recent));
            }
        };
    }

    private void Saw(string text)
    {
        lock (_awaited)
        {
            _awaited.RemoveAll(awaited => text.Contains(awaited, StringComparison.Ordinal));
            if (_awaited.Count == 0)
            {
                _ready.TrySetResult();
            }
        }
    }
}
