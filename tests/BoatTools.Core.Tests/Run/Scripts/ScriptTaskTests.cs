using System.Collections.Concurrent;
using BoatTools.Files;
using BoatTools.Hosting;
using BoatTools.Logging;
using BoatTools.Planning;
using BoatTools.Scripting;
using Newtonsoft.Json.Linq;

namespace BoatTools.Tests.Scripts;

/// <summary>A task that is stopped ends every program that this process has started meanwhile, also another test's.</summary>
[CollectionDefinition(nameof(ScriptTasksAlone), DisableParallelization = true)]
public sealed class ScriptTasksAlone;

[Collection(nameof(ScriptTasksAlone))]
public sealed class ScriptTaskTests : IDisposable
{
    private readonly DiskWorkspace _workspace = new DiskWorkspace().Write(".gitignore", "out\n").Write("docs/a.md", "one").Write("src/a", "one");
    private readonly Dictionary<string, (Action<TaskSettings> Declare, Action Code, string[] Needs)> _tasks = [];
    private readonly ConcurrentQueue<string> _ran = new();
    private readonly SilentOutput _output = new();

    [FactNeeding("bash", "git")]
    public void A_key_counts_the_ignored_outputs_of_what_the_task_depends_on()
    {
        var text = "one";
        Add("Make", task => task.AddOutputs(["out/made"]), () => _workspace.Write("out/made", text));
        Add("Between", null, null, "Make");
        Add("Use", task => task.AddInputs(["docs"]), null, "Between");
        _workspace.Commit();
        Assert.Equal(["Make Between Use", "Make Between"], [Run("Use"), Run("Use")]);
        text = "two";
        Assert.Equal("Make Between Use", Run("Use"));
    }

    [FactNeeding("bash", "git")]
    public void A_pattern_that_starts_in_an_ignored_folder_or_outside_the_workspace_means_the_files_there()
    {
        Add("Use", task => task.AddInputs(["out/**/*.dll", "../beside/*.txt", "docs/**", "!docs/draft.md"]));
        _workspace.Commit().Write("out/x/a.dll", "one").Write("../beside/a.txt", "one");
        Assert.Equal(["Use", ""], [Run("Use"), Run("Use")]);
        foreach (var (file, ran) in new[] { ("out/x/a.dll", "Use"), ("../beside/a.txt", "Use"), ("docs/draft.md", ""), ("out/x/a.log", "") })
        {
            _workspace.Write(file, "two");
            Assert.Equal(ran, Run("Use"));
        }
    }

    [Fact]
    public void A_value_counts_with_all_that_is_in_it()
    {
        List<string> items = ["a"];
        Add("Use", task =>
        {
            task.AddInputs(["docs"]);
            task.AddKey(() => new Holder(items));
        });
        Assert.Equal(["Use", ""], [Run("Use"), Run("Use")]);
        items.Add("b");
        Assert.Equal("Use", Run("Use"));
    }

    [FactNeeding("bash", "git")]
    public void Affected_skips_a_task_that_no_change_reaches_and_nothing_needs()
    {
        Add("Docs", task => task.AddInputs(["docs"]));
        Add("Compile", task => task.AddInputs(["lib"]));
        Add("Test", task => task.AddInputs(["src"]), null, "Compile");
        Add("Ci", task => task.Chain.Add(Chain.Main, ["Docs", "Test"]));
        _tasks["Ci"] = _tasks["Ci"] with { Code = null };
        _workspace.Commit().Write("src/a", "two");
        Assert.Equal("Compile Test", Run("Ci", "affected", "skip-cache"));
        _workspace.Write("build.cake", "changed");
        Assert.Equal("Docs Compile Test", Run("Ci", "affected", "skip-cache"));
    }

    [Fact]
    public async Task Watch_runs_a_task_again_when_its_inputs_change()
    {
        Add("Docs", task => task.AddInputs(["docs"]));
        Add("Compile", task => task.AddInputs(["src"]));
        Add("Serve", null, null, "Docs", "Compile");
        var engine = Engine("watch");
        var plan = engine.GetPlan("Serve");
        using var run = engine.Runner.Start(plan);
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        run.Steps.Walk(plan.Steps);
        _tasks["Serve"] = _tasks["Serve"] with { Code = stop.Cancel };
        _workspace.Write("docs/a.md", "two");
        await Task.Run(() => run.Watch(stop.Token));
        Assert.Equal("Docs Compile Serve Docs Serve", string.Join(' ', _ran));
    }

