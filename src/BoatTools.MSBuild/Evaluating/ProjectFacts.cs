using System.Text;
using BoatTools.MSBuild.Protocol;
using Microsoft.Build.Evaluation;

namespace BoatTools.MSBuild.Evaluating;

/// <summary>Reads what the engine needs to know from a project's properties and items.</summary>
internal sealed class ProjectFacts(LoadedProject project)
{
    private static readonly string[] ReferenceOverrides =
    [
        "AdditionalProperties", "Properties", "SetConfiguration", "SetPlatform", "GlobalPropertiesToRemove",
        "UndefineProperties", "Targets",
    ];

    private static readonly string[] RuntimeImplyingSwitches =
        ["PublishSingleFile", "PublishTrimmed", "PublishAot", "PublishReadyToRun", "PublishSelfContained"];

    private Project Outer => project.Outer;

    /// <summary>What a build writes wherever the project says.</summary>
    public static IEnumerable<string> OtherOutputsOf(Project build)
    {
        var generated = build.Switch("EmitCompilerGeneratedFiles") == true
            ? build.PathOf("CompilerGeneratedFilesOutputPath")
            : "";
        return new[] { build.PathOf("DocumentationFile"), build.PathOf("ErrorLog").Split(',')[0], generated }.Where(
            path => path.Length > 0);
    }

    public Evaluation Describe(string? error, ProjectItems items, ProjectReads reads) => new()
    {
        File = Outer.FullPath,
        Error = error ?? MissingWorkload(),
        Observed = reads.Collect(),
        SdkVersion = project.Sdk.Version,
        Frameworks = [.. project.Builds.Select(Describe)],
        Configuration = Outer.GetPropertyValue("Configuration"),
        IsRestored = project.All.Any(build => build.Switch("RestoreSuccess") == true),
        Configurations = Outer.List("Configurations"),
        VariesByConfiguration = project.Files
            .Any(file => project.AuthorOf(file) == Author.Workspace && project.TextOf(file).MentionsConfiguration),
        Kind = Kind(),
        Folders = Folders(),
        References = [.. Items("ProjectReference").Select(Describe).Distinct()],
        Packages = [.. PackageNames()],
        RuntimeIdentifiers = [.. project.All.SelectMany(build => build.List("RuntimeIdentifiers")).Distinct()],
        PackageId = Outer.GetPropertyValue("PackageId"),
        HasFloatingVersion = Items("PackageReference").Concat(Items("PackageVersion")).Any(IsFloating),
        Sources = [.. items.Sources],
        Content = [.. items.Content],
        OwnValues = OwnValues(_ => true),
        RestoreValues = OwnValues(MattersToRestore),
        CustomTargets = TargetSurvey.Of(project),
    };

    private static bool IsFloating(ProjectItem package) =>
        package.GetMetadataValue("Version").Contains('*') || package.GetMetadataValue("VersionOverride").Contains('*');

    private static ProjectLink Describe(ProjectItem reference)
    {
        var compilesAgainstIt = !reference.GetMetadataValue("ReferenceOutputAssembly")
            .Equals("false", StringComparison.OrdinalIgnoreCase);
        var isPlain = compilesAgainstIt
            && reference.GetMetadataValue("OutputItemType").Length == 0
            && reference.Project.Switch("CompileUsingReferenceAssemblies") != false;
        var overriding = Array.Find(ReferenceOverrides, name => IsOverridden(reference, name));
        return new ProjectLink(reference.Project.Resolve(reference.EvaluatedInclude), isPlain, overriding);
    }

    // The SDK's own item definitions give every reference a value for some of these.
    private static bool IsOverridden(ProjectItem reference, string name) =>
        reference.GetMetadata(name) is { EvaluatedValue.Length: > 0 } metadata
        && !Paths.IsIn(metadata.Xml.ContainingProject.FullPath, reference.Project.PathOf("MSBuildToolsPath"));

    private IEnumerable<ProjectItem> Items(string type) => project.Builds.SelectMany(build => build.GetItems(type));

    private bool Any(string name) => project.All.Any(build => build.Switch(name) == true);

    private string? MissingWorkload() => Items("MissingWorkloadPack").FirstOrDefault() is { } pack
        ? $"It needs a workload that is not installed, for {pack.EvaluatedInclude}. Run 'dotnet workload restore'."
        : null;

    private IEnumerable<string> PackageNames()
    {
        var references = Items("PackageReference").Concat(Items("GlobalPackageReference"));
        return references.Select(item => item.EvaluatedInclude).Distinct();
    }

