using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Microsoft.Win32.SafeHandles;

namespace BoatTools.Processes;

/// <summary>Ends one process on Windows.</summary>
internal static class WindowsProcess
{
    private const int CommandLineClass = 60;
    private const int LongestAnswer = 1 << 17;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    /// <summary>False for a build server, which other builds may be using.</summary>
    public static bool EndUnlessServer(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            if (IsServer(process))
            {
                return false;
            }

            process.Kill();
            process.WaitForExit(Patience);
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or Win32Exception)
        {
            // It has ended by itself.
        }

        return true;
    }

    private static bool IsServer(Process process)
    {
        var commandLine = CommandLineOf(process).Replace('\\', '/').Replace('"', ' ');
        return process.ProcessName == "VBCSCompiler" || Regex.IsMatch(commandLine, ProcessTable.ServerPattern);
    }

    private static string CommandLineOf(Process process)
    {
        var answer = Marshal.AllocHGlobal(LongestAnswer);
        try
        {
            // The answer is a length in bytes, and then a pointer to the text.
            return Query(process.SafeHandle, CommandLineClass, answer, LongestAnswer, written: 0) == 0
                ? Marshal.PtrToStringUni(Marshal.ReadIntPtr(answer, nint.Size), (ushort)Marshal.ReadInt16(answer) / 2)
                : "";
        }
        finally
        {
            Marshal.FreeHGlobal(answer);
        }
    }

    [DllImport("ntdll", EntryPoint = "NtQueryInformationProcess")]
    private static extern int Query(SafeProcessHandle process, int kind, nint answer, int size, nint written);
}
