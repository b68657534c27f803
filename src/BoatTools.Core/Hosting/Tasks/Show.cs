using BoatTools.Diagnostics;
using BoatTools.Json;
using BoatTools.Planning;
using BoatTools.Reports;
using BoatTools.Workspaces;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Hosting.Tasks;

/// <summary><c>boat:show</c>: what BoatTools has made of the workspace.</summary>
internal static class Show
{
    public static void Run(Engine engine)
    {
        var flags = engine.Flags.Without("name", "project", "json", "file");
        var project = engine.Flags.Value("project") is { } name ? engine.Workspace.GetProject(name) : null;
        var report = engine.Flags.Value("name") is { } target
            ? Target(engine, project is null ? target : $"{project.Name}:{target}", flags)
            : Projects(engine, project is null ? engine.SelectProjects(flags) : [project]);
        ReportOutput.Write(
            engine,
            engine.Flags.Switch("json") ? report.ToString(Formatting.Indented) : CiText.Defuse(ShowText.Of(report)));
    }

    private static JObject Projects(Engine engine, IEnumerable<Project> projects) => new()
    {
        ["root"] = engine.Root,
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
            yield return $"The solution does not build it in {string.Join(" or ", leftOut.LeftOutOf)}, so a bare target name passes over it.";
        }

        foreach (var target in project.Targets.Values.Where(target => target.Note is not null))
        {
            yield return $"{target.Name}: {target.Note}";
        }
    }

    // A target that cannot run is shown all the same, since that is when people want to look at it.
    private static JObject Target(Engine engine, string name, Flags flags)
    {
        name = engine.Workspace.OwnTargets.GetValueOrDefault(name)?.ToString() ?? name;
        var report = new JObject { ["target"] = name };
        if (TargetReference.Parse(name, engine.Workspace) is { Target: var target } reference)
        {
            var options = engine.GetOptions(name, flags);
            report["executor"] = target.Executor;
            report["definedIn"] = target.Origin?.ToString();
            report["configuration"] = target.ChooseConfiguration(reference.Configuration ?? flags.Value("configuration"));
            report["configurations"] = new JArray(target.Configurations);
            report["cache"] = target.Cache;
            report["problem"] = target.IsInferred ? target.Project.Problem : null;
            report["note"] = target.Note;
            report["inputs"] = target.Inputs?.DeepClone();
            report["outputs"] = target.Outputs is null ? null : new JArray(target.Outputs.Select(output => output.Text));
            report["options"] = new JObject(options.Properties().Select(option => new JProperty(option.Name, Describe(option.Value))));
            report["help"] = new JArray(engine.Executors.Find(target.Executor)?.OptionSchema.Help ?? []);
        }

        try
        {
            report["plan"] = new JArray(engine.Plan([name], flags).Steps.Select(step => new JObject
            {
                ["name"] = step.Name,
                ["kind"] = step.Kind.ToString().ToLowerInvariant(),
                ["configuration"] = step.Configuration,
                ["chain"] = step.Chain?.Name,
                ["stage"] = step.Stage,
                ["from"] = step.MemberOrigin?.ToString(),
                ["needs"] = new JArray(step.Needs.Select(need => need.Name)),
            }));
        }
        catch (BoatException error) when (report.ContainsKey("executor"))
        {
            report["faults"] = new JArray(error.Faults.Select(fault => fault.ToString()));
        }

        return report;
    }

    // A flag may be a secret, and whoever typed it knows its value.
    private static JObject Describe(JToken value)
    {
        var origins = ((value as JContainer)?.DescendantsAndSelf() ?? [value]).Select(token => token.Origin()).OfType<Origin>().ToList();
        return new JObject
        {
            ["value"] = origins.Exists(origin => origin.IsFlag) ? "(given as a flag)" : value.DeepClone(),
            ["from"] = origins.Count == 0 ? "the executor's defaults" : string.Join(", ", origins.DistinctBy(origin => origin.Source)),
        };
    }
}
