using System.Text.Json.Serialization;

namespace BoatTools.MSBuild.Protocol;

/// <summary>One line of JSON from the engine to the worker. Exactly one of its jobs is set.</summary>
internal sealed record Request
{
    public int Id { get; init; }

    /// <summary>A solution to read.</summary>
    public ProjectVariant? Solution { get; init; }

    public IReadOnlyList<ProjectVariant>? Evaluate { get; init; }

    public RestoreJob? Restore { get; init; }

    public BuildJob? Build { get; init; }
}

/// <summary>One line of JSON from the worker: a line of a request's log, or its answer.</summary>
internal sealed record Reply
{
    /// <summary>Starts each reply, since a task may write to the worker's standard output as well.</summary>
    public const string Prefix = "##boat ";

    public int Id { get; init; }

    /// <summary>Is set while the request is still at work.</summary>
    public string? LogLine { get; init; }

    /// <summary>Why the worker could not do the job at all.</summary>
    public string? Failure { get; init; }

    public SolutionView? Solution { get; init; }

    public IReadOnlyList<Evaluation>? Evaluations { get; init; }

    public BuildOutcome? Outcome { get; init; }
}

/// <summary>
/// A project or solution file, by its full path, with the global properties that MSBuild gets for it.
/// </summary>
internal sealed record ProjectVariant(string File, IReadOnlyDictionary<string, string> Properties);

internal sealed record RestoreJob(IReadOnlyList<string> Projects, IReadOnlyDictionary<string, string> Properties);

/// <param name="Project">What to build.</param>
/// <param name="Targets">None stands for the project's default targets.</param>
internal sealed record BuildJob(ProjectVariant Project, IReadOnlyList<string> Targets)
{
    /// <summary>Makes MSBuild forget what it has loaded and built. No other job may be at work.</summary>
    public bool StartsAfresh { get; init; }

    /// <summary>The projects that MSBuild will ask for their outputs, each without the inherited properties.</summary>
    public IReadOnlyList<ProjectVariant> References { get; init; } = [];

    /// <summary>
    /// The names of the project's properties that those inherit. A solution's mapping is too long to repeat.
    /// </summary>
    public IReadOnlyList<string> Inherited { get; init; } = [];

    /// <summary>
    /// The inner builds whose copied files to report, by framework. An empty name is the project itself.
    /// </summary>
    public IReadOnlyList<string> CopiesOf { get; init; } = [];

    /// <summary>The properties whose final values to report.</summary>
    public IReadOnlyList<string> ValuesOf { get; init; } = [];
}

internal sealed record BuildOutcome(bool Succeeded)
{
    public IReadOnlyList<CopiedFile> Copies { get; init; } = [];

    public IReadOnlyList<string> Values { get; init; } = [];
}

/// <param name="Framework">The inner build, as in <see cref="BuildJob.CopiesOf"/>.</param>
/// <param name="Source">The full path of the original.</param>
/// <param name="Destination">The copy, from the output folder.</param>
/// <param name="KeepsNewer">Whether MSBuild leaves a copy alone that is newer than the original.</param>
internal sealed record CopiedFile(string Framework, string Source, string Destination, bool KeepsNewer);

// The worker shares its process with the SDK's own Newtonsoft.Json, so both sides use the runtime's serializer.
[JsonSourceGenerationOptions(
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Request))]
[JsonSerializable(typeof(Reply))]
internal sealed partial class ProtocolJson : JsonSerializerContext;
