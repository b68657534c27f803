using System.Collections.Concurrent;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using BoatTools.Executors;
using BoatTools.Testing;
using BoatTools.Workspaces;

namespace BoatTools.Tests.Executors;

public sealed class ExecutorTests : IDisposable
{
    private readonly BoatSettings _settings = new();
    private readonly ConcurrentQueue<string> _trace = new();
    private readonly TestWorkspace _workspace;

    public ExecutorTests()
    {
        _workspace = new TestWorkspace(_settings);
        _settings.AddExecutor<Note>("t:note", (options, context) => _trace.Enqueue($"{options.Text ?? context.Target.Name}{context.Configuration}"));
    }

    [Fact]
    public void Options_come_from_defaults_then_the_target_then_the_configuration_then_flags()
    {
        Typed seen = null;
        _settings.AddExecutor<Typed>("t:typed", (options, _) => { seen = options; });
        Project("a", "'x': {'executor': 't:typed', 'options': {'name': 'own', 'level': 2}, 'configurations': {'prod': {'level': 3}}}");

        Assert.True(Run("a:x:prod", "fast=true", "tags=p,q", "secret=hunter2").Succeeded);

        Assert.Equal(("own", 3, true, "p q", "plain"), (seen.Name, seen.Level, seen.Fast, string.Join(' ', seen.Tags), seen.Mode));
    }

    [Fact]
    public void All_bad_options_are_refused_with_their_place_before_anything_runs()
    {
        _settings.AddExecutor<Typed>("t:typed", (_, _) => { });
        Project("a", "'first': {'executor': 't:note'},\n'x': {'executor': 't:typed', 'dependsOn': ['first'], 'options': {\n'level': 10,\n'fsat': true,\n'then': 'frist'}}");

        var error = Run("a:x").Error;

        Assert.Contains("a/project.json:2:6: 'a:x' needs the option 'name'.", error);
        Assert.Contains("a/project.json:3:10: The option 'level' of 'a:x' must be at most 9.", error);
        Assert.Contains("a/project.json:4:9: 'a:x' has no option 'fsat'. Did you mean 'fast'?", error);
        Assert.Contains("a/project.json:5:9: The option 'then' of 'a:x' names 'frist', which is no target. Did you mean 'first'?", error);
        Assert.Empty(_trace);
    }

    [Fact]
    public void A_given_schema_supplies_defaults_aliases_and_checks()
    {
        _settings.AddExecutor("t:given", new WithSchema(_trace));
        Project("a", "'x': {'executor': 't:given'}");

        Run("a:x");
        Run("a:x", "t=other");

        Assert.Equal(["default", "other"], _trace);
        Assert.Equal("--t: The option 'text' of 'a:x' must have at least 2 characters.", Run("a:x", "t=x").Error);
    }

    [Fact]
    public void Help_is_shown_for_a_derived_schema()
    {
        _settings.AddExecutor<Typed>("t:typed", (_, _) => { });
        Project("a", "'x': {'executor': 't:typed'}");

        Assert.Contains("--level <integer>  How hard. Default: 1.", Run("boat:show", "name=a:x").Log);
    }

    [Fact]
    public void A_composed_target_gets_overrides_and_the_configuration_and_skips_what_is_done()
    {
        _settings.AddExecutor<Note>("t:outer", async (_, context) =>
        {
            _trace.Enqueue((string)context.GetOptions("inner")["text"]);
            await context.RunExecutorAsync("t:note", new { text = "direct" });
            return await context.RunTargetAsync("inner", new { text = "overridden-" });
        });
        Project("a", """
            'done': {'executor': 't:note'}, 'fresh': {'executor': 't:note'},
            'inner': {'executor': 't:note', 'dependsOn': ['done', 'fresh'], 'configurations': {'prod': {'text': 'configured'}}},
            'x': {'executor': 't:outer', 'dependsOn': ['done'], 'configurations': {'prod': {}}}
            """);

        Assert.Null(Run("a:x:prod").Error);
        Assert.Equal(["done", "configured", "direct", "fresh", "overridden-prod"], _trace);
    }

    [Fact]
    public void Steps_that_compose_one_dependency_side_by_side_run_it_once()
    {
        _settings.AddExecutor<Note>("t:outer", (_, context) => context.RunTargetAsync("inner"));
        Project("lib", "'base': {'executor': 't:note'}");
        Array.ForEach(["a", "b", "c"], name => Project(name, "'x': {'executor': 't:outer'}, 'inner': {'executor': 't:note', 'dependsOn': ['lib:base']}"));

        Assert.Null(Run("x", "parallel=3").Error);
        Assert.Equal(["base", "inner", "inner", "inner"], _trace);
    }

    [Fact]
    public void Targets_that_compose_each_other_fail_instead_of_waiting_for_ever()
    {
        _settings.AddExecutor<Note>("t:outer", (options, context) => context.RunTargetAsync(options.Text));
        Project("a", "'x': {'executor': 't:outer', 'options': {'text': 'b:x'}}");
        Project("b", "'x': {'executor': 't:outer', 'options': {'text': 'a:x'}}");

        Assert.Contains("which leads back to it", Run("x", "parallel=2").Error);
    }

    [FactNeeding("sh")]
    public void An_override_stays_text_in_a_command()
    {
        _settings.AddExecutor<Note>("t:outer", (_, context) => context.RunTargetAsync("inner", new { who = "$(echo code); x" }));
        Project("a", "'x': {'executor': 't:outer'}, 'inner': {'command': 'echo {args.who} > out'}");

        Assert.Null(Run("a:x").Error);
        Assert.Equal("$(echo code); x\n", _workspace.Read("out"));
    }

