using System.Globalization;
using System.Text.RegularExpressions;
using BoatTools.Benchmark;

// Usage: Benchmark FEED [RUNS] [WORK]. Prints whole-process medians as a Markdown table; WORK is a regular expression
// that picks rows.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var runs = args.Length > 1 ? int.Parse(args[1], CultureInfo.InvariantCulture) : 5;
var only = args.ElementAtOrDefault(2) ?? "";
var scratch = Directory.CreateTempSubdirectory("boat-benchmark-").FullName;
var tools = new Tools(scratch, Path.GetFullPath(args[0]));
try
{
    tools.Install();
    var (small, large) = (Commands(200), Commands(2000));
    Tool[] all = [tools.Nuke, tools.Cake, Tools.NxAlone, Tools.Turborepo];
    var plan = new Tool(
        "BoatTools, Nuke",
        $"{tools.NukeHost} --target boat:show --name build --json --file .boat/plan.json");

    Console.WriteLine("| Work | Tool | Median | Peak memory |\n| --- | --- | ---: | ---: |");
    Measure(
        "200 projects, all cached",
        small,
        [.. all, tools.NukeOnCi, tools.NukeRecipeOnCommands, tools.EmptyNuke, tools.EmptyCake, tools.IdleCake],
        withMemory: true);
    Measure("200 projects, all cached", small, [Tools.NxWithDaemon]);
    Measure("200 projects, outputs deleted", small, all, _ => "rm -rf packages/*/dist");
    Measure(
        "200 projects, nothing cached",
        small,
        [.. all, Tools.BareCommands],
        tool => $"rm -rf packages/*/dist {tool.State}");
    Measure("2,000 projects, all cached", large, [tools.Nuke, tools.Cake, Tools.NxAlone], withMemory: true);
    Measure("2,000 projects, all cached", large, [Tools.NxWithDaemon]);
    Measure("200 projects, read and planned", small, [plan]);
    Measure("2,000 projects, read and planned", large, [plan]);
    Measure(
        "a line of 40 projects, every other step cached",
        Workspace("line-40", root => Workspaces.WriteLine(root, 40)),
        [tools.Nuke, Tools.NxAlone]);
    Measure(
        "a line of 400 projects, every other step cached",
        Workspace("line-400", root => Workspaces.WriteLine(root, 400)),
        [tools.Nuke, Tools.NxAlone]);
    Measure(
        "500 MB of held output",
        Workspace("loud", Workspaces.WriteLoudStep),
        [tools.Nuke, tools.Cake],
        withMemory: true);

    var solutions = new SolutionRows(tools, scratch, runs, only);
    solutions.MeasureAll();
}
finally
{
    Directory.Delete(scratch, recursive: true);
}

string Commands(int count) => Workspace($"projects-{count}", root => Workspaces.WriteCommands(root, count));

string Workspace(string name, Action<string> write)
{
    var root = Path.Join(scratch, name);
    write(root);
    tools.AddTo(root);
    return root;
}

// Nx writes its outputs anew on every hit, which any other tool in that checkout would have to read again.
string CheckoutOf(Tool tool, string workspace)
{
    var checkout = $"{workspace}-{Regex.Replace(tool.Name, "[^A-Za-z0-9]+", "-")}";
    if (!Directory.Exists(checkout))
    {
        Shell.Run($"cp -a . '{checkout}'; git -C '{checkout}' status", workspace);
    }

    return checkout;
}

static bool HasAllOutputs(string checkout) =>
    Directory.GetDirectories(Path.Join(checkout, "packages"))
        .All(project => File.Exists(Path.Join(project, "dist", "out.txt")));

// The tools take turns, so that a slow minute of the machine costs them all alike. The first two rounds fill caches.
void Measure(
    string work,
    string workspace,
    Tool[] contenders,
    Func<Tool, string>? prepare = null,
    bool withMemory = false)
{
    var times = contenders.Where(_ => Regex.IsMatch(work, only)).ToDictionary(tool => tool, _ => new List<double>());
    for (var round = prepare is null ? -2 : -1; round < runs; round++)
    {
        foreach (var (tool, seconds) in times)
        {
            var checkout = CheckoutOf(tool, workspace);
            Shell.Run(prepare?.Invoke(tool) ?? "true", checkout);
            var time = Shell.Run(tool.Build, checkout);
            seconds.AddRange(round < 0 ? [] : [time]);
            if (prepare is not null && !HasAllOutputs(checkout))
            {
                throw new InvalidOperationException($"{tool.Name} did not leave every output.");
            }
        }
    }

    foreach (var (tool, seconds) in times)
    {
        var checkout = CheckoutOf(tool, workspace);
        var memory = withMemory && tool != Tools.Turborepo ? $"{Shell.PeakMegabytes(tool.Build, checkout)} MB" : "";
        Console.WriteLine($"| {work} | {tool.Name} | {seconds.Order().ElementAt(runs / 2):0.00} s | {memory} |");
        Shell.Run(tool.Stop, checkout);
    }
}
