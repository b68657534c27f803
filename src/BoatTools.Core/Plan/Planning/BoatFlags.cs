using System.Runtime.CompilerServices;
using BoatTools.Arguments;

namespace BoatTools.Planning;

/// <summary>The flags and variables that BoatTools reads itself.</summary>
internal static class BoatFlags
{
    /// <summary>These choose what runs and how, but never what a step makes.</summary>
    private static readonly string[] Steering =
    [
        "target", "run", "projects", "exclude", "affected", "base", "head", "shard", "parallel", "keep-going", "watch",
        "skip-cache", "skip-nx-cache", "disable-nx-cache", "skip-remote-cache", "disable-remote-cache", "nx-ignore-cycles",
    ];

    /// <summary>These choose a job. A script may have a use of its own for one of them alone.</summary>
    public static readonly string[] OfJob = ["jobs", "job"];

    /// <summary>Those of <c>boat:jobs</c> that are no part of the request which it cuts.</summary>
    public static readonly string[] OfCutting =
        ["name", "agents", "file", "format", "waves", "job-start", "job-command", "job-include"];

    // Each step of a plan asks.
    private static readonly ConditionalWeakTable<Flags, Flags> KnownForTargets = [];

    public static IReadOnlyList<string> All { get; } =
        [.. Steering, "configuration", "args", "dry-run", "generator", "solution", "property", .. OfJob];

    /// <summary>The flags that a target may take.</summary>
    public static Flags ForTargets(this Flags flags) =>
        KnownForTargets.GetValue(flags, all => all.Without([.. Steering, "configuration"]));

    /// <summary>The flags that a script's code may make something of.</summary>
    public static Flags ForScripts(this Flags flags) => flags.Without([.. Steering, "verbosity", "exclusive"]);

    public static bool IsDryRun(Flags flags) => flags.Text("dry-run") is not (null or "false");

    public static bool SkipsCache(Flags flags, IReadOnlyDictionary<string, string> environment) =>
        flags.Switch("skip-cache")
        || IsOn("skip-nx-cache", "NX_SKIP_NX_CACHE", flags, environment)
        || IsOn("disable-nx-cache", "NX_DISABLE_NX_CACHE", flags, environment);

    public static bool SkipsSharedCache(Flags flags, IReadOnlyDictionary<string, string> environment) =>
        IsOn("skip-remote-cache", "NX_SKIP_REMOTE_CACHE", flags, environment)
        || IsOn("disable-remote-cache", "NX_DISABLE_REMOTE_CACHE", flags, environment);

    public static bool IgnoresCycles(Flags flags, IReadOnlyDictionary<string, string> environment) =>
        IsOn("nx-ignore-cycles", "NX_IGNORE_CYCLES", flags, environment);

    private static bool IsOn(string flag, string variable, Flags flags, IReadOnlyDictionary<string, string> environment) =>
        flags.Switch(flag) || environment.GetValueOrDefault(variable) == "true";
}
