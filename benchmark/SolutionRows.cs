using System.Text.RegularExpressions;

namespace BoatTools.Benchmark;

/// <summary>The rows for .NET solutions. Each tool has a checkout of its own, and they take turns.</summary>
internal sealed class SolutionRows(Tools tools, string scratch, int runs, string only)
{
    private const string WithoutReuse = "export MSBUILDDISABLENODEREUSE=1;";
    private const string WithReuse = "unset MSBUILDDISABLENODEREUSE;";

    private static readonly Work[] Works =
    [
        new("nothing built, no cache", solution => Shell.Run("rm -rf .boat src/*/bin src/*/obj", solution.Root)),
        new("a body edited at the bottom", solution => solution.EditBottomBody()),
        new("a body edited at the top", solution => solution.EditTopBody()),
        new("a type added at the bottom", solution => solution.AddBottomType()),
        new("nothing changed", _ => { }),
        new("bin and obj deleted", solution => Shell.Run("rm -rf src/*/bin src/*/obj", solution.Root)),
    ];

    public void MeasureAll()
    {
        try
        {
            Measure(
                "30 .NET projects",
                SolutionSize.Small,
                Works,
                WithoutReuse,
                [tools.Nuke, tools.NukeOnCi, tools.NukeRecipe, tools.Cake, Tools.DotNetBuild]);
            Measure(
                "30 .NET projects with node reuse",
                SolutionSize.Small,
                Works,
                WithReuse,
                [tools.Nuke, Tools.DotNetBuild]);
            Measure(
                "150 .NET projects",
                SolutionSize.Large,
                Works[..2],
                WithoutReuse,
                [tools.Nuke, Tools.DotNetBuild],
                withMemory: true);
        }
        finally
        {
            Shell.Run("dotnet build-server shutdown", scratch);
        }
    }

    private void Measure(
        string title,
        SolutionSize size,
        Work[] works,
        string setting,
        Tool[] contenders,
        bool withMemory = false)
    {
        works = Array.FindAll(works, work => Regex.IsMatch($"{title}, {work.Name}", only));
        var solutions = contenders.Where(_ => works.Length > 0).ToDictionary(
            tool => tool,
            _ => new Solution(Path.Join(scratch, $"solution-{Guid.NewGuid():N}"), size));

        // The first build fills the caches, and warms the compiler's server that all tools share.
        foreach (var (tool, solution) in solutions)
        {
            tools.AddScriptsTo(solution.Root);
            Shell.Run($"{setting} {tool.Build}", solution.Root);
        }

        foreach (var work in works)
        {
            var times = solutions.Keys.ToDictionary(tool => tool, _ => new List<double>());
            var peaks = new Dictionary<Tool, long>();
            for (var round = 0; round < runs; round++)
            {
                foreach (var (tool, solution) in solutions)
                {
                    work.Prepare(solution);
                    times[tool].Add(Shell.Run($"{setting} {tool.Build}", solution.Root, withMemory ? process => Watch(tool, process) : null));
                    solution.Check();
                }
            }

            foreach (var (tool, seconds) in times)
            {
                Console.WriteLine($"| {title}, {work.Name} | {tool.Name} | {seconds.Order().ElementAt(runs / 2):0.00} s | {(withMemory ? $"{peaks[tool]} MB" : "")} |");
            }

            void Watch(Tool tool, System.Diagnostics.Process process) =>
                peaks[tool] = Math.Max(peaks.GetValueOrDefault(tool), Shell.PeakMegabytesOfTree(process));
        }
    }

    private sealed record Work(string Name, Action<Solution> Prepare);
}
