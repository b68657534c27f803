using System.Diagnostics;
using BoatTools.Diagnostics;

namespace BoatTools.Logging;

/// <summary>Passes messages to the host's log, and the output of processes to the console unchanged.</summary>
/// <param name="log">The host's log.</param>
/// <param name="isVerbose">Whether that shows verbose messages.</param>
/// <param name="standardOutput">Stands in for the console's, which is otherwise taken as it is at each write.</param>
/// <param name="standardError">Likewise.</param>
internal sealed class ConsoleOutput(
    IBoatLog log,
    Func<bool> isVerbose,
    TextWriter? standardOutput,
    TextWriter? standardError)
    : Output
{
    private const string EraseLine = "\r\e[2K";

    private readonly object _gate = new();
    private long _lastWrite = Stopwatch.GetTimestamp();
    private bool _showsStatus;
    private bool _inMidLine;

    public ConsoleOutput(IBoatLog log, Func<bool> isVerbose)
        : this(log, isVerbose, null, null) => TerminalWidth = HasTerminal ? Console.WindowWidth : 0;

    /// <summary>0 where there is no terminal, and so no line that can be redrawn.</summary>
    public int TerminalWidth { get; init; }

    /// <summary>Without a terminal, the status is a plain line after this much silence.</summary>
    public TimeSpan Silence { get; init; } = TimeSpan.FromSeconds(10);

    public override bool IsVerbose => isVerbose();

    public override bool IsTerminal => TerminalWidth > 0;

    private static bool HasTerminal =>
        !Console.IsOutputRedirected
        && Environment.GetEnvironmentVariable("CI") is null
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    private TextWriter Out => standardOutput ?? Console.Out;

    public override void Write(OutputKind kind, string text)
    {
        Action<string> write = kind switch
        {
            OutputKind.StandardOutput => Out.Write,
            OutputKind.StandardError => (standardError ?? Console.Error).Write,
            OutputKind.Verbose => log.Verbose,
            OutputKind.Information => log.Information,
            OutputKind.Warning => log.Warning,
            _ => log.Error,
        };
        var isRaw = kind is OutputKind.StandardOutput or OutputKind.StandardError;
        lock (_gate)
        {
            ShowStatus(null);
            write(isRaw ? text : CiText.Defuse(text));
            _lastWrite = Stopwatch.GetTimestamp();
            _inMidLine = isRaw && !text.EndsWith('\n');
        }
    }

    public override void ShowStatus(string? text)
    {
        lock (_gate)
        {
            if (_showsStatus)
            {
                Out.Write(EraseLine);
                _showsStatus = false;
            }

            if (text is null || _inMidLine)
            {
                return;
            }

            if (TerminalWidth > 1)
            {
                Out.Write(text[..Math.Min(text.Length, TerminalWidth - 1)]);
                _showsStatus = true;
            }
            else if (Stopwatch.GetElapsedTime(_lastWrite) >= Silence)
            {
                Out.WriteLine(text);
                _lastWrite = Stopwatch.GetTimestamp();
            }
        }
    }
}
