using System.Reflection;

namespace BoatTools.Nuke;

/// <summary>
/// To write its schema, Nuke loads every type of every assembly that is loaded by then, which is a tenth of its start.
/// This has another core load those of the largest first.
/// </summary>
internal static class TypeLoading
{
    // Any other might bring in an assembly on which Nuke's search fails.
    private static readonly string[] Harmless = ["Octokit", "Azure.", "System.Net.Http,", "BoatTools.Core,"];
    private static int _starts;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1 && Interlocked.Increment(ref _starts) == 1)
        {
            _ = Task.Run(LoadAll);
        }
    }

    private static void LoadAll()
    {
        foreach (var assembly in AppDomain.CurrentDomain.GetAssemblies().Where(IsHarmless))
        {
            try
            {
                assembly.GetTypes();
            }
            catch (ReflectionTypeLoadException)
            {
                // Nuke will meet it too.
            }
        }
    }

    private static bool IsHarmless(Assembly assembly) =>
        Array.Exists(Harmless, start => assembly.FullName?.StartsWith(start, StringComparison.Ordinal) == true);
}
