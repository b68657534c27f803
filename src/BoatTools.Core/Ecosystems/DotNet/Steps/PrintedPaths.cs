using BoatTools.Files;
using BoatTools.Outputs;

namespace BoatTools.DotNet.Steps;

/// <summary>
/// NuGet and the test runners print the full path of each file that they make, in any language. In a folder that
/// several steps write to at once, nothing else tells whose file it is.
/// </summary>
internal static class PrintedPaths
{
    public static bool Names(RunTrace run, StampedPath found) =>
        run.Log.Value.Replace('\\', '/').Contains($"/{WorkspacePath.Name(found.Path)}", StringComparison.Ordinal);
}
