using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace BoatTools.Processes;

/// <summary>
/// A Windows process with all that it starts, whether their parents live or not. The system ends them if the build is
/// killed.
/// </summary>
internal sealed class JobObject : IDisposable
{
    private const int ProcessIdsClass = 3;
    private const int LimitsClass = 9;
    private const int MayBreakAway = 0x800;
    private const int KillOnClose = 0x2000;
    private const int MostListed = 1024;
    private const int MostRounds = 10;

    private readonly SafeWaitHandle _handle = Create(security: 0, name: 0);

    private JobObject(int firstId) => FirstId = firstId;

    public int FirstId { get; }

    public bool IsEmpty => Members().Count == 0;

    /// <summary>
    /// .NET cannot start a process suspended, so it must be given here at once, before it has got as far as starting
    /// another. Null if the system refuses, or the process has ended.
    /// </summary>
    public static JobObject? Around(Process process)
    {
        var job = new JobObject(process.Id);
        if (job.Limit(KillOnClose | MayBreakAway) && Assign(job._handle, process.SafeHandle))
        {
            return job;
        }

        job._handle.Dispose();
        return null;
    }

    /// <summary>Ends its processes, apart from the build servers of .NET.</summary>
    public void Dispose()
    {
        lock (_handle)
        {
            // One may start another while it is being ended.
            var spared = new HashSet<int>();
            var doomed = Members();
            for (var round = 0; doomed.Count > 0 && round < MostRounds; round++)
            {
                spared.UnionWith(doomed.Where(id => !WindowsProcess.EndUnlessServer(id)));
                doomed = [.. Members().Except(spared)];
            }

            if (doomed.Count == 0 && spared.Count > 0)
            {
                Limit(MayBreakAway);
            }

            _handle.Dispose();
        }
    }

    private List<int> Members()
    {
        // Two 32-bit counts come before the ids.
        var header = 8 / nint.Size;
        var list = new nint[header + MostListed];
        lock (_handle)
        {
            if (!_handle.IsClosed)
            {
                _ = Query(_handle, ProcessIdsClass, list, list.Length * nint.Size, 0);
            }
        }

        return [.. list.Skip(header).TakeWhile(id => id != 0).Select(id => (int)id)];
    }

    private bool Limit(int flags)
    {
        const int placeOfFlags = 16;
        var limits = new byte[Environment.Is64BitProcess ? 144 : 112];
        BitConverter.TryWriteBytes(limits.AsSpan(placeOfFlags), flags);
        return !_handle.IsInvalid && Set(_handle, LimitsClass, limits, limits.Length);
    }

    [DllImport("kernel32", EntryPoint = "CreateJobObjectW")]
    private static extern SafeWaitHandle Create(nint security, nint name);

    [DllImport("kernel32", EntryPoint = "AssignProcessToJobObject")]
    private static extern bool Assign(SafeWaitHandle job, SafeProcessHandle process);

    [DllImport("kernel32", EntryPoint = "SetInformationJobObject")]
    private static extern bool Set(SafeWaitHandle job, int kind, byte[] information, int size);

    [DllImport("kernel32", EntryPoint = "QueryInformationJobObject")]
    private static extern bool Query(SafeWaitHandle job, int kind, [Out] nint[] information, int size, nint written);
}
