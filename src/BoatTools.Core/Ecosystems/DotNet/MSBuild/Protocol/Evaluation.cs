namespace BoatTools.MSBuild.Protocol;

/// <summary>What MSBuild makes of a project file, for all of its frameworks together. Paths are full ones.</summary>
internal sealed record Evaluation
{
    public required string File { get; init; }

    /// <summary>Why the project cannot be built here. The rest is then as much as could be made out.</summary>
    public string? Error { get; init; }

    /// <summary>What the evaluation read, and so how long it holds.</summary>
    public required Observations Observed { get; init; }

    public string SdkVersion { get; init; } = "";

    /// <summary>Empty when nothing could be made out.</summary>
    public IReadOnlyList<FrameworkBuild> Frameworks { get; init; } = [];

    /// <summary>The one that it was evaluated in.</summary>
    public string Configuration { get; init; } = "";

    public IReadOnlyList<string> Configurations { get; init; } = [];

    /// <summary>
    /// Whether the workspace's files ask for the configuration, so that another may have other references.
    /// </summary>
    public bool VariesByConfiguration { get; init; }

    /// <summary>Whether its packages have had their say.</summary>
    public bool IsRestored { get; init; }

    public ProjectKind Kind { get; init; } = new();

    public ProjectFolders Folders { get; init; } = new();

    public IReadOnlyList<ProjectLink> References { get; init; } = [];

    public IReadOnlyList<string> Packages { get; init; } = [];

    public string PackageId { get; init; } = "";

    public IReadOnlyList<string> RuntimeIdentifiers { get; init; } = [];

    public bool HasFloatingVersion { get; init; }

    /// <summary>The files that the compiler and the other tools may read. They need not exist.</summary>
    public IReadOnlyList<string> Sources { get; init; } = [];

    /// <summary>The files that are only copied, packed or published.</summary>
    public IReadOnlyList<string> Content { get; init; } = [];

    /// <summary>A hash of the values that the workspace's own files give to properties and items.</summary>
    public string OwnValues { get; init; } = "";

    /// <summary>The same without the items that are files, which no restore looks at.</summary>
    public string RestoreValues { get; init; } = "";

    public CustomTargets CustomTargets { get; init; } = new();
}

/// <summary>The build for one framework.</summary>
internal sealed record FrameworkBuild
{
    /// <summary>
    /// The value of <c>TargetFramework</c> that selects it; empty where the project has no inner builds.
    /// </summary>
    public required string Selector { get; init; }

    public required string OutputFolder { get; init; }

    public required string IntermediateFolder { get; init; }

    public required string PublishFolder { get; init; }

    public required string Assembly { get; init; }

    /// <summary>What dependents compile against: the reference assembly, or else the real one.</summary>
    public required string Interface { get; init; }

    /// <summary>MSBuild's list of the files that its last build wrote.</summary>
    public required string FileList { get; init; }

    /// <summary>Files and folders that the build writes besides, such as the documentation.</summary>
    public IReadOnlyList<string> OtherOutputs { get; init; } = [];
}

internal sealed record ProjectKind
{
    /// <summary>
    /// Null when nothing says so either way, which before the restore may be for lack of the packages.
    /// </summary>
    public bool? IsTest { get; init; }

    public bool IsProgram { get; init; }

    /// <summary>Whether the VSTest mode of <c>dotnet test</c> hands it to Microsoft.Testing.Platform.</summary>
    public bool IsBridgedToTestingPlatform { get; init; }

    /// <summary>Whether it names loggers or a folder for the reports of its tests.</summary>
    public bool ChoosesTestReports { get; init; }

    public bool IsServer { get; init; }

    public bool IsPublishable { get; init; }

    public bool IsPackable { get; init; }

    /// <summary>Whether the workspace's own files set <c>IsPackable</c>, so that no package will change it.</summary>
    public bool StatesPackability { get; init; }

    /// <summary>Whether publishing implies a runtime identifier, and so needs a build of its own.</summary>
    public bool PublishesForRuntime { get; init; }

    /// <summary>Whether a profile decides where publishing sends the program, which may be a server.</summary>
    public bool PublishesByProfile { get; init; }

    /// <summary>Whether it has static web assets, whose content goes into the manifests of all dependents.</summary>
    public bool HasWebAssets { get; init; }

    /// <summary>Whether a manifest of its own names the files to pack.</summary>
    public bool PacksByNuspec { get; init; }

    /// <summary>Whether it is published in order to be packed.</summary>
    public bool PacksAsTool { get; init; }

    public bool PacksOnBuild { get; init; }

    /// <summary>Whether one build of it serves dependents of any runtime identifier.</summary>
    public bool ServesAnyRuntime { get; init; }

    /// <summary>Whether Source Link puts the commit into its assemblies or symbols.</summary>
    public bool EmbedsCommit { get; init; }
}

internal sealed record ProjectFolders
{
    /// <summary>Where NuGet writes its files for the project.</summary>
    public string Restore { get; init; } = "";

    /// <summary>Where NuGet has unpacked packages.</summary>
    public IReadOnlyList<string> PackageRoots { get; init; } = [];

    /// <summary>Where <c>pack</c> writes the package.</summary>
    public string PackageOutput { get; init; } = "";

    /// <summary>Where <c>pack</c> writes the manifest that it takes as proof of being up to date.</summary>
    public string NuspecOutput { get; init; } = "";

    /// <summary>The files and folders that test reports go to.</summary>
    public IReadOnlyList<string> TestReports { get; init; } = [];
}

/// <summary>A <c>ProjectReference</c>.</summary>
/// <param name="File">The project that it names.</param>
/// <param name="IsPlain">False when it is used for more than compiling against and copying, as an analyzer is.</param>
/// <param name="Override">The metadata that makes MSBuild build that project in a way of this reference's own.</param>
internal sealed record ProjectLink(string File, bool IsPlain, string? Override);

/// <summary>
/// Targets from outside the SDK that may read or write anything. For each command, the first such target in the
/// workspace's own files is described.
/// </summary>
internal sealed record CustomTargets
{
    public string? InBuild { get; init; }

    public string? InPack { get; init; }

    public string? InPublish { get; init; }

    public string? InTest { get; init; }

    public string? InRestore { get; init; }

    /// <summary>
    /// Whether the build has such a target from a package, or one that the project vouches for. It is trusted to
    /// read only the project's inputs and its references' outputs.
    /// </summary>
    public bool HasTrusted { get; init; }

    /// <summary>The target by which a package works out the version from git.</summary>
    public string? Versioning { get; init; }
}
