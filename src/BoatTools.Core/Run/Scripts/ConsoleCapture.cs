using System.Text;
using System.Threading.Channels;
using BoatTools.Logging;

namespace BoatTools.Scripts;

/// <summary>
/// Sends what the calling code, and all that it starts in turn, writes to the console to a step's output instead. The
/// hosts' logs end up there too.
/// </summary>
internal sealed class ConsoleCapture : IDisposable
{
    private static readonly AsyncLocal<ConsoleCapture?> Ambient = new();
    private static readonly object Installing = new();
    private static TextWriter? _installed;

    // A writer may hold the lock of its host's log, which the step's output needs. So it only queues its text.
    private readonly Channel<OutputChunk> _queue = Channel.CreateUnbounded<OutputChunk>();
    private readonly ConsoleCapture? _outer = Ambient.Value;
    private readonly InheritedStreams? _streams;
    private readonly Task _passingOn;

    /// <param name="destination">The step's output.</param>
    /// <param name="takesInheritedStreams">Also takes what programs write to the build's own streams.</param>
    public ConsoleCapture(Output destination, bool takesInheritedStreams)
    {
        Install();
        _passingOn = Task.Run(() => PassOnAsync(destination));
        _streams = takesInheritedStreams && _outer is null
            ? InheritedStreams.TryDivert(chunk => _queue.Writer.TryWrite(chunk))
            : null;
        Ambient.Value = this;
    }

    /// <summary>
    /// Whether the calling code's output is captured, but not that of a program which inherits its streams.
    /// </summary>
    public static bool MissesPrograms => Ambient.Value is { _streams: null };

    public void Dispose()
    {
        Ambient.Value = _outer;
        _streams?.Dispose();
        _queue.Writer.Complete();
        _passingOn.GetAwaiter().GetResult();
    }

    private static void Install()
    {
        lock (Installing)
        {
            if (Console.Out != _installed)
            {
                Console.SetOut(new Router(Console.Out, OutputKind.StandardOutput));
                Console.SetError(new Router(Console.Error, OutputKind.StandardError));
                _installed = Console.Out;
            }
        }
    }

    private async Task PassOnAsync(Output destination)
    {
        await foreach (var (kind, text) in _queue.Reader.ReadAllAsync())
        {
            destination.Write(kind, text);
        }
    }

    /// <summary>False once the capture has ended.</summary>
    private bool TryTake(OutputKind kind, string text)
    {
        _streams?.CatchUp();
        return _queue.Writer.TryWrite(new OutputChunk(kind, text));
    }

    private sealed class Router(TextWriter console, OutputKind kind) : TextWriter
    {
        public override Encoding Encoding => console.Encoding;

        public override void Write(char value) => Write(value.ToString());

        public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

        public override void WriteLine(string? value) => Write(value + NewLine);

        public override void Write(string? value)
        {
            if (value is { Length: > 0 } && Ambient.Value?.TryTake(kind, value) != true)
            {
                UseConsole(() => console.Write(value));
            }
        }

        public override void Flush() => UseConsole(console.Flush);

        // On Unix the console's own writer locks Console.Out, which our caller holds, and Cake's banners go straight to
        // that writer. So whoever has to wait for it lets go of Console.Out meanwhile.
        private void UseConsole(Action use)
        {
            var outer = Console.Out;
            while (!Monitor.TryEnter(console, Monitor.IsEntered(outer) ? 0 : Timeout.Infinite))
            {
                Monitor.Wait(outer, millisecondsTimeout: 1);
            }

            try
            {
                use();
            }
            finally
            {
                Monitor.Exit(console);
            }
        }
    }
}
