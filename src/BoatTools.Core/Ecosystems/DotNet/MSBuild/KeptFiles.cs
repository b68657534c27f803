using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using BoatTools.Files;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.MSBuild;

/// <summary>
/// The files in <c>.boat/msbuild</c>. All are derived, so one that is lost or damaged only costs time.
/// </summary>
internal sealed class KeptFiles(string root)
{
    public const string Folder = "msbuild";

    public string PathOf(string name) => Path.Join(root, StateFolder.Name, Folder, name);

    public T? Read<T>(string name, JsonTypeInfo<T> type)
        where T : class
    {
        try
        {
            return File.Exists(PathOf(name)) ? JsonSerializer.Deserialize(File.ReadAllBytes(PathOf(name)), type) : null;
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Write<T>(string name, T value, JsonTypeInfo<T> type) =>
        Write(name, JsonSerializer.SerializeToUtf8Bytes(value, type));

    public void Write(string name, byte[] content)
    {
        try
        {
            StateFolder.Write(root, Folder, name, stream => stream.Write(content));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next run asks MSBuild again.
        }
    }
}

/// <summary>An answer of MSBuild's, with what it rests on besides its observations.</summary>
/// <param name="Setting">
/// A hash of the SDKs, the global properties, the variables and, if it was read, the date.
/// </param>
internal sealed record KeptAnswer(string Setting)
{
    public Evaluation? Evaluation { get; init; }

    public SolutionView? Solution { get; init; }

    /// <summary>A hash of NuGet's files for the project; empty when it was not restored.</summary>
    public string RestoreState { get; init; } = "";

    [JsonIgnore]
    public Observations Observed => Evaluation?.Observed ?? Solution?.Observed ?? new Observations();
}

/// <summary>A successful restore of one project.</summary>
/// <param name="Inputs">A hash of all that it depended on.</param>
/// <param name="Files">The hash of each file that it wrote, by name.</param>
/// <param name="PackageFiles">A file from each package that it unpacked.</param>
/// <param name="Packages">A hash of the packages that it chose, which is the same on every machine.</param>
internal sealed record KeptRestore(
    string Inputs,
    IReadOnlyDictionary<string, string> Files,
    IReadOnlyList<string> PackageFiles,
    string Packages);

/// <summary>The version that a package has worked out for one state of the repository.</summary>
internal sealed record KeptVersion(string Inputs, string Version);

/// <summary>The files that the documentation comments of one state of a project's sources include.</summary>
internal sealed record KeptIncludes(string Inputs, IReadOnlyList<string> Files);

[JsonSourceGenerationOptions(
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(KeptAnswer))]
[JsonSerializable(typeof(KeptRestore))]
[JsonSerializable(typeof(KeptVersion))]
[JsonSerializable(typeof(KeptIncludes))]
internal sealed partial class KeptJson : JsonSerializerContext;
