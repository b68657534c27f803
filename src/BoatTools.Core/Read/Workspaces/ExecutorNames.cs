namespace BoatTools.Workspaces;

/// <summary>The executors that the workspace formats themselves refer to.</summary>
internal static class ExecutorNames
{
    public const string Chain = "@nx-boat-tools/common:chain-execute";
    public const string Noop = "nx:noop";
    public const string RunCommands = "nx:run-commands";
    public const string RunScript = "nx:run-script";

    /// <summary>Today's name for an executor that older workspaces know by another.</summary>
    public static string Current(string name) => name switch
    {
        "@nrwl/workspace:run-commands" or "@nx/workspace:run-commands" => RunCommands,
        "@nrwl/workspace:run-script" or "@nx/workspace:run-script" => RunScript,
        _ => name,
    };
}
