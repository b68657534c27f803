using System.ComponentModel;
using System.Diagnostics;

namespace BoatTools.Processes;

/// <summary>
/// Ends the processes of unfinished steps when the build is killed outright, and so can do nothing itself. It is a
/// shell that reads which marks are open, and acts on the last line when its input ends. Linux and macOS only.
/// </summary>
internal sealed class Watchdog : IDisposable
{
    private const string Script = $$"""
        exec > /dev/null 2>&1
        trap '' INT TERM HUP
        marks=$(tail -n 1)
        marked() {
          if [ -d /proc/self ]; then grep -alsF -e "$1" /proc/[0-9]*/environ | cut -d / -f 3
          else ps -axEww -o pid=,command= | grep -F -e "$1" | awk '{ print $1 }'; fi
        }
        describe() { if [ -d /proc/self ]; then tr '\0' ' ' < "/proc/$1/cmdline"; else ps -ww -o command= -p "$1"; fi; }
        end() {
          for mark in $marks; do
            for id in $(marked "$mark"); do
              describe "$id" | grep -qE '{{ProcessTable.ServerPattern}}' || kill "-$1" "$id"
            done
          done
        }
        [ -z "$marks" ] || { end TERM; sleep 2; end KILL; }
        """;

    private readonly HashSet<string> _marks = [];
    private Process? _shell;
    private bool _isOff = OperatingSystem.IsWindows();

    public void Guard(string mark) => Change(() => _marks.Add(mark));

    public void Release(string mark) => Change(() => _marks.Remove(mark));

    public void Dispose()
    {
        lock (_marks)
        {
            _isOff = true;
            Try(() => _shell?.StandardInput.Close());
            _shell?.Dispose();
            _shell = null;
        }
    }

    private static Process? Start()
    {
        string[] arguments = ["-c", Script.ReplaceLineEndings("\n")];
        var info = new ProcessStartInfo("/bin/sh", arguments) { WorkingDirectory = "/", RedirectStandardInput = true };
        return Process.Start(info);
    }

    private void Change(Action change)
    {
        lock (_marks)
        {
            change();
            if (!_isOff)
            {
                Try(SendMarks);
            }
        }
    }

    private void SendMarks()
    {
        _shell ??= Start();
        _shell?.StandardInput.WriteLine(string.Join(' ', _marks));
    }

    private void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or Win32Exception)
        {
            // The build goes on without it.
            _isOff = true;
        }
    }
}
