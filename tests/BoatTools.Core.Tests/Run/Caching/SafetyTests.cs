using BoatTools.Arguments;
using BoatTools.Hosting;
using BoatTools.Logging;

namespace BoatTools.Tests.Caching;

public sealed class SafetyTests : IDisposable
{
    private readonly DiskWorkspace _workspace = new DiskWorkspace().Write(".gitignore", "dist\n");

    [FactNeeding("sh")]
    public async Task Two_builds_in_one_checkout_take_turns_and_each_stores_its_own_output()
    {
        Target("""
            'command': 'mkdir -p dist; echo $NX_TASK_TARGET_CONFIGURATION > dist/out; touch ../started; until [ -e ../go ]; do sleep 0.05; done',
            'configurations': {'prod': {}, 'dev': {}}
            """);
        var log = new SilentOutput();
        var prod = Task.Factory.StartNew(() => _workspace.Engine(new SilentOutput()).RunTarget("a:build:prod"), TaskCreationOptions.LongRunning);
        await UntilAsync(() => _workspace.Files.Read("../started") is not null);
        var dev = Task.Factory.StartNew(() => _workspace.Engine(log).RunTarget("a:build:dev"), TaskCreationOptions.LongRunning);
        await UntilAsync(() => log.ToString().Contains($"waits for a:build:prod in another build (process {Environment.ProcessId})"));
        _workspace.Write("../go", "");
        await Task.WhenAll(prod, dev);

        Assert.All(["prod", "dev"], configuration =>
        {
            Assert.Contains("from the cache", _workspace.Run($"a:build:{configuration}").Output);
            Assert.Equal($"{configuration}\n", _workspace.Files.Read("dist/out"));
        });
    }

    [FactNeeding("sh")]
    public void Parallel_steps_that_share_a_folder_store_only_their_own_files()
    {
        foreach (var name in new[] { "a", "b" })
        {
            Target($"'command': 'mkdir -p dist; sleep 0.2; cp {name}/in dist/{name}; sleep 0.2'", name).Write($"{name}/in", "1");
        }

        _workspace.Run("build", "parallel=2").Succeeds();

        Assert.Contains("from the cache", _workspace.Shell("rm -r dist").Run("a:build").Output);
        Assert.Equal("a", Path.GetFileName(Assert.Single(Directory.GetFiles(_workspace.Files["dist"]))));
    }

    [TheoryNeeding("sh", "git")]
    [InlineData("docs", "chmod -R a+r docs")]
    [InlineData("dist", "chmod -R a+r dist")]
    [InlineData("docs", "cp -R docs copy; rm -r docs; mv copy docs")]
    [InlineData("dist", "cp -R dist copy; rm -r dist; mv copy dist")]
    [InlineData("docs", "echo >> docs/guide; echo >> docs/new")]
    public void A_step_that_passes_over_a_users_files_does_not_come_to_own_them(string folder, string pass)
    {
        _workspace.Json("a/project.json", $"{{'targets': {{'build': {{'command': 'cp a/in {folder}/api; {pass}', 'cache': true, 'outputs': ['{folder}']}}}}}}")
            .Write("a/in", "1").Write($"{folder}/guide", "old").Write($"{folder}/api", "").Commit().Run("build").Succeeds();
        _workspace.Write($"{folder}/guide", "edited").Write($"{folder}/new", "added").Write("a/in", "2").Run("build").Succeeds();

        _workspace.Write("a/in", "1").Run("build").Succeeds();

        Assert.Equal(["1", "edited", "added"], new[] { "api", "guide", "new" }.Select(name => _workspace.Files.Read($"{folder}/{name}")?.Trim()));
    }

    [FactNeeding("sh")]
    public void An_output_that_a_run_wrote_again_unchanged_comes_back_from_the_cache()
    {
        Target("'command': 'echo run >> $TRACE; mkdir -p dist; echo 1 > dist/out'").Write("dist/out", "1\n").Run("build").Succeeds();

        Assert.Empty(_workspace.Shell("rm -r dist").Run("build").Trace);
        Assert.Equal("1\n", _workspace.Files.Read("dist/out"));
    }