    [Fact]
    public void The_graph_has_a_tasks_time()
    {
        Add("Docs", task => task.AddInputs(["docs"]));
        var engine = Engine();
        var plan = engine.GetPlan("Docs");
        var run = engine.Runner.Start(plan);
        run.Steps.Walk(plan.Steps);
        run.End();
        Run("boat:graph", "name=Docs", "file=graph.json");
        Assert.NotNull(JObject.Parse(_workspace.Files.Read("graph.json")).SelectToken("nodes[0].seconds"));
    }

    [FactNeeding("sh")]
    public void A_target_does_not_wait_for_a_parallel_task_that_is_listed_before_it()
    {
        _workspace.Json("a/project.json", "{'targets': {'x': {'command': 'touch here'}}}");
        Add("Wait", task => task.IsInParallel = true, () => Assert.True(SpinWait.SpinUntil(() => File.Exists(_workspace.Files["here"]), 30_000)));
        Add("All", null, null, "Wait", "a:x");
        Assert.Equal("Wait All", Run("All", "parallel=2"));
    }

    [Fact]
    public void A_task_that_ignores_its_time_limit_is_not_started_a_second_time()
    {
        using var end = new CancellationTokenSource();
        Add("Busy", task => { task.SetTimeout(TimeSpan.FromMilliseconds(200)); task.SetRetries(2); }, () => { while (!end.IsCancellationRequested) { Thread.Yield(); } });
        Assert.Contains("overran its time limit of 0.2 s", Assert.Throws<BoatException>(() => Run("Busy")).Message);
        end.Cancel();
        Assert.Single(_ran);
    }

    [FactNeeding("sh")]
    public void A_task_that_hides_the_workspaces_own_target_gets_a_warning()
    {
        _workspace.Json("nx.json", "{'boat': {'targets': {'build': {'command': 'true'}}}}");
        Add("Build", null, null, "workspace:build");
        Run("build");
        Assert.DoesNotContain("in place of", _output.ToString());
        Add("Build", null);
        Run("build");
        Assert.Contains("The script's task 'Build' runs in place of this target. Ask for 'workspace:build'", _output.ToString());
    }

    [Fact]
    public void A_lambda_executor_is_keyed_on_the_scripts_flags()
    {
        _workspace.Json("a/project.json", "{'targets': {'x': {'executor': 'acme:x', 'cache': true}}}");
        _workspace.Settings.AddExecutor<object>("acme:x", (_, _) => _ran.Enqueue("x"));
        Assert.Equal(["x", "x", ""], [Run("a:x", "release=1"), Run("a:x", "release=2"), Run("a:x", "release=1", "parallel=2")]);
    }

    [FactNeeding("sh", "dotnet")]
    public void A_property_that_an_earlier_task_works_out_reaches_MSBuild_unless_the_command_line_has_it()
    {
        string version = null;
        _workspace.Write("Lib/Lib.csproj", "<Project Sdk='Microsoft.NET.Sdk'><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>");
        _workspace.Settings.SetProperty("Version", () => version);
        Add("Version", null, () => version = "1.2.3");
        Add("Ci", task => task.Chain.Add(Chain.Main, ["Version", "*:pack"]));
        Run("Ci");
        Run("Ci", "property=Version=2.0.0");
        Assert.Equal(["Lib.1.2.3.nupkg", "Lib.2.0.0.nupkg"], Directory.GetFiles(_workspace.Files["Lib/bin/Release"], "*.nupkg").Select(Path.GetFileName).Order());
    }

    public void Dispose() => _workspace.Dispose();

    private void Add(string name, Action<TaskSettings> declare, Action code = null, params string[] needs) => _tasks[name] = (declare, code ?? (() => { }), needs);

    private Engine Engine(params string[] flags)
    {
        var engine = _workspace.Engine(_output, flags);
        engine.UseScripts(_tasks.Keys.Select(name => Describe(name, engine.Workspaces.OpenFiles())));
        return engine;
    }

    private ScriptTask Describe(string name, IWorkspaceFiles files)
    {
        var (declare, code, needs) = _tasks[name];
        var settings = new TaskSettings();
        declare?.Invoke(settings);
        return new ScriptTask(name, code is null ? () => { }
        : Invoke)
        {
            Needs = needs,
            IsEmpty = code is null,
            Declaration = declare is null ? null : settings.Declare(name, code is null, files, member => $"{member}"),
        };

        void Invoke()
        {
            _ran.Enqueue(name);
            _tasks[name].Code();
        }
    }

    private string Run(string target, params string[] flags)
    {
        _ran.Clear();
        Engine(flags).RunTarget(target);
        return string.Join(' ', _ran);
    }

    public sealed record Holder(List<string> Items);
}
