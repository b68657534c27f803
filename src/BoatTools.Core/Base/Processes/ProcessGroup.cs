using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace BoatTools.Processes;

/// <summary>Starts the build's processes, and can end any of them with everything that it started in turn.</summary>
internal sealed class ProcessGroup
{
    private readonly string _mark = $"[{Environment.ProcessId}]{Guid.NewGuid():N}.";
    private readonly List<Process> _running = [];
    private int _started;
    private Task? _stopping;

    public Watchdog Watchdog { get; } = new();

    /// <summary>The process ids of the builds among whose steps this one was started.</summary>
    public static List<int> OuterBuilds()
    {
        var marks = (ProcessTable.InheritedMarks ?? "").Split('[', ']');
        return [.. marks.Select(part => int.TryParse(part, out var id) ? id : 0).Where(id => id > 0)];
    }

    /// <summary>A mark for a part of the group, which starts with the group's own.</summary>
    public string NextMark() => $"{_mark}{Interlocked.Increment(ref _started)}.";

    /// <summary>Asks a program a question, outside any run.</summary>
    public static ProcessResult Read(Command command) =>
        new ProcessGroup().ReadAsync(command, CancellationToken.None).GetAwaiter().GetResult();

    /// <summary>Runs a process to its end and returns its exit code. Cancelling ends its whole tree.</summary>
    public async Task<int> RunAsync(
        Command command,
        Action<string> onOutput,
        Action<string> onError,
        CancellationToken cancellation)
    {
        var mark = command.Mark is null ? NextMark() : $"{command.Mark}{Interlocked.Increment(ref _started)}.";
        using var process = Start(command, mark, cancellation);
        var output = new PipeReader(process.StandardOutput, onOutput);
        var error = new PipeReader(process.StandardError, onError);
        try
        {
            await process.WaitForExitAsync(cancellation);
            return process.ExitCode;
        }
        catch (OperationCanceledException)
        {
            await (_stopping ?? ProcessTree.StopAsync([process], mark, Signal.Terminate));
            throw;
        }
        finally
        {
            await Task.WhenAll(output.DrainAsync(), error.DrainAsync());
            JobObjects.CloseIfEmpty(mark);
            lock (_running)
            {
                _running.Remove(process);
            }
        }
    }

    /// <summary>Runs a process and keeps what it writes.</summary>
    public async Task<ProcessResult> ReadAsync(Command command, CancellationToken cancellation)
    {
        var output = new StringBuilder();
        var error = new StringBuilder();
        var code = await RunAsync(command, text => output.Append(text), text => error.Append(text), cancellation);
        return new ProcessResult(code, output.ToString(), error.ToString());
    }

    /// <summary>Ends every process that this group ever led to, and lets no new one start.</summary>
    public Task StopAsync(Signal signal)
    {
        lock (_running)
        {
            _stopping ??= _started == 0 ? Task.CompletedTask : ProcessTree.StopAsync([.. _running], _mark, signal);
            return _stopping;
        }
    }

    /// <summary>The run is over. What its commands have left running outlives it.</summary>
    public void Close() => Watchdog.Dispose();

    private static string WhyNotStarted(Command command, Win32Exception error)
    {
        if (!Directory.Exists(command.Directory))
        {
            return $"The working folder {command.Directory} does not exist.";
        }

        var reason = new Win32Exception(error.NativeErrorCode).Message;
        return $"'{command.Program}' could not be started: {reason}. Is it installed and on PATH?";
    }

    private Process Start(Command command, string mark, CancellationToken cancellation)
    {
        var info = new ProcessStartInfo(command.Program, command.VerbatimArguments ?? "")
        {
            WorkingDirectory = command.Directory,
            RedirectStandardInput = !command.HasInput,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var argument in command.Arguments)
        {
            info.ArgumentList.Add(argument);
        }

        if (command.Environment is not null)
        {
            info.Environment.Clear();
            foreach (var (name, value) in command.Environment)
            {
                info.Environment[name] = value;
            }
        }

        Variable.RemoveCacheAccess(info.Environment);

        // An outer build's marks stay, so that it can end these processes too.
        info.Environment[ProcessTable.MarkVariable] = ProcessTable.InheritedMarks + mark;
        lock (_running)
        {
            if (_stopping is not null || cancellation.IsCancellationRequested)
            {
                throw new OperationCanceledException(cancellation);
            }

            try
            {
                var process = new Process { StartInfo = info };
                process.Start();
                _running.Add(process);
                if (OperatingSystem.IsWindows() && command.Mark is not null)
                {
                    JobObjects.Add(process, mark);
                }

                if (!command.HasInput)
                {
                    process.StandardInput.Close();
                }

                return process;
            }
            catch (Win32Exception error)
            {
                throw new BoatException(WhyNotStarted(command, error), error);
            }
        }
    }
}