    [TheoryNeeding("sh", "git")]
    [InlineData("git add -f dist; git commit -qm kept", "a:build")]
    [InlineData("true", "b:build")]
    public void A_hit_keeps_an_old_output_that_git_or_another_target_has_taken_over(string action, string target)
    {
        Target("'command': 'mkdir -p dist; cp a/src/* dist'").Write("a/src/x", "");
        Target("'command': 'mkdir -p dist; cp b/lib dist'", "b").Write("b/lib", "shared").Commit().Run("a:build").Succeeds();
        _workspace.Write("a/src/lib", "shared").Run("a:build").Succeeds();
        _workspace.Shell(action).Run(target).Succeeds();

        _workspace.Shell("rm a/src/lib").Run("a:build").Succeeds();

        Assert.Equal("shared", _workspace.Files.Read("dist/lib"));
    }

    [FactNeeding("sh")]
    public void Packages_that_an_incremental_tool_left_in_place_come_back()
    {
        Target("'command': 'mkdir -p dist/node_modules; cp a/in dist; [ -e dist/node_modules/m ] || echo m > dist/node_modules/m'");
        _workspace.Write("a/in", "1").Run("build").Succeeds();
        _workspace.Write("a/in", "2").Run("build").Succeeds();

        _workspace.Shell("rm -r dist").Run("build").Succeeds();

        Assert.Equal("m\n", _workspace.Files.Read("dist/node_modules/m"));
    }

    [FactNeeding("sh")]
    public void Packages_that_an_earlier_step_generates_are_in_the_key()
    {
        _workspace.Write(".gitignore", "dist\ngen\n").Json("a/project.json", """
            {'targets': {
              'gen': {'command': 'mkdir -p a/gen/node_modules; cp spec a/gen/node_modules/m', 'outputs': ['{projectRoot}/gen']},
              'build': {'command': 'mkdir -p dist; cp a/gen/node_modules/m dist', 'cache': true, 'dependsOn': ['gen'], 'outputs': ['dist']}}}
            """).Write("spec", "1").Run("build").Succeeds();

        _workspace.Write("spec", "2").Run("build").Succeeds();

        Assert.Equal("2", _workspace.Files.Read("dist/m"));
    }

    [FactNeeding("sh")]
    public void A_hit_names_what_it_deletes_and_a_run_why_it_was_no_hit()
    {
        Target("'command': 'rm -rf dist; cp -R a/src dist'").Write("a/src/x", "").Run("build");
        _workspace.Write("a/src/y", "").Run("build");

        Assert.Contains("Deleted dist/y, which an earlier run of this target wrote.", _workspace.Shell("rm a/src/y").Run("build").Output);
        Assert.Contains("because dist/mine lies among its outputs", _workspace.Write("dist/mine", "").Run("build").Output);
    }

    [TheoryNeeding("sh")]
    [InlineData("true", "The output 'dist' of a:build matches nothing")]
    [InlineData("mkdir dist; mkfifo dist/pipe", "a:build is not cached, because its output dist/pipe cannot be read as a file.")]
    [InlineData("mkdir dist; date > a/log", "a:build is not cached, because a/log changed while it ran.")]
    public void A_step_that_leaves_nothing_to_bring_back_says_so(string command, string message)
    {
        var output = new Messages();
        _workspace.Json("a/project.json", $"{{'targets': {{'build': {{'command': '{command}', 'cache': true, 'outputs': ['dist']}}}}}}");
        new Engine(_workspace.Settings, _workspace.Files.Root, Flags.None, output, new HostServices()).RunTarget("build");
        Assert.Contains(output.Normal, line => line.Contains(message));
    }

    [Theory]
    [InlineData("'outputs': ['{projectroot}/dist']", "unknown token {projectroot}. Did you mean '{projectRoot}'?")]
    [InlineData("'outputs': ['dist/{option.name}']", "unknown token {option.name}. Did you mean '{options.name}'?")]
    [InlineData("'inputs': ['{workspaceRoot}/{projectname}/*']", "unknown token {projectname}. Did you mean '{projectName}'?")]
    public void An_unknown_token_is_an_error(string patterns, string message) =>
        Assert.Contains(message, _workspace.Json("a/project.json", $"{{'targets': {{'build': {{'command': 'x', 'cache': true, {patterns}}}}}}}").Run("build").Output);

