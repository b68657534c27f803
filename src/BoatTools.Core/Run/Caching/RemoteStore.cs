using System.Diagnostics;
using System.Net;
using BoatTools.Files;
using BoatTools.Processes;

namespace BoatTools.Caching;

/// <summary>
/// A shared cache behind Nx's self-hosted HTTP API, or in an Azure container. A failed download costs one warning and
/// turns it off for the rest of the run, and a failed upload only stops the uploads. Neither the token nor the address,
/// which may hold credentials, is ever printed.
/// </summary>
internal sealed class RemoteStore : IEntrySource, IDisposable
{
    private const double SlowestBytesPerSecond = 256 * 1024;

    private readonly CancellationTokenSource _off;
    private readonly Action<string> _warn;
    private readonly object _gate = new();
    private CacheServer? _server;
    private Task _uploads = Task.CompletedTask;
    private TimeSpan _wasted;
    private bool _hasWarned;
    private bool _mayWrite;

    private RemoteStore(Action<string> warn, CancellationToken interruption)
    {
        _warn = warn;
        _off = CancellationTokenSource.CreateLinkedTokenSource(interruption);
    }

    /// <summary>
    /// How long the server may stay silent. Its delays beyond a tenth of this may add up to twice as much.
    /// </summary>
    public TimeSpan Patience { get; set; } = TimeSpan.FromSeconds(10);

    private TimeSpan LongestPause => Patience / 3;

    public static RemoteStore? From(
        IReadOnlyDictionary<string, string> environment,
        Action<string> warn,
        CancellationToken interruption) =>
        environment.GetValueOrDefault(Variable.CacheAddress) is { Length: > 0 } url
            ? Create(url, environment, warn, interruption)
            : null;

    public Task<bool> DownloadAsync(string key, StagedFile destination, long limit) =>
        TryAsync(0, TurnOff, (server, deadline) => ReceiveAsync(server, key, destination, limit, deadline));

    /// <summary>Queues an entry, if writing is allowed. <see cref="Flush"/> waits for the queue.</summary>
    public void Upload(string key, string path)
    {
        lock (_gate)
        {
            _uploads = _uploads.ContinueWith(_ => PutIfAllowed(), TaskScheduler.Default).Unwrap();
        }

        Task PutIfAllowed() => _mayWrite && File.Exists(path) ? PutAsync(key, path) : Task.CompletedTask;
    }

    public void Warn(string problem)
    {
        lock (_gate)
        {
            if (!_hasWarned)
            {
                _hasWarned = true;
                _warn($"The shared cache {problem}");
            }
        }
    }

    public void Flush() => _uploads.Wait();

    public void Dispose()
    {
        Flush();
        _server?.Dispose();
        _off.Dispose();
    }

    private static RemoteStore Create(
        string url,
        IReadOnlyDictionary<string, string> environment,
        Action<string> warn,
        CancellationToken interruption)
    {
        var writeSetting = environment.GetValueOrDefault("BOAT_REMOTE_CACHE_WRITE");
        var mayWrite = "true".Equals(writeSetting, StringComparison.OrdinalIgnoreCase);
        var store = new RemoteStore(warn, interruption) { _mayWrite = mayWrite };
        var token = environment.GetValueOrDefault(Variable.CacheToken, "").Trim();
        if (!Uri.TryCreate(url.Trim(), UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https"))
        {
            store.TurnOff($"{Variable.CacheAddress} is no http or https address.");
        }
        else if (token.Any(c => c is < ' ' or > '~'))
        {
            store.TurnOff("Its token holds a character that cannot stand in a header.");
        }
        else
        {
            store._server = new CacheServer(address, token);
        }

        return store;
    }

    private static TimeSpan SlowestTransfer(long bytes) => TimeSpan.FromSeconds(bytes / SlowestBytesPerSecond);

    private async Task<bool> ReceiveAsync(
        CacheServer server,
        string key,
        StagedFile destination,
        long limit,
        CancellationTokenSource deadline)
    {
        var started = Stopwatch.GetTimestamp();
        using var response = await server.SendAsync(key, upload: null, LongestPause, deadline.Token);
        Waited(started, 0);
        if (response.StatusCode == HttpStatusCode.NotFound)
        {
            return false;
        }

        await using var source = await response.EnsureSuccessStatusCode().Content.ReadAsStreamAsync(deadline.Token);
        await using var file = destination.Create();
        var buffer = new byte[1 << 16];
        int count;
        while ((count = await source.ReadAsync(buffer, deadline.Token)) > 0)
        {
            await file.WriteAsync(buffer.AsMemory(0, count), deadline.Token);
            if (file.Position > limit)
            {
                throw new IOException("An entry is larger than the cache's size limit.");
            }

            // A trickle must not keep the build waiting for ever.
            var credit = Patience + SlowestTransfer(file.Position) - Stopwatch.GetElapsedTime(started);
            deadline.CancelAfter(TimeSpan.FromTicks(Math.Clamp(credit.Ticks, 0, Patience.Ticks)));
        }

        return true;
    }

    private Task<bool> PutAsync(string key, string path)
    {
        var file = new FileInfo(path);
        var size = file.Exists ? file.Length : 0;
        return TryAsync(size, reason => StopWriting($"takes no more entries in this run. {reason}"), SendAsync);

        async Task<bool> SendAsync(CacheServer server, CancellationTokenSource deadline)
        {
            var started = Stopwatch.GetTimestamp();
            using var response = await server.SendAsync(key, Open, LongestPause, deadline.Token);
            Waited(started, size);
            switch (response.StatusCode)
            {
                case HttpStatusCode.Forbidden:
                    StopWriting("does not let this token write, so nothing is stored there.");
                    return false;
                case HttpStatusCode.RequestEntityTooLarge:
                    Warn("has refused an entry as too large.");
                    return false;
                default:
                    return response.StatusCode is not (HttpStatusCode.Conflict or HttpStatusCode.PreconditionFailed)
                        && response.EnsureSuccessStatusCode().IsSuccessStatusCode;
            }
        }

        Stream Open() => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
    }

    private void StopWriting(string problem)
    {
        _mayWrite = false;
        if (!_off.IsCancellationRequested)
        {
            Warn(problem);
        }
    }

    private async Task<bool> TryAsync(
        long bytes,
        Action<string> onFailure,
        Func<CacheServer, CancellationTokenSource, Task<bool>> transfer)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(_off.Token);
        deadline.CancelAfter(Patience + SlowestTransfer(bytes));
        try
        {
            return !_off.IsCancellationRequested && _server is { } server && await transfer(server, deadline);
        }
        catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
        {
            // A server's own words are left out, since it could echo the token.
            onFailure(error switch
            {
                HttpRequestException { StatusCode: { } status } => $"It answered with status {(int)status}.",
                HttpRequestException failure => $"The request failed ({failure.HttpRequestError}).",
                OperationCanceledException => "It did not answer in time.",
                _ => "A transfer broke off.",
            });
            return false;
        }
    }

    // A server that is just fast enough for each request can still cost more than it saves.
    private void Waited(long started, long bytes)
    {
        var excess = Stopwatch.GetElapsedTime(started) - (Patience / 10) - SlowestTransfer(bytes);
        lock (_gate)
        {
            _wasted += excess > TimeSpan.Zero ? excess : TimeSpan.Zero;
        }

        if (_wasted > 2 * Patience)
        {
            TurnOff("It is too slow.");
        }
    }

    private void TurnOff(string reason)
    {
        if (!_off.IsCancellationRequested)
        {
            Warn($"is not used for the rest of this run. {reason}");
            _off.Cancel();
        }
    }
}
