using BoatTools.Logging;
using BoatTools.Samples;

namespace BoatTools.Tests.Hosting;

public sealed class LongRunningTests : IDisposable
{
    private readonly DiskWorkspace _workspace = new();
    private readonly SilentOutput _output = new();

    [FactNeeding("sh", "bash")]
    public void A_continuous_dependency_runs_beside_its_dependent_and_ends_with_the_run()
    {
        _workspace.Json("a/project.json", """
            {'targets': {
              'serve': {'command': 'echo $$ > pid; exec sleep 600', 'continuous': true},
              'e2e': {'command': 'until [ -s pid ]; do sleep 0.05; done; kill -0 $(cat pid)', 'dependsOn': ['serve']}}}
            """);

        _workspace.Run("e2e").Succeeds();

        _workspace.Shell("! kill -0 $(cat pid)");
    }

    [FactNeeding("sh")]
    public void A_continuous_target_that_serves_nothing_else_is_waited_for_and_decides_the_result()
    {
        _workspace.Json("a/project.json", "{'targets': {'serve': {'command': 'sleep 0.3; exit 4', 'continuous': true}, 'dev': {CHAIN, 'options': {'targets': ['serve']}}}}");

        var outcome = _workspace.Run("dev");

        Assert.False(outcome.Succeeded);
        Assert.Contains("a:serve failed. The command exited with code 4.", outcome.Output);
    }

    [FactNeeding("sh")]
    public async Task Watching_reruns_what_a_change_affects_ignores_outputs_and_outlives_failures()
    {
        _workspace.Json("nx.json", "{'targetDefaults': {'x': {'dependsOn': ['^x'], 'outputs': ['{projectRoot}/out']}}}");
        foreach (var (name, needs) in new[] { ("lib", ""), ("app", "'lib'"), ("other", "") })
        {
            _workspace.Json($"{name}/project.json", $"{{'implicitDependencies': [{needs}], 'targets': {{'x': {{'command': 'echo {name} >> $TRACE; echo $$ > {name}/out; test ! -e {name}/broken'}}}}}}");
        }

        await WatchAsync("x",
            () => Array.ForEach(["1", "2", "3"], name => _workspace.Write($"lib/{name}", name)),
            () => _workspace.Write("lib/broken", ""),
            () => File.Delete(_workspace.Files["lib/broken"]),
            () => _workspace.Json("other/project.json", "{'targets': {'x': {'command': 'echo redefined >> $TRACE', 'outputs': ['other/out']}}}"));

        Assert.Equal(["lib", "app", "other", "lib", "app", "lib", "lib", "app", "redefined"], _workspace.Files.Lines("../trace"));
    }

    [FactNeeding("sh")]
    public async Task The_Markdown_sample_restarts_its_server_with_fresh_pages_and_leaves_none_behind()
    {
        _workspace.Settings.AddSamples();
        _workspace.Write(".gitignore", "*.html").Write("site/index.md", "# One").Json("site/project.json", """
            {'targets': {
              'serve': {'command': 'cat site/index.html >> $TRACE; echo up; exec sleep 600', 'continuous': true, 'options': {'readyWhen': 'up'}},
              'dev': {'executor': 'samples:markdown', 'options': {'wraps': 'serve'}}}}
            """);

        await WatchAsync("dev", () => _workspace.Write("site/index.md", "# Two"));

        Assert.Equal(["<h1>One</h1>", "<h1>Two</h1>"], _workspace.Files.Lines("../trace"));
        Assert.Null(_workspace.Files.Read("site/index.html"));
    }

    [FactNeeding("sh")]
    public async Task Watching_follows_composed_targets_and_runs_steps_that_are_new_in_the_plan()
    {
        _workspace.Settings.AddSamples();
        _workspace.Json("other/project.json", "{'targets': {'zip': {'command': 'echo zip >> $TRACE; echo $$ > other/out', 'outputs': ['other/out']}}}")
            .Json("lib/project.json", "{'targets': {'new': {'command': 'echo new >> $TRACE'}}}");
        Site("");

        await WatchAsync("site:x", () => _workspace.Write("other/source", ""), () => Site("'lib:new'"));

        Assert.Equal(["zip", "zip", "new", "zip"], _workspace.Files.Lines("../trace"));

        void Site(string needs) => _workspace.Json("site/project.json", $"{{'targets': {{'x': {{'executor': 'samples:markdown', 'dependsOn': [{needs}], 'options': {{'wraps': 'other:zip'}}}}}}}}");
    }

    [TheoryNeeding("sh")]
    [InlineData(0)]
    [InlineData(1)]
    public void The_Markdown_sample_removes_its_pages_whether_or_not_the_target_succeeds(int exitCode)
    {
        _workspace.Settings.AddSamples();
        _workspace.Write("site/index.md", "*hi*").Json("site/project.json", $$"""
            {'targets': {'zip': {'command': 'cat site/index.html >> $TRACE; exit {{exitCode}}'}, 'x': {'executor': 'samples:markdown', 'options': {'wraps': 'zip'} } } }
            """);

        var outcome = _workspace.Run("x");

        Assert.Equal((exitCode == 0, "<p><em>hi</em></p>", null), (outcome.Succeeded, Assert.Single(outcome.Trace), _workspace.Files.Read("site/index.html")));
    }

    [FactNeeding("sh")]
    public async Task Watching_stops_a_step_that_keeps_triggering_itself_and_names_the_file()
    {
        _workspace.Json("a/project.json", "{'targets': {'x': {'command': 'echo ran >> $TRACE; echo more >> a/log'}}}");

        await WatchAsync("a:x", () => { }, () => { });

        Assert.Equal(3, _workspace.Files.Lines("../trace").Length);
        Assert.Contains("a/log changes in every run and would start a:x again without end", _output.ToString());
    }

    public void Dispose() => _workspace.Dispose();

    private async Task WatchAsync(string target, params Action[] edits)
    {
        var engine = _workspace.Engine(_output, "watch");
        var plan = engine.GetPlan(target);
        using var run = engine.Runner.Start(plan);
        using var stop = new CancellationTokenSource();
        run.Steps.Walk(plan.Steps);
        var watching = Task.Factory.StartNew(() => run.Watch(stop.Token), TaskCreationOptions.LongRunning);
        for (var round = 0; round <= edits.Length; round++)
        {
            for (var waited = 0; _output.ToString().Split("Watching for changes").Length < round + 2; waited++)
            {
                Assert.True(waited < 1200 && !watching.IsCompleted, $"{watching.Exception}{_output}");
                await Task.Delay(50);
            }

            edits.ElementAtOrDefault(round)?.Invoke();
        }

        await stop.CancelAsync();
        await watching;
    }
}
