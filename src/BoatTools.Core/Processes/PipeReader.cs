using System.Buffers;

namespace BoatTools.Processes;

/// <summary>Passes a process's output on as it comes, without waiting for whole lines.</summary>
internal sealed class PipeReader
{
    private const int QuietTicks = 10;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);

    private readonly Task _reading;
    private Task? _read;

    public PipeReader(StreamReader reader, Action<string> onText) => _reading = ReadAsync(reader, onText);

    /// <summary>
    /// Waits for the rest of the output after the process has ended. A daemon that it left behind may hold the pipe
    /// open for good, so the wait also ends once the pipe has stood empty for a while.
    /// </summary>
    public async Task DrainAsync()
    {
        for (var quiet = 0; quiet < QuietTicks && !_reading.IsCompleted; quiet += _read is { IsCompleted: false } && ThreadPool.PendingWorkItemCount == 0 ? 1 : 0)
        {
            await Task.WhenAny(_reading, Task.Delay(Tick));
        }
    }

    private async Task ReadAsync(StreamReader reader, Action<string> onText)
    {
        // Reading characters from the reader would wait to fill the buffer.
        await using var stream = reader.BaseStream;
        var decoder = reader.CurrentEncoding.GetDecoder();
        var bytes = ArrayPool<byte>.Shared.Rent(4096);
        var characters = ArrayPool<char>.Shared.Rent(2 * bytes.Length);
        int count;
        do
        {
            // A Windows pipe can only be read by blocking, which must not tie up the thread pool.
            var read = OperatingSystem.IsWindows()
                ? Task.Factory.StartNew(() => stream.Read(bytes), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                : stream.ReadAsync(bytes).AsTask();
            _read = read;
            count = await read;
            if (decoder.GetChars(bytes, 0, count, characters, 0, flush: count == 0) is var length and > 0)
            {
                onText(new string(characters, 0, length));
            }
        }
        while (count > 0);
        ArrayPool<byte>.Shared.Return(bytes);
        ArrayPool<char>.Shared.Return(characters);
    }
}
