using Nuke.Common;

namespace BoatTools.Nuke;

/// <summary>The flags, declared so that Nuke's help and shell completion know them. Each gives the text that was typed.</summary>
public interface IBoatFlags : INukeBuild
{
    /// <summary><c>--run</c></summary>
    [Parameter("Stages to run, in place of the requested chains' own choice.", Name = "Run")]
    string? BoatRun => CommandLine.Flags.Text("run");

    /// <summary><c>--configuration</c></summary>
    [Parameter("Configuration for each workspace target that defines it.", Name = "Configuration")]
    string? BoatConfiguration => CommandLine.Flags.Text("configuration");

    /// <summary><c>--projects</c></summary>
    [Parameter("Projects to run a target in: names, globs, tag:name, or !pattern.", Name = "Projects")]
    string? BoatProjects => CommandLine.Flags.Text("projects");

    /// <summary><c>--exclude</c></summary>
    [Parameter("Projects to leave out, unless another one needs them.", Name = "Exclude")]
    string? BoatExclude => CommandLine.Flags.Text("exclude");

    /// <summary><c>--affected</c></summary>
    [Parameter("Runs a target only where a change since the base reaches its inputs.", Name = "Affected")]
    string? BoatAffected => CommandLine.Flags.Text("affected");

    /// <summary><c>--base</c></summary>
    [Parameter("The branch or commit that --affected compares with.", Name = "Base")]
    string? BoatBase => CommandLine.Flags.Text("base");

    /// <summary><c>--head</c></summary>
    [Parameter("The commit that --affected looks at, in place of the working tree.", Name = "Head")]
    string? BoatHead => CommandLine.Flags.Text("head");

    /// <summary><c>--parallel</c></summary>
    [Parameter("How many steps may run at once. Without a number, one for each core.", Name = "Parallel")]
    string? BoatParallel => CommandLine.Flags.Text("parallel");

    /// <summary><c>--keep-going</c></summary>
    [Parameter("After a failure, runs every step that does not depend on it.", Name = "KeepGoing")]
    string? BoatKeepGoing => CommandLine.Flags.Text("keep-going");

    /// <summary><c>--skip-cache</c></summary>
    [Parameter("Neither reads nor writes the cache.", Name = "SkipCache")]
    string? BoatSkipCache => CommandLine.Flags.Text("skip-cache");

    /// <summary><c>--shard</c></summary>
    [Parameter("Runs one machine's share of the requested projects, as in 2/5.", Name = "Shard")]
    string? BoatShard => CommandLine.Flags.Text("shard");

    /// <summary><c>--watch</c></summary>
    [Parameter("After the run, runs again what each change affects.", Name = "Watch")]
    string? BoatWatch => CommandLine.Flags.Text("watch");

    /// <summary><c>--generator</c></summary>
    [Parameter("The generator that boat:generate runs.", Name = "Generator")]
    string? BoatGenerator => CommandLine.Flags.Text("generator");

    /// <summary><c>--dry-run</c></summary>
    [Parameter("Shows what a generator would change, and writes nothing.", Name = "DryRun")]
    string? BoatDryRun => CommandLine.Flags.Text("dry-run");

    /// <summary><c>--args</c></summary>
    [Parameter("Arguments to pass on to the requested targets' commands.", Name = "Args")]
    string? BoatArgs => CommandLine.Flags.Text("args");
}
