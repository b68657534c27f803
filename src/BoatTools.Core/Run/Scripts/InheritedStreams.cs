using System.Runtime.InteropServices;
using System.Text;
using BoatTools.Logging;
using Microsoft.Win32.SafeHandles;

namespace BoatTools.Scripts;

/// <summary>
/// Points the build's own standard output and error at files for a while, and reads what the programs that inherit them
/// write. Unlike a pipe, a file does not make anybody wait for a daemon that keeps it open. Linux and macOS only.
/// </summary>
internal sealed class InheritedStreams : IDisposable
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    private readonly List<Diversion> _diversions;
    private readonly Action<OutputChunk> _onText;
    private readonly Timer _timer;

    private InheritedStreams(Action<OutputChunk> onText)
    {
        _onText = onText;
        _diversions = [new Diversion(1, OutputKind.StandardOutput), new Diversion(2, OutputKind.StandardError)];
        _diversions.ForEach(diversion => diversion.Begin());
        _timer = new Timer(_ => CatchUp(), null, Poll, Poll);
    }

    /// <summary>
    /// The console's writers have descriptors of their own once they have been opened, and so are not affected.
    /// </summary>
    public static InheritedStreams? TryDivert(Action<OutputChunk> onText) =>
        OperatingSystem.IsWindows() ? null : new InheritedStreams(onText);

    /// <summary>Passes on all that has been written so far.</summary>
    public void CatchUp()
    {
        lock (_diversions)
        {
            _diversions.ForEach(diversion => diversion.Read(_onText));
        }
    }

    public void Dispose()
    {
        _timer.Dispose();
        lock (_diversions)
        {
            CatchUp();
            _diversions.ForEach(diversion => diversion.Dispose());
            _diversions.Clear();
        }
    }

    [DllImport("libc", EntryPoint = "dup")]
    private static extern int Duplicate(int descriptor);

    [DllImport("libc", EntryPoint = "dup2")]
    private static extern int Replace(int source, int descriptor);

    [DllImport("libc", EntryPoint = "close")]
    private static extern int Close(int descriptor);

    [DllImport("libc", EntryPoint = "ioctl")]
    private static extern int Control(int descriptor, nuint request);

    private sealed class Diversion(int descriptor, OutputKind kind) : IDisposable
    {
        private const nuint LinuxCloseOnExec = 0x5451;
        private const nuint AppleCloseOnExec = 0x20006601;

        private readonly SafeFileHandle _file = File.OpenHandle(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.ReadWrite,
            FileOptions.DeleteOnClose);

        private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();
        private readonly byte[] _bytes = new byte[1 << 14];
        private readonly char[] _characters = new char[1 << 15];
        private int _original = -1;
        private long _position;

        public void Begin()
        {
            _original = Duplicate(descriptor);
            if (_original >= 0)
            {
                // A daemon that inherited the copy would keep the build's pipe open.
                _ = Control(_original, OperatingSystem.IsLinux() ? LinuxCloseOnExec : AppleCloseOnExec);
                _ = Replace((int)_file.DangerousGetHandle(), descriptor);
            }
        }

        public void Read(Action<OutputChunk> onText)
        {
            int count;
            while ((count = RandomAccess.Read(_file, _bytes, _position)) > 0)
            {
                _position += count;
                var length = _decoder.GetChars(_bytes, 0, count, _characters, 0);
                onText(new OutputChunk(kind, new string(_characters, 0, length)));
            }
        }

        public void Dispose()
        {
            if (_original >= 0)
            {
                _ = Replace(_original, descriptor);
                _ = Close(_original);
            }

            _file.Dispose();
        }
    }
}
