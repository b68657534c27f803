using System.Diagnostics;
using BoatTools.Diagnostics;

namespace BoatTools.Running;

/// <summary>Passes messages to the host's log, and the output of processes to the console unchanged.</summary>
internal sealed class ConsoleOutput(IBoatLog log, Func<bool> isVerbose, TextWriter standardOutput, TextWriter standardError) : Output
{
    private const string EraseLine = "\r\e[2K";

    private readonly object _gate = new();
    private long _lastWrite = Stopwatch.GetTimestamp();
    private bool _showsStatus;
    private bool _inMidLine;

    public ConsoleOutput(IBoatLog log, Func<bool> isVerbose)
        : this(log, isVerbose, Console.Out, Console.Error) =>
        TerminalWidth = Console.IsOutputRedirected || Environment.GetEnvironmentVariable("CI") is not null || Environment.GetEnvironmentVariable("TERM") == "dumb" ? 0 : Console.WindowWidth;

    /// <summary>0 where there is no terminal, and so no line that can be redrawn.</summary>
    public int TerminalWidth { get; init; }

    /// <summary>Without a terminal, the status is a plain line after this much silence.</summary>
    public TimeSpan Silence { get; init; } = TimeSpan.FromSeconds(10);

    public override bool IsVerbose => isVerbose();

    public override bool IsTerminal => TerminalWidth > 0;

    public override void Write(OutputKind kind, string text)
    {
        Action<string> write = kind switch
        {
            OutputKind.StandardOutput => standardOutput.Write,
            OutputKind.StandardError => standardError.Write,
            OutputKind.Verbose => log.Verbose,
            OutputKind.Information => log.Information,
            OutputKind.Warning => log.Warning,
            _ => log.Error,
        };
        lock (_gate)
        {
            ShowStatus(null);
            write(kind is OutputKind.StandardOutput or OutputKind.StandardError ? text : CiText.Defuse(text));
            (_lastWrite, _inMidLine) = (Stopwatch.GetTimestamp(), kind is OutputKind.StandardOutput or OutputKind.StandardError && !text.EndsWith('\n'));
        }
    }

    public override void ShowStatus(string? text)
    {
        lock (_gate)
        {
            if (_showsStatus)
            {
                standardOutput.Write(EraseLine);
            }

            _showsStatus = text is not null && !_inMidLine && TerminalWidth > 1;
            if (_showsStatus)
            {
                standardOutput.Write(text![..Math.Min(text!.Length, TerminalWidth - 1)]);
            }
            else if (text is not null && !_inMidLine && Stopwatch.GetElapsedTime(_lastWrite) >= Silence)
            {
                standardOutput.WriteLine(text);
                _lastWrite = Stopwatch.GetTimestamp();
            }
        }
    }
}
