using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Workspaces.Merging;

namespace BoatTools.JavaScript.Packages;

/// <summary>The workspace's own npm packages, and which of them a dependency means.</summary>
internal sealed class LocalPackages
{
    private const string Protocol = "workspace:";

    private readonly Dictionary<string, PackageJson> _byRoot = [];
    private readonly Dictionary<string, PackageJson> _byName = [];

    public void Add(PackageJson package, string? name)
    {
        _byRoot[package.Draft.Root] = package;
        if (name is not null && (package.IsMember || !_byName.ContainsKey(name)))
        {
            _byName[name] = package;
        }
    }

    public PackageJson? Named(string name) => _byName.GetValueOrDefault(name);

    public PackageJson? Of(ProjectDraft draft) => _byRoot.GetValueOrDefault(draft.Root);

    public PackageJson? Find(PackageDependency dependency)
    {
        if (dependency.Range.StartsWith(Protocol, StringComparison.Ordinal) && Aliased(dependency) is { } aliased)
        {
            return aliased;
        }

        var package = Named(dependency.Name);
        return package is not null && package.Satisfies(dependency.Range, dependency.Folder) ? package : null;
    }

    /// <summary>Makes each package depend on those that its package.json asks for.</summary>
    public void Link(Faults faults)
    {
        foreach (var (root, package) in _byRoot)
        {
            var found = PackageDependency.AllIn(package.Json, root, faults).Select(Find).OfType<PackageJson>();
            package.Draft.References.AddRange(found.Select(dependency => dependency.Draft));
        }
    }

    // "workspace:name@range" and "workspace:../folder" take a package under another name.
    private PackageJson? Aliased(PackageDependency dependency)
    {
        var target = dependency.Range[Protocol.Length..];
        if (target.StartsWith('.'))
        {
            return _byRoot.GetValueOrDefault(WorkspacePath.Combine(dependency.Folder, target));
        }

        var at = target.LastIndexOf('@');
        return at > 0 ? Named(target[..at]) : null;
    }
}
