using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Planning;
using BoatTools.Reports;
using BoatTools.Requests;

namespace BoatTools.Tasks;

/// <summary><c>boat:graph</c>.</summary>
internal sealed class GraphTask(BuildServices services)
{
    /// <summary>The page holds a plan for each choice of stages.</summary>
    private const int MostSwitches = 6;

    private static readonly string[] Formats = ["mermaid", "dot", "json", "html"];

    private readonly Flags _own = services.Build.Flags;
    private readonly Flags _flags = services.Build.Flags.Without("name", "format", "file");
    private readonly RunRecord _lastRun = new(services.Build.Root);

    public void Run()
    {
        var format = _own.Value("format") ?? FormatOf(_own.Value("file"));
        var plan = _own.Value("name") is { } name ? services.Planner.PlanToDraw([name], _flags) : null;
        var graph = plan is null
            ? Graph.Of(services.Planner.SelectProjects(_flags).Where(project => !project.IsWorkspace))
            : Graph.Of(plan, _lastRun);
        var text = format.ToLowerInvariant() switch
        {
            "mermaid" => GraphText.Mermaid(graph),
            "dot" => GraphText.Dot(graph),
            "json" => GraphText.Json(graph),
            "html" => Page(plan, graph),
            _ => throw new BoatException(
                new Fault(Origin.Flag("format"), $"There is no format '{format}'.{Spelling.Hint(format, Formats)}")),
        };
        ReportOutput.Write(services.Build, text);
    }

    private static string FormatOf(string? file) => Path.GetExtension(file)?.TrimStart('.').ToLowerInvariant() switch
    {
        null or "" or "mmd" or "txt" => "mermaid",
        "htm" => "html",
        "gv" => "dot",
        var extension => extension,
    };

    private static List<Stage> StagesOf(Plan plan)
    {
        var isSelected = new Dictionary<string, bool>();
        foreach (var step in plan.Steps.OfType<DefinedStep>().Where(step => step.Definition.IsChain && step.IsRequested))
        {
            var chain = new Chain(step.Options, new Faults());
            foreach (var part in chain.Parts)
            {
                if (part.Stage is { } name)
                {
                    isSelected[name] = isSelected.GetValueOrDefault(name) || chain.Selects(part);
                }
            }
        }

        return [.. isSelected.Select(stage => new Stage(stage.Key, stage.Value))];
    }

    private string Page(Plan? plan, Graph first)
    {
        var stages = plan is null ? [] : StagesOf(plan);
        var switches = stages.Take(MostSwitches).ToList();
        var alwaysOn = stages.Skip(MostSwitches).Where(stage => stage.Selected).ToList();
        var choices = new List<object>();
        for (var bits = 0; plan is not null && switches.Count > 0 && bits < 1 << switches.Count; bits++)
        {
            var switchedOn = switches.Where((_, index) => (bits >> index) % 2 == 1);
            try
            {
                choices.Add(View(plan.Request, [.. switchedOn, .. alwaysOn]));
            }
            catch (BoatException error)
            {
                choices.Add(new { error = error.Message });
            }
        }

        return GraphText.Html(new { title = plan?.Request[0] ?? "Projects", first, stages = switches, choices });
    }

    private Graph View(IReadOnlyList<string> request, List<Stage> selected)
    {
        var run = new Flags([new("run", string.Join(',', selected.Select(stage => stage.Name)))]);
        return Graph.Of(services.Planner.PlanToDraw(request, _flags.With(run)), _lastRun);
    }

    private sealed record Stage(string Name, bool Selected);
}
