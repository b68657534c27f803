using Nuke.Common;

namespace BoatTools.Nuke;

/// <summary>
/// The flags, declared so that Nuke's help and shell completion know them. Each gives the text that was typed.
/// </summary>
public interface IBoatFlags : INukeBuild
{
    /// <summary><c>--run</c></summary>
    [BoatFlag("Run", "Stages to run, in place of the requested chains' own choice.")]
    string? BoatRun => CommandLine.Flags.Text("run");

    /// <summary><c>--configuration</c></summary>
    [BoatFlag("Configuration", "Configuration for each workspace target that defines it.")]
    string? BoatConfiguration => CommandLine.Flags.Text("configuration");

    /// <summary><c>--projects</c></summary>
    [BoatFlag("Projects", "Projects to run a target in: names, globs, tag:name, or !pattern.")]
    string? BoatProjects => CommandLine.Flags.Text("projects");

    /// <summary><c>--exclude</c></summary>
    [BoatFlag("Exclude", "Projects to leave out, unless another one needs them.")]
    string? BoatExclude => CommandLine.Flags.Text("exclude");

    /// <summary><c>--affected</c></summary>
    [BoatFlag("Affected", "Runs a target only where a change since the base reaches its inputs.")]
    string? BoatAffected => CommandLine.Flags.Text("affected");

    /// <summary><c>--base</c></summary>
    [BoatFlag("Base", "The branch or commit that --affected compares with.")]
    string? BoatBase => CommandLine.Flags.Text("base");

    /// <summary><c>--head</c></summary>
    [BoatFlag("Head", "The commit that --affected looks at, in place of the working tree.")]
    string? BoatHead => CommandLine.Flags.Text("head");

    /// <summary><c>--parallel</c></summary>
    [BoatFlag("Parallel", "How many steps may run at once. Without a number, one for each core.")]
    string? BoatParallel => CommandLine.Flags.Text("parallel");

    /// <summary><c>--keep-going</c></summary>
    [BoatFlag("KeepGoing", "After a failure, runs every step that does not depend on it.")]
    string? BoatKeepGoing => CommandLine.Flags.Text("keep-going");

    /// <summary><c>--skip-cache</c></summary>
    [BoatFlag("SkipCache", "Neither reads nor writes the cache.")]
    string? BoatSkipCache => CommandLine.Flags.Text("skip-cache");

    /// <summary><c>--shard</c></summary>
    [BoatFlag("Shard", "Runs one machine's share of the requested projects, as in 2/5.")]
    string? BoatShard => CommandLine.Flags.Text("shard");

    /// <summary><c>--jobs</c></summary>
    [BoatFlag("Jobs", "The file that boat:jobs has written.")]
    string? BoatJobs => CommandLine.Flags.Text("jobs");

    /// <summary><c>--job</c></summary>
    [BoatFlag("Job", "Runs one job of that file, by its id, or gathers their outputs.")]
    string? BoatJob => CommandLine.Flags.Text("job");

    /// <summary><c>--watch</c></summary>
    [BoatFlag("Watch", "After the run, runs again what each change affects.")]
    string? BoatWatch => CommandLine.Flags.Text("watch");

    /// <summary><c>--generator</c></summary>
    [BoatFlag("Generator", "The generator that boat:generate runs.")]
    string? BoatGenerator => CommandLine.Flags.Text("generator");

    /// <summary><c>--dry-run</c></summary>
    [BoatFlag("DryRun", "Shows what would run, or what a generator would change, and does neither.")]
    string? BoatDryRun => CommandLine.Flags.Text("dry-run");

    /// <summary><c>--args</c></summary>
    [BoatFlag("Args", "Arguments to pass on to the requested targets' commands.")]
    string? BoatArgs => CommandLine.Flags.Text("args");
}
