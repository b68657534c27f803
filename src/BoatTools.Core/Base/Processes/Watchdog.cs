using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace BoatTools.Processes;

/// <summary>
/// Ends the processes of unfinished steps when the build is killed outright, and so can do nothing itself. It is a
/// shell that waits for its input to end, and then reads from a file which marks are open. Linux and macOS only.
/// </summary>
internal sealed class Watchdog : IDisposable
{
    private const string Script = $$"""
        exec > /dev/null 2>&1
        trap '' INT TERM HUP
        exec 3< "$1"
        rm -f "$1"
        read -r _
        read -r marks <&3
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
    private SafeFileHandle? _file;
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
            _file?.Dispose();
        }
    }

    private SafeFileHandle Start()
    {
        var path = Path.GetTempFileName();
        var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        string[] arguments = ["-c", Script.ReplaceLineEndings("\n"), "watchdog", path];
        var info = new ProcessStartInfo("/bin/sh", arguments) { WorkingDirectory = "/", RedirectStandardInput = true };
        _shell = Process.Start(info);
        return file;
    }

    private void Change(Action change)
    {
        lock (_marks)
        {
            change();
            if (!_isOff)
            {
                Try(WriteMarks);
            }
        }
    }

    // Through its input, each change would wake the shell. It reads the first line only.
    private void WriteMarks()
    {
        _file ??= Start();
        RandomAccess.Write(_file, Encoding.UTF8.GetBytes($"{string.Join(' ', _marks)}\n"), fileOffset: 0);
    }

    private void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or Win32Exception)
        {
            // The build goes on without it.
            _isOff = true;
        }
    }
}
