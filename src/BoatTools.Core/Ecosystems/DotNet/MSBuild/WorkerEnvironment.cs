using BoatTools.Files;
using BoatTools.Processes;

namespace BoatTools.DotNet.MSBuild;

/// <summary>The environment that MSBuild runs in, with the SDKs that it leads to.</summary>
internal sealed class WorkerEnvironment
{
    // A dotnet command that started the build leaves these behind, and they would tie MSBuild to its SDK.
    private static readonly string[] Inherited =
    [
        "MSBUILD_EXE_PATH", "MSBuildExtensionsPath", "MSBuildSDKsPath", "MSBuildLoadMicrosoftTargetsReadOnly",
        "DOTNET_HOST_PATH",
    ];

    private readonly Lazy<string?> _dotNet;

    public WorkerEnvironment(string root, IReadOnlyDictionary<string, string> caller)
    {
        Variables = new SortedDictionary<string, string>(Variable.NameComparer) { ["NX_WORKSPACE_ROOT"] = root };
        foreach (var (name, value) in caller)
        {
            if (!NamesStep(name) && !Inherited.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                Variables[name] = value;
            }
        }

        Variable.RemoveCacheAccess(Variables);
        Hash = Digest.Of(Variables.Select(variable => $"{variable.Key}={variable.Value}"));
        _dotNet = new(() => FindDotNet(caller));
    }

    public SortedDictionary<string, string> Variables { get; }

    public string Hash { get; }

    /// <summary>The full path of the <c>dotnet</c> program, or null.</summary>
    public string? DotNet => _dotNet.Value;

    /// <summary>Whether a variable differs for each step, so that one process for all steps cannot have it.</summary>
    public static bool NamesStep(string name) =>
        name.StartsWith("NX_TASK_", StringComparison.OrdinalIgnoreCase)
            || name.Equals("LERNA_PACKAGE_NAME", StringComparison.OrdinalIgnoreCase);

    /// <summary>Text that changes whenever <c>dotnet</c> may choose another SDK, or that SDK other workloads.</summary>
    public string DescribeSdks(string root, FileHashes hashes)
    {
        var installation = Path.GetDirectoryName(DotNet) ?? "";
        var parts = new List<string> { WorkerFiles.Version, installation };
        for (var folder = root; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            parts.Add(hashes.Of(Path.Join(folder, "global.json")));
        }

        // Installing anything adds an entry to one of these. A global.json may name a folder of the workspace's own.
        string[] folders =
        [
            Path.Join(installation, "sdk"),
            Path.Join(installation, "sdk-manifests"),
            Path.Join(installation, "packs"),
            Path.Join(root, ".dotnet", "sdk"),
        ];
        parts.AddRange(folders.Select(folder => $"{FileStamp.Of(folder).Modified}"));
        var steering = Variables.Where(variable => SteersTools(variable.Key));
        parts.AddRange(steering.Select(variable => $"{variable.Key}={variable.Value}"));
        return Digest.Of(parts);
    }

    private static bool SteersTools(string name) =>
        Array.Exists(
            ["NUGET_PACKAGES", "NUGET_FALLBACK", "DOTNET_MSBUILD", "DOTNETSDK_"],
            start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase));

    private static string? FindDotNet(IReadOnlyDictionary<string, string> caller)
    {
        var found = Variable.FindProgram("dotnet", caller) ?? caller.GetValueOrDefault("DOTNET_HOST_PATH");
        if (found is null || !File.Exists(found))
        {
            return null;
        }

        // A snap's link leads to a launcher that goes by the name that it was called with.
        var real = File.ResolveLinkTarget(found, returnFinalTarget: true)?.FullName;
        return Path.GetFullPath(Path.GetFileNameWithoutExtension(real) == "dotnet" && real is not null ? real : found);
    }
}
