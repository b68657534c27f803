using BoatTools.Diagnostics;
using BoatTools.Planning;
using BoatTools.Reports;

namespace BoatTools.Hosting.Tasks;

/// <summary><c>boat:graph</c>.</summary>
internal static class DrawGraph
{
    /// <summary>The page holds a plan for each choice of stages.</summary>
    private const int MostSwitches = 6;

    public static void Run(Engine engine)
    {
        var flags = engine.Flags.Without("name", "format", "file");
        var format = engine.Flags.Value("format") ?? Path.GetExtension(engine.Flags.Value("file"))?.TrimStart('.').ToLowerInvariant() switch
        {
            null or "" or "mmd" or "txt" => "mermaid",
            "htm" => "html",
            "gv" => "dot",
            var extension => extension,
        };
        var plan = engine.Flags.Value("name") is { } name ? engine.Plan([name], flags) : null;
        var run = new RunRecord(engine.Root);
        var graph = plan is null ? Graph.Of(engine.SelectProjects(flags).Where(project => !project.IsWorkspace)) : Graph.Of(plan, run);
        ReportOutput.Write(engine, format.ToLowerInvariant() switch
        {
            "mermaid" => GraphText.Mermaid(graph),
            "dot" => GraphText.Dot(graph),
            "json" => GraphText.Json(graph),
            "html" => Page(engine, flags, plan, graph, run),
            _ => throw new BoatException(new Fault(Origin.Flag("format"), $"There is no format '{format}'.{Spelling.Hint(format, ["mermaid", "dot", "json", "html"])}")),
        });
    }

    private static string Page(Engine engine, Flags flags, Plan? plan, Graph first, RunRecord run)
    {
        var chains = (plan?.Steps ?? []).Where(step => step is { Kind: StepKind.Chain, IsRequested: true }).Select(step => new Chain(step.Options, new Faults()));
        var stages = chains.SelectMany(chain => chain.Parts.Skip(1).Select(part => new Stage(part.Stage!, chain.Selects(part))))
            .GroupBy(stage => stage.Name, (name, same) => new Stage(name, same.Any(stage => stage.Selected))).ToList();
        var choices = Enumerable.Range(0, stages.Count == 0 ? 0 : 1 << Math.Min(stages.Count, MostSwitches))
            .Select(bits => View(stages.Where((stage, index) => index < MostSwitches ? (bits >> index) % 2 == 1 : stage.Selected)));
        return GraphText.Html(new { title = plan?.Request[0] ?? "Projects", first, stages = stages.Take(MostSwitches), choices });

        object View(IEnumerable<Stage> selected)
        {
            try
            {
                return Graph.Of(engine.Plan(plan!.Request, flags.With(new Flags([new("run", string.Join(',', selected.Select(stage => stage.Name)))]))), run);
            }
            catch (BoatException error)
            {
                return new { error = error.Message };
            }
        }
    }

    private sealed record Stage(string Name, bool Selected);
}
