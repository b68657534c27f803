using System.Runtime.InteropServices;

namespace BoatTools.Processes;

/// <summary>Turns Ctrl-C, SIGTERM and SIGHUP into an orderly stop that leaves no process behind.</summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    private readonly CancellationTokenSource _source = new();
    private readonly ProcessGroup _processes;
    private readonly Func<bool> _isWorking;
    private readonly Action _cleanUp;
    private readonly Func<bool> _isCleaningUp;
    private readonly PosixSignalRegistration[] _registrations;

    /// <param name="processes">The processes to end.</param>
    /// <param name="isWorking">
    /// Whether a step is running that can be stopped. It then fails, and the host ends the build in its usual way.
    /// Otherwise the signal keeps its default effect.
    /// </param>
    /// <param name="cleanUp">What must be done before the signal has its default effect.</param>
    /// <param name="isCleaningUp">Whether work is left that the first signal must not cut short.</param>
    public Interruption(ProcessGroup processes, Func<bool> isWorking, Action cleanUp, Func<bool>? isCleaningUp = null)
    {
        _processes = processes;
        _isWorking = isWorking;
        _cleanUp = cleanUp;
        _isCleaningUp = isCleaningUp ?? (() => false);
        _registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, context => OnSignal(context, Signal.Interrupt)),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, context => OnSignal(context, Signal.Terminate)),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, context => OnSignal(context, Signal.HangUp)),
        ];
    }

    public CancellationToken Token => _source.Token;

    /// <summary>Stops listening. After a signal, it first waits until the processes are gone.</summary>
    public void Dispose()
    {
        if (_source.IsCancellationRequested)
        {
            _processes.StopAsync(Signal.Terminate).Wait();
        }

        Array.ForEach(_registrations, registration => registration.Dispose());
    }

    private void OnSignal(PosixSignalContext context, Signal signal)
    {
        context.Cancel |= !_source.IsCancellationRequested && (_isWorking() || _isCleaningUp());
        var stopping = _processes.StopAsync(signal);
        _source.Cancel();
        if (context.Cancel)
        {
            _ = ExitAtLastAsync(signal);
        }
        else
        {
            stopping.Wait();
            _cleanUp();
        }
    }

    // An executor may ignore its token, and the build must end all the same.
    private async Task ExitAtLastAsync(Signal signal)
    {
        do
        {
            await Task.Delay(Patience);
        }
        while (_isCleaningUp());

        Environment.Exit(128 + (int)signal);
    }
}
