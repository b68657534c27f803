using BoatTools.MSBuild.Protocol;
using Microsoft.Build.Evaluation;
using Microsoft.Build.Exceptions;
using Microsoft.Build.Execution;

namespace BoatTools.MSBuild.Evaluating;

/// <summary>Finds the targets from outside the SDK that each command may run, whatever their conditions.</summary>
internal sealed class TargetSurvey
{
    // Dependents call these on a project, and the outer build of one with several frameworks calls the others.
    private static readonly string[] BuildEntries =
        ["Build", "GetTargetPath", "GetTargetFrameworks", "GetCopyToOutputDirectoryItems"];

    private static readonly string[] RestoreEntries =
        ["_GenerateRestoreGraphProjectEntry", "_GenerateProjectRestoreGraph"];

    private static readonly string[] VersioningTargets = ["MinVer", "GetBuildVersion", "GetVersion", "GitVersion"];

    // Their targets read no other project's assembly, and at most copy libraries that the build does not list.
    private static readonly string[] HarmlessPackages =
    [
        "microsoft.net.", "microsoft.testing.", "microsoft.testplatform.", "microsoft.codecoverage",
        "microsoft.codeanalysis.", "microsoft.sourcelink.", "microsoft.build.tasks.git",
        "microsoft.extensions.logging.", "microsoft.extensions.options", "microsoft.extensions.configuration.",
        "netstandard.library", "system.", "xunit", "nunit", "mstest.", "tunit",
        "minver", "nerdbank.gitversioning", "gitversion.msbuild",
    ];

    private readonly LoadedProject _project;
    private readonly Project _build;
    private readonly Lazy<ILookup<string, string>> _hooks;

    private TargetSurvey(LoadedProject project, Project build)
    {
        _project = project;
        _build = build;
        _hooks = new(() => build.Targets.Values
            .SelectMany(
                target => Names($"{target.BeforeTargets};{target.AfterTargets}"),
                (target, host) => (Host: host, target.Name))
            .ToLookup(hook => hook.Host, hook => hook.Name, StringComparer.OrdinalIgnoreCase));
    }

    public static CustomTargets Of(LoadedProject project)
    {
        var all = project.All.Select(build => new TargetSurvey(project, build).Survey()).ToList();
        return new CustomTargets
        {
            InBuild = First(targets => targets.InBuild),
            InPack = First(targets => targets.InPack),
            InPublish = First(targets => targets.InPublish),
            InTest = First(targets => targets.InTest),
            InRestore = First(targets => targets.InRestore),
            HasTrusted = all.Exists(targets => targets.HasTrusted),
            Versioning = First(targets => targets.Versioning),
        };

        string? First(Func<CustomTargets, string?> select) =>
            all.Select(select).FirstOrDefault(text => text is not null);
    }

    private CustomTargets Survey()
    {
        var versioning = Array.Find(
            VersioningTargets,
            name => _build.Targets.TryGetValue(name, out var target) && AuthorOf(target) == Author.Package);
        var buildEvent = Array.Find(
            ["PreBuildEvent", "PostBuildEvent"],
            name => _build.GetPropertyValue(name).Trim().Length > 0);
        var known = new CustomTargets
        {
            Versioning = versioning,
            InBuild = buildEvent is null ? null : $"it has a {buildEvent}",
        };
        var opaque = _build.Targets.Values.Where(IsForeign)
            .Where(target => OpaqueTarget.Reason(target, _build) is not null)
            .ToList();
        if (opaque.Count == 0)
        {
            return known;
        }

        var inBuild = Reached([.. BuildEntries, .. DeclaredEntries()]);
        return known with
        {
            InBuild = known.InBuild ?? Describe(inBuild),
            InPack = Describe(Reached(["Pack"]).Except(inBuild)),
            InPublish = Describe(Reached(["Publish"]).Except(inBuild)),
            InTest = Describe(Reached(["VSTest"]).Except(inBuild)),
            InRestore = Describe(Reached(RestoreEntries)),
            HasTrusted = opaque.Exists(target => IsTrusted(target) && inBuild.Contains(target.Name)),
        };

        string? Describe(IEnumerable<string> reached)
        {
            var found = opaque.Find(target => !IsTrusted(target) && reached.Contains(target.Name));
            if (found is null)
            {
                return null;
            }

            var file = Path.GetFileName(found.Location.File);
            return $"the target {found.Name} in {file} {OpaqueTarget.Reason(found, _build)}";
        }
    }

    private Author AuthorOf(ProjectTargetInstance target) => _project.AuthorOf(target.Location.File);

    private bool IsTrusted(ProjectTargetInstance target) =>
        AuthorOf(target) == Author.Package
            || _build.List("BoatTrustedTargets").Contains(target.Name, StringComparer.OrdinalIgnoreCase);

    private bool IsForeign(ProjectTargetInstance target) => AuthorOf(target) switch
    {
        Author.Workspace => true,
        Author.Package => !Array.Exists(HarmlessPackages, name => IsInPackage(target.Location.File, name)),
        _ => false,
    };

    private bool IsInPackage(string file, string namePrefix) =>
        _project.PackageRoots
            .Any(root => file.StartsWith(Path.Join(root, namePrefix), StringComparison.OrdinalIgnoreCase));

    private IEnumerable<string> DeclaredEntries() =>
        _build.Imports.Select(import => import.ImportedProject)
            .Append(_build.Xml)
            .SelectMany(file => Names($"{file.InitialTargets};{file.DefaultTargets}"));

    private HashSet<string> Reached(IEnumerable<string> entries)
    {
        var reached = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var pending = new Stack<string>(entries);
        while (pending.TryPop(out var name))
        {
            if (!IsSwitchedOff(name) && _build.Targets.TryGetValue(name, out var target) && reached.Add(target.Name))
            {
                var called = target.Tasks
                    .Select(task => task.Parameters.TryGetValue("Targets", out var targets) ? targets : "");
                var named = called.Append(target.DependsOnTargets).SelectMany(Names);
                foreach (var next in named.Concat(_hooks.Value[name]))
                {
                    pending.Push(next);
                }
            }
        }

        return reached;
    }

    // Through these, every build would seem to lead to all that packing and publishing run.
    private bool IsSwitchedOff(string target) => target switch
    {
        "_PackAsBuildAfterTarget" => _build.Switch("GeneratePackageOnBuild") != true,
        "_DotNetPublishOnBuild" or "_DeployOnBuild" => _build.Switch("DeployOnBuild") != true,
        _ => false,
    };

    private string[] Names(string list)
    {
        try
        {
            return ProjectValues.Split(list.Contains('$') ? _build.ExpandString(list) : list);
        }
        catch (InvalidProjectFileException)
        {
            // It can only be expanded while its target runs.
            return [];
        }
    }
}
