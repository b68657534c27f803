namespace BoatTools.Running;

/// <summary>Passes messages to the host's log, and the output of processes to the console unchanged.</summary>
internal sealed class ConsoleOutput(IBoatLog log, TextWriter standardOutput, TextWriter standardError) : Output
{
    private readonly object _gate = new();

    public ConsoleOutput(IBoatLog log)
        : this(log, Console.Out, Console.Error)
    {
    }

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
            write(text);
        }
    }
}
