using System.Buffers;
using BoatTools.Collections;

namespace BoatTools.Processes;

/// <summary>Passes a process's output on as it comes, without waiting for whole lines.</summary>
internal sealed class PipeReader
{
    private const int QuietTicks = 20;
    private const int MostIdleTicks = 400;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);

    private readonly Task _reading;
    private volatile Task? _read;

    public PipeReader(StreamReader reader, Action<string> onText) => _reading = ReadAsync(reader, onText);

    /// <summary>
    /// Waits for the rest of the output after the process has ended. A daemon that it left behind may hold the pipe
    /// open for good, so the wait also ends once the pipe has stood empty for a while, or has only trickled for long.
    /// What comes later is still passed on.
    /// </summary>
    public async Task DrainAsync()
    {
        var quiet = 0;
        var idle = 0;
        while (!_reading.IsCompleted && quiet < QuietTicks && idle < MostIdleTicks)
        {
            var read = _read;
            await _reading.WaitAsync(Tick).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            var isWaiting = _read is { IsCompleted: false } && ThreadPool.PendingWorkItemCount == 0;
            if (isWaiting)
            {
                quiet++;
                idle++;
            }

            if (_read != read)
            {
                quiet = 0;
            }
        }
    }

    private async Task ReadAsync(StreamReader reader, Action<string> onText)
    {
        // Reading characters from the reader would wait to fill the buffer.
        await using var stream = reader.BaseStream;
        var decoder = OutputDecoder.ForThisSystem();
        var bytes = ArrayPool<byte>.Shared.Rent(4096);
        int count;
        do
        {
            // A Windows pipe can only be read by blocking, which must not tie up the thread pool.
            var read = OperatingSystem.IsWindows()
                ? OwnThread.Run(() => stream.Read(bytes))
                : stream.ReadAsync(bytes).AsTask();
            _read = read;
            count = await read;
            if (decoder.Decode(bytes.AsSpan(0, count)) is { Length: > 0 } text)
            {
                onText(text);
            }
        }
        while (count > 0);
        ArrayPool<byte>.Shared.Return(bytes);
    }
}
