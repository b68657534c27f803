namespace BoatTools.Running;

/// <summary>Work that goes on after its step is complete, such as a server that has become ready. It ends with the run.</summary>
internal sealed class BackgroundWork(CancellationToken interruption) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    private readonly CancellationTokenSource _end = CancellationTokenSource.CreateLinkedTokenSource(interruption);
    private readonly List<Task> _tasks = [];

    /// <summary>Is cancelled when the run ends or is interrupted.</summary>
    public CancellationToken End => _end.Token;

    public void Add(Task task)
    {
        lock (_tasks)
        {
            _tasks.Add(task);
        }
    }

    public void Dispose()
    {
        lock (_tasks)
        {
            if (!_end.IsCancellationRequested)
            {
                _end.Cancel();
            }

            Task.WaitAny([Task.WhenAll(_tasks)], Patience);
            _tasks.Clear();
        }
    }
}
