using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace BoatTools.DotNet.Steps;

internal record DotNetOptions
{
    [Description(
        "The project or solution file, from the workspace root. By default it is the one in the project's folder.")]
    public string? ProjectFile { get; init; }

    [Description("More arguments for the command.")]
    public IReadOnlyList<string> Args { get; init; } = [];
}

internal record MSBuildOptions : DotNetOptions
{
    [Description("The MSBuild configuration. By default it is named like the target's configuration.")]
    public string? Configuration { get; init; }

    [Description("MSBuild properties.")]
    public IReadOnlyDictionary<string, string> Properties { get; init; } = new Dictionary<string, string>();
}

internal record FrameworkOptions : MSBuildOptions
{
    [Description("The target framework.")]
    public string? Framework { get; init; }

    [Description("The runtime identifier.")]
    public string? Runtime { get; init; }
}

internal sealed record BuildOptions : FrameworkOptions
{
    [Description("Leaves project references to the steps that this one depends on.")]
    public bool NoDependencies { get; init; }
}

internal sealed record CleanOptions : FrameworkOptions
{
    [Description("Folders to delete afterwards, from the workspace root, with all that is in them.")]
    public IReadOnlyList<string> Folders { get; init; } = [];
}

internal record BuiltOptions : FrameworkOptions
{
    [Description("Leaves building to the steps that this one depends on.")]
    public bool NoBuild { get; init; }
}

internal sealed record TestOptions : BuiltOptions
{
    [Description("Runs only the tests that match this expression.")]
    public string? Filter { get; init; }

    [Description("The reports to write, such as trx, html or junit.")]
    public IReadOnlyList<string> Loggers { get; init; } = [];

    [Description("The folder for reports, from the workspace root. By default it is the project's TestResults.")]
    public string? ResultsDirectory { get; init; }

    [Description("Writes a Cobertura report. By default it does where the run has a dotnet:coverage step.")]
    public bool? Coverage { get; init; }
}

internal sealed record CoverageOptions
{
    [Description("The folder for Cobertura.xml and the HTML report, from the workspace root.")]
    public string Output { get; init; } = "artifacts/coverage";

    [Description("The least percentage of lines that must be covered.")]
    [Range(0.0, 100.0)]
    public double? Threshold { get; init; }

    [Description("The version of ReportGenerator.")]
    [RegularExpression(@"\d[\w.-]*")]
    public string ToolVersion { get; init; } = "5.6.0";

    [Description("More arguments for ReportGenerator.")]
    public IReadOnlyList<string> Args { get; init; } = [];
}

internal sealed record LaunchOptions : BuiltOptions
{
    [Description("The profile in launchSettings.json.")]
    public string? LaunchProfile { get; init; }

    [Description("Leaves launchSettings.json alone.")]
    public bool NoLaunchProfile { get; init; }
}

internal sealed record ZipOptions : BuiltOptions
{
    public const string UsualTarget = "publish-zip";
    public const string DefaultOutput = "artifacts/apps";

    [Description("The folder for the archives, from the workspace root.")]
    public string Output { get; init; } = DefaultOutput;
}

internal sealed record PublishOptions : BuiltOptions
{
    [Description("The folder to publish to, from the workspace root.")]
    public string? Output { get; init; }
}

internal sealed record PackOptions : MSBuildOptions
{
    [Description("Leaves building to the steps that this one depends on.")]
    public bool NoBuild { get; init; }

    [Description("The folder for the packages, from the workspace root.")]
    public string? Output { get; init; }
}

internal sealed record FormatOptions : DotNetOptions
{
    [Description("Changes nothing, and fails if a file is not formatted.")]
    public bool Check { get; init; }
}
