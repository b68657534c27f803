using System.Collections.Concurrent;
using System.Text;
using BoatTools.Files;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.MSBuild;

/// <summary>
/// Finds the environment variables that a project reads. The SDK's thousands of names are kept once for all projects.
/// </summary>
internal sealed class ReadVariables(KeptFiles kept)
{
    // The SDK finds its tools, its servers and its scratch space by these. They differ by machine, and change no
    // output.
    private static readonly HashSet<string> Places = new(StringComparer.OrdinalIgnoreCase)
    {
        "PATH", "HOME", "USERPROFILE", "TEMP", "TMP", "TMPDIR", "APPDATA", "LOCALAPPDATA", "ProgramFiles",
        "ProgramData", "SystemRoot", "windir", "ComSpec", "COMPUTERNAME", "USERNAME", "DOTNET_ROOT", "DOTNET_CLI_HOME",
        "NUGET_PACKAGES", "NUGET_FALLBACK_PACKAGES", "DOTNET_CLI_TELEMETRY_OPTOUT", "DOTNET_CLI_TELEMETRY_SESSIONID",
        "UseSharedCompilation",
    };

    private readonly ConcurrentDictionary<string, HashSet<string>?> _sdkNames = new();

    /// <summary>
    /// Stores the SDK's names by themselves, and returns the observations with a hash in their place.
    /// </summary>
    public Observations Shorten(Observations observed)
    {
        if (observed.SdkVariables.Length == 0)
        {
            return observed;
        }

        var hash = Digest.Of(observed.SdkVariables);
        if (_sdkNames.GetValueOrDefault(hash) is null)
        {
            _sdkNames[hash] = Parse(observed.SdkVariables);
            kept.Write(FileName(hash), Encoding.UTF8.GetBytes(observed.SdkVariables));
        }

        return observed with { SdkVariables = hash };
    }

    /// <summary>Whether the SDK's names are still there.</summary>
    public bool AreKnown(Observations observed) => SdkNames(observed) is not null;

    /// <summary>The variables of the environment that the project may read, by name.</summary>
    public IEnumerable<KeyValuePair<string, string>> In(WorkerEnvironment environment, Observations observed)
    {
        var own = new HashSet<string>(observed.Variables, StringComparer.OrdinalIgnoreCase);
        var sdk = SdkNames(observed) ?? [];
        return environment.Variables.Where(variable => MayBeRead(variable.Key));

        bool MayBeRead(string name) => own.Contains(name) || (sdk.Contains(name) && !Places.Contains(name));
    }

    private static string FileName(string hash) => $"{hash[..32]}.names";

    private static HashSet<string> Parse(string names) => new(names.Split(' '), StringComparer.OrdinalIgnoreCase);

    private HashSet<string>? SdkNames(Observations observed) =>
        observed.SdkVariables.Length == 0 ? [] : _sdkNames.GetOrAdd(observed.SdkVariables, Load);

    private HashSet<string>? Load(string hash)
    {
        var file = kept.PathOf(FileName(hash));
        var names = File.Exists(file) ? File.ReadAllText(file) : "";
        return Digest.Of(names) == hash ? Parse(names) : null;
    }
}
