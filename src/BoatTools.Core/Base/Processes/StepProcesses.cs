namespace BoatTools.Processes;

/// <summary>The processes of one step, with all that they start in turn.</summary>
internal sealed class StepProcesses(ProcessGroup group)
{
    private readonly string _mark = group.NextMark();
    private int _started;

    /// <summary>Whether they may read the build's standard input. Two steps must not take each other's keys.</summary>
    public bool MayRead { get; init; }

    /// <summary>Whether their output ends up on a terminal, which they cannot see through the pipe.</summary>
    public bool ShowsColour { get; init; }

    /// <inheritdoc cref="ProcessGroup.RunAsync"/>
    public Task<int> RunAsync(
        Command command,
        Action<string> onOutput,
        Action<string> onError,
        CancellationToken cancellation)
    {
        var marked = Marked(ShowsColour ? InColour(command) : command);
        return group.RunAsync(marked, onOutput, onError, cancellation);
    }

    /// <inheritdoc cref="ProcessGroup.ReadAsync"/>
    public Task<ProcessResult> ReadAsync(Command command, CancellationToken cancellation) =>
        group.ReadAsync(Marked(command), cancellation);

    /// <summary>Ends whatever they have left running, apart from the build servers of .NET.</summary>
    public async Task EndAsync()
    {
        if (_started > 0)
        {
            await ProcessTree.StopAsync([], _mark, Signal.Terminate);
            Release();
        }
    }

    /// <summary>Lets whatever they have left running outlive the build, as it would a shell.</summary>
    public void Release()
    {
        if (Interlocked.Exchange(ref _started, 0) > 0)
        {
            group.Watchdog.Release(_mark);
        }
    }

    private static Command InColour(Command command)
    {
        var environment = new Dictionary<string, string>(
            command.Environment ?? Variable.Current(),
            Variable.NameComparer);
        if (environment.GetValueOrDefault("NO_COLOR", "").Length == 0)
        {
            environment.TryAdd("FORCE_COLOR", "true");
            environment.TryAdd("DOTNET_SYSTEM_CONSOLE_ALLOW_ANSI_COLOR_REDIRECTION", "true");
        }

        return command with { Environment = environment };
    }

    private Command Marked(Command command)
    {
        if (Interlocked.Increment(ref _started) == 1)
        {
            group.Watchdog.Guard(_mark);
        }

        return command with { Mark = _mark, HasInput = MayRead };
    }
}
