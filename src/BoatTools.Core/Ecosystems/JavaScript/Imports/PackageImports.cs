using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.JavaScript.Packages;
using BoatTools.Json;
using BoatTools.Workspaces.Merging;
using Newtonsoft.Json.Linq;

namespace BoatTools.JavaScript.Imports;

/// <summary>Tells which package an import names: Node.js's, a registry's, or the workspace's.</summary>
internal sealed class PackageImports(IWorkspaceFiles files, LocalPackages packages)
{
    private const string NodeModules =
        "assert async_hooks buffer bun child_process cluster console constants crypto dgram diagnostics_channel dns "
        + "domain events fs http http2 https inspector module net os path perf_hooks process punycode querystring "
        + "readline repl stream string_decoder sys timers tls trace_events tty url util v8 vm wasi worker_threads zlib";

    private readonly HashSet<string> _builtIn = [.. NodeModules.Split(' ')];
    private readonly JObject? _rootJson = JsonParser.ReadObject(files, PackageJson.FileName, new Faults());

    private readonly bool _hasLockFile =
        Array.Exists(["package-lock.json", "yarn.lock", "pnpm-lock.yaml", "bun.lock", "bun.lockb"], files.Exists);

    /// <summary>
    /// Whether the package comes from outside, even if a project or a folder has its name. Nx asks the lock file, which
    /// follows from the declared versions.
    /// </summary>
    public bool IsExternal(string specifier, ProjectDraft importer)
    {
        var name = PackageName(specifier);
        if (_builtIn.Contains(name))
        {
            return true;
        }

        return _hasLockFile && Declaration(name, importer) is { } declared && packages.Find(declared) is null;
    }

    public ProjectDraft? Find(string specifier, ProjectDraft importer)
    {
        var name = PackageName(specifier);
        var declared = Declaration(name, importer);
        var package = (declared is null ? null : packages.Find(declared)) ?? packages.Named(name);
        if (package is null)
        {
            return null;
        }

        var subpath = $".{specifier[name.Length..]}";
        if (package.IsMember && IsEntryPoint(package.Json, subpath))
        {
            return package.Draft;
        }

        // Without "exports", Node.js serves any file of a package, once the package manager has linked it.
        var isLinked = package.IsMember || declared is not null;
        return isLinked && package.Json["exports"] is null && IsInstalled(name, importer) ? package.Draft : null;
    }

    private static string PackageName(string specifier) =>
        string.Join('/', specifier.Split('/').Take(specifier.StartsWith('@') ? 2 : 1));

    private static bool IsEntryPoint(JObject package, string subpath) => package["exports"] switch
    {
        JObject exports => exports.Properties()
            .Any(entry => entry.Value.Type != JTokenType.Null && Covers(entry.Name, subpath)),
        null or { Type: JTokenType.Null } => subpath == "." && package["main"] is not null,
        _ => subpath == ".",
    };

    private static bool Covers(string key, string subpath)
    {
        // A key such as "import" is a condition on the package's main entry.
        if (!key.StartsWith('.'))
        {
            return subpath == ".";
        }

        if (key.Split('*') is not [var prefix, var suffix])
        {
            return key == subpath;
        }

        return subpath.Length >= key.Length
            && subpath.StartsWith(prefix, StringComparison.Ordinal)
            && subpath.EndsWith(suffix, StringComparison.Ordinal);
    }

    private PackageDependency? Declaration(string name, ProjectDraft importer) =>
        PackageDependency.In(packages.Of(importer)?.Json, importer.Root, name)
        ?? PackageDependency.In(_rootJson, WorkspacePath.Root, name);

    private bool IsInstalled(string name, ProjectDraft importer) =>
        WorkspacePath.Ancestry(importer.Root)
            .Any(folder => files.Exists(WorkspacePath.Combine(folder, $"node_modules/{name}/{PackageJson.FileName}")));
}