    private FrameworkBuild Describe(Project build)
    {
        var assembly = build.PathOf("TargetPath");
        var intermediate = build.PathOf("IntermediateOutputPath");
        var referenceAssembly = build.Switch("ProduceReferenceAssembly") == true ? build.PathOf("TargetRefPath") : "";
        return new FrameworkBuild
        {
            Selector = build == Outer ? "" : build.GetPropertyValue("TargetFramework"),
            OutputFolder = build.PathOf("OutDir"),
            IntermediateFolder = intermediate,
            PublishFolder = build.PathOf("PublishDir"),
            Assembly = assembly,
            Interface = referenceAssembly.Length > 0 ? referenceAssembly : assembly,
            FileList = Path.Join(intermediate, build.GetPropertyValue("CleanFile")),
            OtherOutputs = [.. OtherOutputsOf(build)],
        };
    }

    private ProjectKind Kind()
    {
        var deniesTests = project.Builds.All(build => build.Switch("IsTestProject") == false);
        var isTest = Any("IsTestProject") || Any("IsTestingPlatformApplication");
        var isProgram = project.Builds
            .Any(build => build.GetPropertyValue("OutputType").EndsWith("exe", StringComparison.OrdinalIgnoreCase));
        var switchedOff = Outer.Switch("IncludeSourceRevisionInInformationalVersion") == false
            && Outer.Switch("EnableSourceLink") == false;
        return new ProjectKind
        {
            IsTest = isTest || deniesTests ? isTest : null,
            IsBridgedToTestingPlatform =
                Any("IsTestingPlatformApplication") && Any("TestingPlatformDotnetTestSupport"),
            ChoosesTestReports = project.Builds.Any(TestReports.AreChosenBy),
            IsProgram = isProgram,
            IsPublishable = !project.Builds.All(build => build.Switch("IsPublishable") == false),
            IsServer = Any("UsingMicrosoftNETSdkWeb")
                || Any("UsingMicrosoftNETSdkWorker")
                || Any("UsingMicrosoftNETSdkBlazorWebAssembly"),
            IsPackable = Outer.Switch("IsPackable") == true,
            StatesPackability = project.IsWrittenByWorkspace(Outer.GetProperty("IsPackable")),
            PublishesForRuntime = isProgram && Array.Exists(RuntimeImplyingSwitches, Any),
            PublishesByProfile = Outer.GetPropertyValue("PublishProfile").Length > 0,
            HasWebAssets = Any("UsingMicrosoftNETSdkRazor") || Any("UsingMicrosoftNETSdkStaticWebAssets"),
            PacksByNuspec = Outer.GetPropertyValue("NuspecFile").Length > 0,
            PacksAsTool = Outer.Switch("PackAsTool") == true,
            PacksOnBuild = Outer.Switch("GeneratePackageOnBuild") == true,
            ServesAnyRuntime = project.Builds.All(build => build.Switch("IsRidAgnostic") == true),
            EmbedsCommit = !switchedOff && Outer.Switch("EnableSourceControlManagerQueries") != false,
        };
    }

    private ProjectFolders Folders() => new()
    {
        Restore = project.RestoreFolder,
        PackageRoots = project.PackageRoots,
        PackageOutput = Outer.PathOf("PackageOutputPath"),
        NuspecOutput = Outer.PathOf("NuspecOutputPath"),
        TestReports = [.. project.Builds.SelectMany(TestReports.Of).Where(path => path.Length > 0).Distinct()],
    };

    // What a property function has read, or a condition has found, shows here. The places differ by checkout.
    private string OwnValues(Func<ProjectItem, bool> counts)
    {
        var text = new StringBuilder();
        foreach (var build in project.All)
        {
            var written = build.Properties.Where(project.IsWrittenByWorkspace);
            foreach (var property in written.OrderBy(property => property.Name, StringComparer.Ordinal))
            {
                text.AppendJoin('\0', property.Name, property.EvaluatedValue, "");
            }

            var declared = build.Items.Where(project.IsWrittenByWorkspace)
                .Where(counts)
                .OrderBy(item => item.ItemType, StringComparer.Ordinal);
            foreach (var item in declared)
            {
                text.AppendJoin('\0', item.ItemType, item.EvaluatedInclude, "");
                var values = item.Metadata.Select(metadata => $"{metadata.Name}={metadata.EvaluatedValue}");
                text.AppendJoin('\0', values.Order(StringComparer.Ordinal));
            }
        }

        foreach (var place in project.PackageRoots.Append(project.Sdk.Installation).Append(project.Sdk.WorkspaceRoot))
        {
            text.Replace(place, "");
        }

        return Observations.Hash(text.ToString());
    }

    private static bool MattersToRestore(ProjectItem item) =>
        item.ItemType.EndsWith("Reference", StringComparison.Ordinal)
        || item.ItemType.StartsWith("Package", StringComparison.Ordinal);
}