    [Theory]
    [InlineData("fail ok", true)]
    [InlineData("ok fail", false)]
    [InlineData("", false)]
    public void The_last_result_of_a_stream_decides(string results, bool succeeds)
    {
        _settings.AddExecutor("t:stream", new Streamer(_trace));
        Project("a", $"'x': {{'executor': 't:stream', 'options': {{'text': '{results}'}}}}");

        Assert.Equal(succeeds, Run("a:x").Succeeded);
    }

    [Theory]
    [InlineData("ready hang", false)]
    [InlineData("fail ok hang", true)]
    public void Dependents_start_beside_a_stream_whose_clean_up_runs_when_the_run_ends(string results, bool continuous)
    {
        _settings.AddExecutor("t:stream", new Streamer(_trace));
        Project("a", $"'x': {{'executor': 't:note', 'dependsOn': ['serve']}}, 'serve': {{'executor': 't:stream', 'continuous': {(continuous ? "true" : "false")}, 'options': {{'text': '{results}'}}}}");

        Assert.Null(Run("a:x").Error);
        Assert.Equal(["x", "cleaned up"], _trace);
    }

    [Theory]
    [InlineData("1")]
    [InlineData("2")]
    public void A_batch_takes_the_steps_that_are_ready_and_each_keeps_its_own_result(string workers)
    {
        _settings.AddExecutor("t:batch", new Batcher(_trace));
        Array.ForEach(["a", "b", "bad"], name => Project(name, "'x': {'executor': 't:batch'}"));
        Project("c", "'x': {'executor': 't:batch', 'dependsOn': ['a:x']}");

        Assert.Equal("bad:x failed. It broke.", Run("x", "keep-going=true", $"parallel={workers}").Error);
        Assert.Equal(["a b bad", "c"], _trace);
    }

    [Fact]
    public void A_batch_leaves_out_the_steps_that_the_cache_answers()
    {
        using var workspace = new DiskWorkspace();
        workspace.Settings.AddExecutor("t:batch", new Batcher(_trace));
        Array.ForEach(["a", "b", "c"], name => workspace.Json($"{name}/project.json", "{'targets': {'x': {'executor': 't:batch', 'cache': true}}}"));

        workspace.Run("x");
        workspace.Write("a/new", "").Write("c/new", "").Run("x");

        Assert.Equal(["a b c", "a c"], _trace);
    }

    [Fact]
    public void An_exception_fails_the_step_with_its_message()
    {
        _settings.AddExecutor<Note>("t:throw", new Action<Note, ExecutorContext>((_, _) => throw new InvalidOperationException("No luck.")));
        Project("a", "'x': {'executor': 't:throw'}");

        Assert.Equal("a:x failed. No luck.", Run("a:x").Error);
    }

    public void Dispose() => _workspace.Dispose();

    private void Project(string name, string targets) => _workspace.Write($"{name}/project.json", MemoryWorkspace.Json($"{{'targets': {{{targets}}}}}"));

    private TestResult Run(string target, params string[] flags) => _workspace.Run(target, flags.Select(flag => flag.Split('=')).ToDictionary(parts => parts[0], parts => parts[1]));

    public sealed record Note(string Text = null);

    public sealed class Typed
    {
        public required string Name { get; init; }

        [Description("How hard.")]
        [Range(1, 9)]
        public int Level { get; init; } = 1;

        public bool Fast { get; init; }

        public string Mode { get; init; } = "plain";

        public string[] Tags { get; init; } = [];

        [DataType("target")]
        public string Then { get; init; }
    }

    private sealed class WithSchema(ConcurrentQueue<string> trace) : Executor<Note>
    {
        protected override string Schema => """{"properties": {"text": {"type": "string", "alias": "t", "default": "default", "minLength": 2}}}""";

        protected override Task<ExecutorResult> ExecuteAsync(Note options, ExecutorContext context)
        {
            trace.Enqueue(options.Text);
            return Task.FromResult(ExecutorResult.Success);
        }
    }

    private sealed class Streamer(ConcurrentQueue<string> trace) : StreamingExecutor<Note>
    {
        protected override async IAsyncEnumerable<ExecutorResult> StreamAsync(Note options, ExecutorContext context)
        {
            try
            {
                foreach (var word in options.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                {
                    await Task.Delay(word == "hang" ? Timeout.Infinite : 0, context.Cancellation);
                    yield return word switch { "ok" => ExecutorResult.Success, "ready" => ExecutorResult.Ready, _ => ExecutorResult.Failure("Not yet.") };
                }
            }
            finally
            {
                trace.Enqueue("cleaned up");
            }
        }
    }

    private sealed class Batcher(ConcurrentQueue<string> trace) : BatchExecutor<Note>
    {
        protected override Task<IReadOnlyList<ExecutorResult>> ExecuteBatchAsync(IReadOnlyList<BatchItem<Note>> steps)
        {
            trace.Enqueue(string.Join(' ', steps.Select(step => step.Context.Project.Name)));
            return Task.FromResult<IReadOnlyList<ExecutorResult>>([.. steps.Select(step => step.Context.Project.Name == "bad" ? ExecutorResult.Failure("It broke.") : ExecutorResult.Success)]);
        }
    }
}
