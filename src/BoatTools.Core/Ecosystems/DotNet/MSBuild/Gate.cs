namespace BoatTools.DotNet.MSBuild;

/// <summary>Lets in any number who share, or one alone, in the order that they came.</summary>
internal sealed class Gate
{
    private readonly object _state = new();
    private Task _lastAlone = Task.CompletedTask;
    private List<Task> _sharersSince = [];

    public Task<IDisposable> ShareAsync()
    {
        var pass = new Pass();
        lock (_state)
        {
            _sharersSince.Add(pass.Returned);
            return pass.AfterAsync(_lastAlone);
        }
    }

    public Task<IDisposable> AloneAsync()
    {
        var pass = new Pass();
        lock (_state)
        {
            var earlier = Task.WhenAll([_lastAlone, .. _sharersSince]);
            _lastAlone = pass.Returned;
            _sharersSince = [];
            return pass.AfterAsync(earlier);
        }
    }

    private sealed class Pass : IDisposable
    {
        private readonly TaskCompletionSource _returned = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task Returned => _returned.Task;

        public async Task<IDisposable> AfterAsync(Task earlier)
        {
            await earlier;
            return this;
        }

        public void Dispose() => _returned.TrySetResult();
    }
}
