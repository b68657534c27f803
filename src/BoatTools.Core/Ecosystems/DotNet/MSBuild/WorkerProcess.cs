using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using BoatTools.Files;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.MSBuild;

/// <summary>
/// The engine's end of one worker. The worker ends when its input is closed, also by the death of the build. It is
/// outside the run's process group, so that the compiler's server outlives it as it outlives <c>dotnet build</c>.
/// </summary>
internal sealed class WorkerProcess : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private readonly Process _process;
    private readonly ConcurrentDictionary<int, Pending> _pending = new();
    private readonly ConcurrentQueue<string> _strayLines = new();
    private int _lastId;
    private volatile bool _hasEnded;

    /// <exception cref="BoatException">It cannot be started.</exception>
    public WorkerProcess(string root, WorkerEnvironment environment)
    {
        Environment = environment;
        _process = Start(root, environment);
        new Thread(ReadReplies) { IsBackground = true, Name = "MSBuild replies" }.Start();
        new Thread(ReadErrors) { IsBackground = true, Name = "MSBuild errors" }.Start();
    }

    public WorkerEnvironment Environment { get; }

    public bool HasEnded => _hasEnded;

    /// <summary>Cancelling ends the worker, since MSBuild can only cancel all of its work at once.</summary>
    /// <exception cref="BoatException">The worker could not do the job at all.</exception>
    public async Task<Reply> AskAsync(Request request, Action<string> log, CancellationToken cancellation)
    {
        request = request with { Id = Interlocked.Increment(ref _lastId) };
        var pending = _pending[request.Id] = new Pending(log);
        using var registration = cancellation.Register(CloseInput);
        Send(request);
        if (_hasEnded)
        {
            FailPending();
        }

        var reply = await pending.Reply.Task;
        cancellation.ThrowIfCancellationRequested();
        if (reply.Failure is { } failure)
        {
            throw new BoatException(string.Join(System.Environment.NewLine, [failure, .. TakeStrayLines()]).Trim());
        }

        TakeStrayLines().ForEach(log);
        return reply;
    }

    public void Dispose()
    {
        CloseInput();
        if (!_process.WaitForExit(Grace))
        {
            _process.Kill(entireProcessTree: true);
        }
    }

    private static Process Start(string root, WorkerEnvironment environment)
    {
        var dotnet = environment.DotNet ?? throw new BoatException("'dotnet' is not on PATH. Install the .NET SDK.");
        try
        {
            var info = new ProcessStartInfo(dotnet, ["exec", WorkerFiles.Unpack(root)])
            {
                WorkingDirectory = root,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardInputEncoding = TextFile.PlainUtf8,
                StandardOutputEncoding = Encoding.UTF8,
            };
            info.Environment.Clear();
            foreach (var (name, value) in environment.Variables)
            {
                info.Environment[name] = value;
            }

            // MSBuild's tasks start the compiler and other tools through this one.
            info.Environment["DOTNET_HOST_PATH"] = dotnet;
            return Process.Start(info) ?? throw new Win32Exception();
        }
        catch (Exception error) when (error is Win32Exception or IOException or UnauthorizedAccessException)
        {
            throw new BoatException($"MSBuild could not be started: {error.Message}", error);
        }
    }

    private void Send(Request request)
    {
        var line = JsonSerializer.Serialize(request, ProtocolJson.Default.Request);
        UseInput(input => input.WriteLine(line));
    }

    private void CloseInput() => UseInput(input => input.Close());

    private void UseInput(Action<StreamWriter> use)
    {
        try
        {
            lock (_process)
            {
                use(_process.StandardInput);
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // It is ending, which fails all that waits for it.
        }
    }

    private void ReadReplies()
    {
        while (_process.StandardOutput.ReadLine() is { } line)
        {
            if (line.StartsWith(Reply.Prefix, StringComparison.Ordinal))
            {
                Deliver(line[Reply.Prefix.Length..]);
            }
            else if (line.Length > 0)
            {
                _strayLines.Enqueue(line);
            }
        }

        _hasEnded = true;
        FailPending();
    }

    private void ReadErrors()
    {
        while (_process.StandardError.ReadLine() is { } line)
        {
            _strayLines.Enqueue(line);
        }
    }

    private void Deliver(string json)
    {
        Reply? reply;
        try
        {
            reply = JsonSerializer.Deserialize(json, ProtocolJson.Default.Reply);
        }
        catch (JsonException)
        {
            // Another program has written into the reply, and nothing tells whose it was.
            CloseInput();
            return;
        }

        if (reply?.LogLine is { } line)
        {
            _pending.GetValueOrDefault(reply.Id)?.Log(line);
        }
        else if (reply is not null && _pending.TryRemove(reply.Id, out var pending))
        {
            pending.Reply.SetResult(reply);
        }
    }

    private void FailPending()
    {
        foreach (var id in _pending.Keys)
        {
            if (_pending.TryRemove(id, out var pending))
            {
                pending.Reply.SetResult(new Reply { Failure = "MSBuild has ended before it answered." });
            }
        }
    }

    private List<string> TakeStrayLines()
    {
        var lines = new List<string>();
        while (_strayLines.TryDequeue(out var line))
        {
            lines.Add(line);
        }

        return lines;
    }

    private sealed record Pending(Action<string> Log)
    {
        public TaskCompletionSource<Reply> Reply { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
