namespace BoatTools.Tests.Setup;

/// <summary>How a user sets up one kind of build. A host that is listed in <see cref="All"/> is held to every shared theory.</summary>
public abstract class BuildHost
{
    public static IReadOnlyDictionary<Host, BuildHost> All { get; } = new Dictionary<Host, BuildHost>
    {
        [Host.Cake6] = new CakeHost("6.3.0"),
        [Host.Cake7] = new CakeHost("7.0.0"),
        [Host.Frosting] = new FrostingHost("6.3.0"),
        [Host.Nuke] = new NukeHost("Nuke", "8.0.0"),
        [Host.Fallout] = new NukeHost("Fallout", "10.4.0"),
    };

    public static TheoryData<Host> OfKind<T>()
        where T : BuildHost => [.. All.Where(host => host.Value is T).Select(host => host.Key)];

    /// <summary>Adds the host's files to a workspace, and returns the command line that starts the build there.</summary>
    public abstract Program Install(Packages packages, TempFolder workspace);

    /// <summary>The same for the build whose own tasks use BoatTools, and which has other versions of our libraries.</summary>
    public abstract Program InstallTasks(Packages packages, TempFolder workspace);

    protected static string[] OwnLibraries => ["YamlDotNet/16.3.0", "Scriban/5.5.1"];
}