    [FactNeeding("sh")]
    public void An_empty_variable_is_not_a_missing_one()
    {
        Target("'command': 'mkdir -p dist; echo ${MODE-unset} > dist/out', 'inputs': [{'env': 'MODE'}]").Run("build");
        _workspace.Environment["MODE"] = "";
        _workspace.Run("build");
        Assert.Equal("\n", _workspace.Files.Read("dist/out"));
    }

    [TheoryNeeding("sh", "linux")]
    [InlineData("a/$(printf 'x\\377')")]
    [InlineData("a/$(printf 'x\\377')/file")]
    public void A_step_with_a_file_that_cannot_be_read_by_its_name_is_not_cached(string path)
    {
        Target("'command': 'echo ran >> $TRACE; mkdir -p dist'").Shell($"f={path}; mkdir -p $(dirname $f); echo 1 > $f").Run("build");
        var second = _workspace.Run("build");
        _workspace.Shell("rm -r a/x*");
        Assert.Equal(["ran"], second.Trace);
        Assert.Contains("cannot be read by its name", second.Output);
    }

    [FactNeeding("sh")]
    public void Entries_of_the_first_release_are_misses_and_make_room()
    {
        Target("'command': 'echo ran >> $TRACE; mkdir -p dist'").Run("build");
        var entry = Assert.Single(Directory.GetFiles(_workspace.Files[".boat/cache"]));
        _workspace.Shell($"mkdir ../v1; tar -xzOf '{entry}' > ../v1/manifest; tar -czf '{entry}' -C .. v1/manifest; head -c 200000 /dev/urandom > .boat/cache/old.boat.tgz");
        _workspace.Environment["BOAT_MAX_CACHE_SIZE"] = "100KB";

        Assert.Equal(["ran"], _workspace.Run("build").Succeeds().Trace);
        Assert.Equal([entry], Directory.GetFiles(_workspace.Files[".boat/cache"]));
    }

    [TheoryNeeding("sh", "git")]
    [InlineData("echo 2 > p0/in")]
    [InlineData("mkdir ../new; echo 2 > ../new/in; mv ../new p0/sub")]
    [InlineData("echo 2 > ../outside")]
    [InlineData("git add -f p0/hidden.log")]
    [InlineData("echo !hidden.log > p0/.gitignore")]
    public void What_an_uncached_step_changes_far_away_is_seen_however_many_have_run_before(string edit)
    {
        const int projects = 12;
        _workspace.Write(".gitignore", "*.log\n").Write("p0/in", "1").Write("p0/hidden.log", "1").Write("../outside", "1").Shell("ln -s ../../outside p0/link");
        for (var index = 0; index < projects; index++)
        {
            _workspace.Json($"p{index}/project.json", $$$"""
                {'implicitDependencies': '{{{(index == 0 ? "" : $"p{index - 1}")}}}', 'targets': {
                  'before': {'command': '{{{(index == projects - 1 ? "sh ../edit" : "true")}}}', 'dependsOn': ['^build']},
                  'build': {'command': 'echo p{{{index}}} >> $TRACE', 'cache': true, 'dependsOn': ['before']} } }
                """);
        }

        _workspace.Write("../edit", "").Commit().Run("build").Succeeds();
        Assert.Empty(_workspace.Run("build").Trace);
        Assert.Equal([$"p{projects - 1}"], _workspace.Write("../edit", edit).Run("build").Trace);
    }

    public void Dispose() => _workspace.Dispose();

    private static async Task UntilAsync(Func<bool> condition)
    {
        for (var waited = 0; !condition(); waited++)
        {
            Assert.InRange(waited, 0, 1200);
            await Task.Delay(50);
        }
    }

    private DiskWorkspace Target(string members, string project = "a") =>
        _workspace.Json($"{project}/project.json", $"{{'targets': {{'build': {{{members}, 'cache': true, 'outputs': ['{{workspaceRoot}}/dist']}}}}}}");

    private sealed class Messages : Output
    {
        public List<string> Normal { get; } = [];

        public override bool IsVerbose => false;

        public override void Write(OutputKind kind, string text) => Normal.AddRange(kind == OutputKind.Verbose ? [] : [text]);

        public override void ShowStatus(string text)
        {
        }
    }
}
