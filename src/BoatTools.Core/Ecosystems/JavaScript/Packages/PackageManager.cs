using BoatTools.Executors;

namespace BoatTools.JavaScript.Packages;

/// <summary>The program that manages a workspace's packages.</summary>
internal static class PackageManager
{
    private static readonly (string LockFile, string Program)[] Known =
        [("bun.lock", "bun"), ("bun.lockb", "bun"), ("yarn.lock", "yarn"), ("pnpm-lock.yaml", "pnpm")];

    public static string Of(ExecutorContext context) =>
        Array.Find(Known, manager => File.Exists(context.FullPath(manager.LockFile))).Program ?? "npm";
}
