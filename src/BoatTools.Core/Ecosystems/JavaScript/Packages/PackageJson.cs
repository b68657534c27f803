using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Libraries;
using BoatTools.Workspaces;
using BoatTools.Workspaces.Merging;
using Newtonsoft.Json.Linq;

namespace BoatTools.JavaScript.Packages;

/// <summary>A package as a project: its scripts are targets, and its dependencies are edges.</summary>
internal sealed record PackageJson(ProjectDraft Draft, JObject Json)
{
    public const string FileName = "package.json";

    /// <summary>Whether the package manager's workspace takes it in, so that other packages can import it.</summary>
    public bool IsMember { get; init; }

    public static LocalPackages AddProjects(
        IWorkspaceFiles files,
        IReadOnlySet<string> declaredRoots,
        ProjectDrafts drafts,
        Faults faults)
    {
        var members = new PackageWorkspaces(files, faults);
        var packages = new LocalPackages();
        foreach (var path in files.Named(FileName))
        {
            var root = WorkspacePath.Parent(path);
            var isMember = members.Contains(path);
            if ((isMember || declaredRoots.Contains(root)) && JsonParser.ReadObject(files, path, faults) is { } json)
            {
                var package = new PackageJson(drafts.At(root, null, json.Origin()), json) { IsMember = isMember };
                package.Declare(faults);
                packages.Add(package, json.String("name", faults));
            }
        }

        return packages;
    }

    private void Declare(Faults faults)
    {
        var nx = Json.Object("nx", faults);
        Draft.Name = nx.String("name", faults) ?? Json.String("name", faults) ?? Draft.Name;
        Draft.Tags.Add(Json["private"] is JValue { Value: true or "true" } ? "npm:private" : "npm:public");
        Draft.Tags.AddRange(Json.Texts("keywords", faults).Select(keyword => $"npm:{keyword}"));

        var scripts = nx?["includedScripts"] is null
            ? Json.Object("scripts", faults).Entries().Select(script => new Located(script.Name, script.Value.Origin()))
            : nx.Strings("includedScripts", faults);
        foreach (var (name, origin) in scripts)
        {
            var options = new JObject { ["script"] = new JValue(name).From(origin) };
            var target = new JObject { ["executor"] = ExecutorNames.RunScript, ["options"] = options };
            Draft.Targets.Add(new TargetLayer(name, target.From(origin)));
        }

        if (nx is not null)
        {
            Draft.Declare(nx, faults);
        }
    }

    public bool Satisfies(string range, string dependentRoot) => range.Split(':', 2) switch
    {
        ["*"] or ["workspace", _] or ["catalog", _] => true,
        ["file" or "link" or "portal", var path] => WorkspacePath.Combine(dependentRoot, path) == Draft.Root,
        _ => SemanticVersions.Satisfies(Json["version"]?.ToText() ?? "", range),
    };
}
