namespace BoatTools.Processes;

/// <summary>Passes a process's output on as it comes, without waiting for whole lines.</summary>
internal sealed class PipeReader
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);
    private const int QuietTicks = 10;

    private readonly Task _reading;
    private volatile bool _isWaiting;

    public PipeReader(StreamReader reader, Action<string> onText) =>
        _reading = Task.Factory.StartNew(() => Read(reader, onText), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>
    /// Waits for the rest of the output after the process has ended. A daemon that it left behind may hold the pipe
    /// open for good, so the wait also ends once the pipe has stood empty for a while.
    /// </summary>
    public async Task DrainAsync()
    {
        for (var quiet = 0; quiet < QuietTicks && !_reading.IsCompleted; quiet += _isWaiting ? 1 : 0)
        {
            await Task.WhenAny(_reading, Task.Delay(Tick));
        }
    }

    private void Read(StreamReader reader, Action<string> onText)
    {
        // Reading characters from the reader would wait to fill the buffer.
        using var stream = reader.BaseStream;
        var decoder = reader.CurrentEncoding.GetDecoder();
        var bytes = new byte[4096];
        var characters = new char[reader.CurrentEncoding.GetMaxCharCount(bytes.Length)];
        int count;
        do
        {
            _isWaiting = true;
            count = stream.Read(bytes);
            _isWaiting = false;
            if (decoder.GetChars(bytes, 0, count, characters, 0, flush: count == 0) is var length and > 0)
            {
                onText(new string(characters, 0, length));
            }
        }
        while (count > 0);
    }
}
