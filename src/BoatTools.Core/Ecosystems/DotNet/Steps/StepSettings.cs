using BoatTools.DotNet.MSBuild;
using BoatTools.Json;
using BoatTools.MSBuild.Protocol;
using BoatTools.Planning;
using Newtonsoft.Json.Linq;

namespace BoatTools.DotNet.Steps;

/// <summary>What a .NET step asks of MSBuild: a file, a configuration and global properties.</summary>
internal sealed record StepSettings
{
    public const string Framework = "TargetFramework";
    public const string Runtime = "RuntimeIdentifier";

    private const string RuntimeIsGiven = "_CommandLineDefinedRuntimeIdentifier";

    /// <summary>The full path of the project or solution.</summary>
    public required string File { get; init; }

    public required string Configuration { get; init; }

    /// <summary>By name, escaped for MSBuild.</summary>
    public required IReadOnlyDictionary<string, string> Properties { get; init; }

    /// <summary>Whether it has arguments that only the command line of <c>dotnet</c> understands.</summary>
    public bool NeedsCommandLine { get; init; }

    /// <summary>The step's arguments, less the properties among them.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];

    /// <summary>Whether it names a runtime, which MSBuild passes on to the references that depend on one.</summary>
    public bool NamesRuntime => Properties.ContainsKey(Runtime) || Properties.ContainsKey("SelfContained");

    /// <summary>The same for settings that differ only in their file.</summary>
    public string Identity => $"{Configuration.ToUpperInvariant()}\0{VariantText.Describe(Properties)}";

    /// <summary>Later wins: Directory.Build.rsp, the target's options, the command line.</summary>
    public static StepSettings Of(
        TargetStep step,
        string file,
        string solutionFolder,
        IReadOnlyDictionary<string, string> flags,
        string defaultConfiguration)
    {
        var options = step.Options;
        var areTheProgramsOwn = DotNetExecutors.Of(step) == DotNetExecutors.Run;
        var arguments = new MSBuildArguments(
            areTheProgramsOwn ? [] : [.. (options["args"] as JArray ?? []).Select(word => word.ToText())]);
        var ambient = MSBuildArguments.FromResponseFile(solutionFolder);
        var declared = (options["properties"] as JObject).Entries()
            .Select(property => KeyValuePair.Create(property.Name, MSBuildArguments.Escape(property.Value.ToText())));

        var properties = Variants.Merge(ambient.Properties, declared, arguments.Properties, flags);
        Set(Framework, options["framework"]);
        var runtime = RuntimeOf(step);
        if (runtime is not null && options["runtime"] is null && properties.ContainsKey(Runtime))
        {
            throw new BoatException(
                $"'{step.Target}' has a step for each runtime. Choose one with --runtime, not with {Runtime}.");
        }

        Set(Runtime, runtime);
        Set(RuntimeIsGiven, runtime is null ? null : "true");
        properties.Remove(Variants.Configuration, out var asProperty);
        return new StepSettings
        {
            File = file,
            Configuration = asProperty
                ?? options["configuration"]?.ToText()
                ?? step.Configuration
                ?? defaultConfiguration,
            Properties = properties,
            Arguments = arguments.Others,
            NeedsCommandLine = arguments.NeedsCommandLine || ambient.NeedsCommandLine,
        };

        void Set(string name, JToken? value)
        {
            if (value?.ToText() is { Length: > 0 } text)
            {
                properties[name] = MSBuildArguments.Escape(text);
            }
        }
    }

    public static string? RuntimeOf(TargetStep step) =>
        step.Options["runtime"]?.ToText() ?? (step.Target.Parts?.Option == "runtime" ? step.Part : null);

    public StepSettings With(string name, string value) =>
        this with { Properties = Variants.Merge(Properties, [KeyValuePair.Create(name, value)]) };

    public StepSettings Without(params string[] names) =>
        this with { Properties = Variants.Without(Properties, names) };

    /// <summary>The settings that a referenced library is built with.</summary>
    public StepSettings ForReference(string file)
    {
        string[] notPassedOn =
            [Framework, Runtime, RuntimeIsGiven, "SelfContained", Publication.IsPublishing, Publication.Folder];
        return Without(notPassedOn) with { File = file };
    }
}
