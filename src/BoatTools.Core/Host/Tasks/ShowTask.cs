using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Json;
using BoatTools.Planning;
using BoatTools.Reports;
using BoatTools.Requests;
using BoatTools.Workspaces;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Tasks;

/// <summary><c>boat:show</c>: what BoatTools has made of the workspace.</summary>
internal sealed class ShowTask(BuildServices services)
{
    private readonly Workspace _workspace = services.Workspaces.Current;
    private readonly Flags _own = services.Build.Flags;
    private readonly Flags _flags = services.Build.Flags.Without("name", "project", "json", "file");

    public void Run()
    {
        var report = Report();
        var text = _own.Switch("json") ? report.ToString(Formatting.Indented) : CiText.Defuse(ShowText.Of(report));
        ReportOutput.Write(services.Build, text);
    }

    private JObject Report()
    {
        var project = _own.Value("project") is { } name ? _workspace.GetProject(name) : null;
        if (_own.Value("name") is { } target)
        {
            return Target(project is null ? target : $"{project.Name}:{target}");
        }

        return Projects(project is null ? services.Planner.SelectProjects(_flags) : [project]);
    }

    private JObject Projects(IEnumerable<Project> projects) => new()
    {
        ["root"] = _workspace.Root,
        ["projects"] = new JArray(projects.Select(project => new JObject
        {
            ["name"] = project.Name,
            ["root"] = project.Root,
            ["tags"] = new JArray(project.Tags),
            ["dependencies"] = new JArray(project.Dependencies.Select(dependency => dependency.Name)),
            ["targets"] = new JArray(project.Targets.Keys),
            ["problem"] = project.Problem,
            ["notes"] = new JArray(NotesOn(project)),
        })),
    };

    private static IEnumerable<string> NotesOn(Project project)
    {
        if (project.Targets.Values.FirstOrDefault(target => target.LeftOutOf.Count > 0) is { } leftOut)
        {
            var configurations = string.Join(" or ", leftOut.LeftOutOf);
            yield return $"The solution does not build it in {configurations}, so a bare target name passes over it.";
        }

        foreach (var target in project.Targets.Values.Where(target => target.Note is not null))
        {
            yield return $"{target.Name}: {target.Note}";
        }
    }

    // A target that cannot run is shown all the same, since that is when people want to look at it.
    private JObject Target(string name)
    {
        name = _workspace.OwnTargets.GetValueOrDefault(name)?.ToString() ?? name;
        var report = new JObject { ["target"] = name };
        var reference = TargetReference.Parse(name, _workspace);
        if (reference is not null)
        {
            AddDefinition(report, reference, services.Planner.OptionsOf(name, _flags));
        }
        else if (services.Planner.Scripts.Find(name) is { IsBuiltIn: false } task)
        {
            AddCaching(report, task.Definition, isScript: true);
        }

        try
        {
            report["plan"] = new JArray(services.Planner.Plan([name], _flags).Steps.Select(Describe));
        }
        catch (BoatException error) when (reference is not null)
        {
            report["faults"] = new JArray(error.Faults.Select(fault => fault.ToString()));
        }

        return report;
    }

    private void AddDefinition(JObject report, TargetReference reference, JObject options)
    {
        var target = reference.Target;
        report["executor"] = target.Executor;
        report["definedIn"] = target.Origin?.ToString();
        report["configuration"] = target.ChooseConfiguration(reference.Configuration ?? _flags.Value("configuration"));
        report["configurations"] = new JArray(target.Configurations);
        AddCaching(report, target);
        report["problem"] = target.IsInferred ? target.Project.Problem : null;
        report["note"] = target.Note;
        report["options"] = new JObject(
            options.Properties().Select(option => new JProperty(option.Name, Describe(option.Value))));
        report["help"] = new JArray(
            services.Workspaces.ExecutorsOf(_workspace).Find(target.Executor)?.OptionSchema.Help ?? []);
    }

    private static void AddCaching(JObject report, TargetDefinition target, bool isScript = false)
    {
        report["cache"] = target.Cache;
        report["notCachedBecause"] = WhyNotCached(target, isScript);
        report["inputs"] = target.Inputs?.DeepClone();
        report["outputs"] = target.Outputs is null ? null : new JArray(target.Outputs.Select(output => output.Text));
    }

    private static string? WhyNotCached(TargetDefinition target, bool isScript) => target switch
    {
        { IsChain: true } => "a chain has no work of its own; each of its members is cached or not",
        { Cache: true } => null,
        { Continuous: true } => "it runs until it is stopped",
        { Note: { } note } => note.Split("because ", 2)[^1].TrimEnd('.'),
        _ when isScript => "the task declares no Inputs",
        _ when target.Json["cache"].Origin() is { } origin => $"{origin} sets \"cache\" to false",
        _ => "neither it nor targetDefaults sets \"cache\" to true",
    };

    private static JObject Describe(Step step) => new()
    {
        ["name"] = step.Name,
        ["kind"] = step.Kind.ToString().ToLowerInvariant(),
        ["configuration"] = step.Configuration,
        ["chain"] = step.Chain?.Name,
        ["stage"] = step.Stage,
        ["from"] = step.MemberOrigin?.ToString(),
        ["needs"] = new JArray(step.Needs.Select(need => need.Name)),
    };

    // A flag may be a secret, and whoever typed it knows its value.
    private static JObject Describe(JToken value)
    {
        var parts = (value as JContainer)?.DescendantsAndSelf() ?? [value];
        var origins = parts.Select(part => part.Origin()).OfType<Origin>().ToList();
        return new JObject
        {
            ["value"] = origins.Exists(origin => origin.IsFlag) ? "(given as a flag)" : value.DeepClone(),
            ["from"] = origins.Count == 0
                ? "the executor's defaults"
                : string.Join(", ", origins.DistinctBy(origin => origin.Source)),
        };
    }
}
