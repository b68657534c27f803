namespace BoatTools.Tests.Pipeline;

public sealed class CleanUpTests : IDisposable
{
    private readonly DiskWorkspace _workspace = new();

    [TheoryNeeding("sh")]
    [InlineData("'targets': ['up', 'bad', 'post'], 'finallyTargets': ['worse', 'down', 'down']", "up bad worse tool down")]
    [InlineData("'targets': ['up'], 'finallyTargets': ['worse']", "up worse")]
    [InlineData("'targets': ['bad'], 'finallyTargets': ['up'], 'stages': {'a': {'finallyTargets': ['post']}, 'b': {'explicit': true, 'finallyTargets': ['down']}}", "bad up post")]
    [InlineData("'targets': ['inner', 'up'], 'finallyTargets': ['down']", "bad post tool down")]
    [InlineData("'targets': ['worse', 'inner'], 'finallyTargets': ['up']", "worse up")]
    [InlineData("'targets': ['worse'], 'finallyTargets': ['inner']", "worse bad post")]
    public void Clean_ups_run_once_their_chain_has_begun_and_hide_no_failure(string options, string trace)
    {
        Write(options);
        foreach (var workers in new[] { "parallel=1", "parallel=3" })
        {
            var outcome = _workspace.Run("a:ci", workers);
            Assert.False(outcome.Succeeded);
            Assert.Equal(trace, string.Join(' ', outcome.Trace));
        }
    }

    [FactNeeding("sh")]
    public void A_chain_whose_dependency_fails_has_not_begun()
    {
        Write("'targets': ['up'], 'finallyTargets': ['post']", "'dependsOn': ['bad'],");
        Assert.Equal(["bad"], _workspace.Run("a:ci", "keep-going").Trace);
    }

    [FactNeeding("sh")]
    public void A_clean_up_waits_for_the_server_that_ends_its_chain()
    {
        Write("'targets': ['serve'], 'finallyTargets': ['post']");
        Assert.Equal(["serve", "post"], _workspace.Run("a:ci").Succeeds().Trace);
    }

    [FactNeeding("sh")]
    public void A_hit_replays_only_the_attempt_that_succeeded()
    {
        _workspace.Json("a/project.json", "{'targets': {'x': {'command': 'echo . >> $TRACE; n=$(wc -l < $TRACE); echo try$((n)); test $n = 2', 'cache': true, 'retries': 1}}}");
        Assert.Contains("try1", _workspace.Run("a:x").Succeeds().Output);
        var replayed = _workspace.Run("a:x").Succeeds().Output;
        Assert.Contains("try2", replayed);
        Assert.DoesNotContain("try1", replayed);
    }

    [Theory]
    [InlineData("'command': 'x', 'retries': -1", "a/project.json:1:47: 'retries' must be a whole number")]
    [InlineData("'command': 'x', 'timeout': '10'", "a/project.json:1:47: 'timeout' must be a number of seconds")]
    [InlineData("CHAIN, 'retries': 1", "Give 'retries' and 'timeout' to its members")]
    public void A_wrong_limit_is_a_fault(string target, string message) =>
        Assert.Contains(message, _workspace.Json("a/project.json", $"{{'targets': {{'x': {{{target}}}}}}}").Run("a:x").Output);

    [TheoryNeeding("sh")]
    [InlineData("a:up", "stage=x", "--stage: BoatTools has no such flag. Did you mean --run?")]
    [InlineData("a:up", "run=a", "no chain is among what was asked for")]
    [InlineData("a:ci", "parallel=2", "each step waits for the one before it")]
    public void A_flag_that_does_nothing_is_named(string target, string flag, string message)
    {
        Write("'targets': ['up', 'post'], 'stages': {'a': {}}");
        Assert.Contains(message, _workspace.Run(target, flag).Succeeds().Output);
    }

    [FactNeeding("sh")]
    public void A_dry_run_that_only_some_targets_take_names_the_others()
    {
        _workspace.Json("a/project.json", "{'targets': {'x': {'command': 'echo a {args.dry-run} >> $TRACE'}}}");
        _workspace.Json("b/project.json", "{'targets': {'x': {'command': 'echo b >> $TRACE'}}}");
        var outcome = _workspace.Run("x", "dry-run").Succeeds();
        Assert.Equal(["a true", "b"], outcome.Trace);
        Assert.Contains("These do not take this flag, and run in earnest: b:x.", outcome.Output);
    }

    public void Dispose() => _workspace.Dispose();

    private void Write(string options, string more = "") => _workspace.Json("a/project.json", $$$"""
        {'targets': {
          'up': {'command': 'echo up >> $TRACE'},
          'bad': {'command': 'echo bad >> $TRACE; exit 1'},
          'worse': {'command': 'echo worse >> $TRACE; exit 1'},
          'post': {'command': 'echo post >> $TRACE'},
          'tool': {'command': 'echo tool >> $TRACE'},
          'serve': {'command': 'sleep 0.3; echo serve >> $TRACE', 'continuous': true},
          'down': {'command': 'echo down >> $TRACE', 'dependsOn': ['tool']},
          'inner': {CHAIN, 'options': {'targets': ['bad'], 'finallyTargets': ['post']} },
          'ci': {CHAIN, {{{more}}} 'options': { {{{options}}} } } } }
        """);
}
