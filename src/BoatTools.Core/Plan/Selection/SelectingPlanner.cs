using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Planning;
using BoatTools.Workspaces;

namespace BoatTools.Selection;

/// <summary>
/// Plans a request with its targets narrowed by <c>--projects</c>, <c>--exclude</c>, <c>--affected</c> and
/// <c>--shard</c>.
/// </summary>
internal sealed class SelectingPlanner(
    Workspace workspace,
    IOptionResolver executors,
    IReadOnlyDictionary<string, string> environment,
    Func<string?> pullRequestBase)
{
    public Plan Plan(PlanRequest request, Faults faults)
    {
        var projects = ProjectSelection.Select(workspace, request.Flags, faults);
        faults.ThrowIfAny();
        request = Narrow(request, target => projects.Contains(target.Project));
        var changed = request.Flags.Switch("affected") ? request.Changes ?? ChangedFiles(request.Flags) : null;
        if (changed is not null)
        {
            request = NarrowToChanges(request, changed);
        }

        if (request.Flags.Value("shard") is { } text)
        {
            var shard = Shard.Parse(text);
            var selected = request.Select;
            request = request with { Select = targets => shard.Take([.. selected(targets)]) };
        }

        var plan = Planner.Plan(workspace, executors, request);
        if (changed is not null)
        {
            UnaffectedScripts.Skip(plan, changed);
        }

        return plan;
    }

    /// <summary>The selected projects. With <c>--affected</c>, those in which a change reaches any target.</summary>
    public IEnumerable<Project> Projects(Flags flags, Faults faults)
    {
        var projects = ProjectSelection.Select(workspace, flags, faults);
        faults.ThrowIfAny();
        if (flags.Switch("affected"))
        {
            var everything = Planner.Plan(workspace, executors, new PlanRequest([], flags) { ListsEverything = true });
            var affected = AffectedSteps.Find(everything, ChangedFiles(flags));
            projects.IntersectWith(affected.Select(step => step.Target?.Project).OfType<Project>());
        }

        return workspace.Projects.Where(projects.Contains);
    }

    private static PlanRequest Narrow(PlanRequest request, Func<TargetDefinition, bool> keep) =>
        request with { Select = targets => request.Select(targets).Where(keep) };

    // What a change reaches depends on members and dependencies, so all candidates are laid out first. A fault in one
    // that turns out to be unaffected does not matter.
    private PlanRequest NarrowToChanges(PlanRequest request, IReadOnlyList<string> changed)
    {
        var candidates = Planner.Plan(workspace, executors, request with { ToleratesFaults = true });
        var affected = AffectedSteps.Find(candidates, changed)
            .Where(step => step.IsRequested)
            .Select(step => step.Target)
            .ToHashSet();
        return Narrow(request, affected.Contains);
    }

    public List<string> ChangedFiles(Flags flags)
    {
        var baseName = flags.Value("base")
            ?? Variable("NX_BASE")
            ?? Variable("CI_MERGE_REQUEST_DIFF_BASE_SHA")
            ?? Branch(pullRequestBase())
            ?? workspace.Settings.DefaultBase
            ?? "main";
        var git = new GitChanges(workspace.Root, workspace.Files.Conventions, environment);
        return git.Since(baseName, flags.Value("head") ?? Variable("NX_HEAD"));
    }

    // Azure Repos gives the full name of the branch.
    private static string? Branch(string? name) =>
        string.IsNullOrEmpty(name) ? null : name.Replace("refs/heads/", "", StringComparison.Ordinal);

    private string? Variable(string name) =>
        environment.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;
}
