using BoatTools.Logging;
using BoatTools.Planning;

namespace BoatTools.Tests.Caching;

public sealed class CacheTests : IDisposable
{
    private readonly DiskWorkspace _workspace = new DiskWorkspace().Write(".gitignore", "dist\n.env\n").Write("app/in.txt", "one").Write("lib/in.txt", "lib").Json("lib/project.json", "{}");

    [TheoryNeeding("sh")]
    [InlineData("app/in.txt")]
    [InlineData("lib/in.txt")]
    public void An_input_that_changes_while_the_step_runs_is_not_stored_even_if_it_changes_back(string file)
    {
        Target($"[ -z $EDIT ] || {{ cp -p {file} ../old; echo two > {file}; }}; cat {file} > dist/out; [ -z $EDIT ] || cp -p ../old {file}");
        _workspace.Environment["EDIT"] = "1";
        Assert.Contains($"not cached, because {file} changed while it ran", _workspace.Run("build").Output);
        _workspace.Environment.Remove("EDIT");
        Assert.Equal(["ran"], _workspace.Run("build").Trace);
        Assert.Equal(_workspace.Files.Read(file), _workspace.Files.Read("dist/out"));
    }

    [TheoryNeeding("sh")]
    [InlineData("true")]
    [InlineData("false")]
    public void A_file_that_an_earlier_step_writes_is_seen(string earlierIsCached)
    {
        _workspace.Json("app/project.json", $$$"""
            {'targets': {
              'look': {'command': 'cat app/*.txt >> $TRACE; echo >> $TRACE', 'cache': true},
              'gen': {'command': 'printf two > app/new.txt', 'cache': {{{earlierIsCached}}}, 'outputs': ['{projectRoot}/new.txt']},
              'all': {CHAIN, 'options': {'targets': ['look', 'gen', 'look']} } } }
            """);
        Assert.Equal(["one", "onetwo"], _workspace.Run("all").Trace);
    }

    [TheoryNeeding("sh")]
    [InlineData("echo two > app/in.txt", "the file app/in.txt changed")]
    [InlineData("chmod +x app/in.txt", "the file app/in.txt changed")]
    [InlineData("echo two > lib/in.txt", "a file of lib or of what it depends on changed")]
    [InlineData("echo SECRET=hunter2 > .env", "the variable SECRET changed")]
    [InlineData("echo two > linked/file", "the file app/link changed")]
    public void A_miss_says_which_input_changed(string edit, string reason)
    {
        Target("true").Write("linked/file", "one").Shell("ln -s ../linked app/link").Run("build");
        var outcome = _workspace.Shell(edit).Run("build");
        Assert.Contains($"Not in the cache: {reason}.", outcome.Output);
        Assert.DoesNotContain("hunter2", outcome.Output);
    }

    [FactNeeding("sh")]
    public void Projects_in_a_cycle_see_each_others_files()
    {
        Target("true").Json("lib/project.json", "{'implicitDependencies': ['app', 'low']}").Json("low/project.json", "{'implicitDependencies': ['lib']}").Run("build");
        Assert.Empty(_workspace.Run("build").Trace);
        Assert.Equal(["ran"], _workspace.Write("low/new", "").Run("build").Trace);
    }

    [FactNeeding("sh")]
    public void The_key_does_not_depend_on_where_the_checkout_is()
    {
        Target("ln -sf $PWD/app/in.txt dist/link").Run("build");
        using var other = new DiskWorkspace("elsewhere").Shell($"cp -R '{_workspace.Files.Root}/.' .; rm -r dist");
        Assert.Empty(other.Run("build").Trace);
        Assert.Equal(other.Files["app/in.txt"], new FileInfo(other.Files["dist/link"]).LinkTarget);
    }

    [FactNeeding("sh")]
    public void A_hit_rewrites_only_what_differs_and_leaves_a_link_in_its_way_to_the_step()
    {
        Target("echo a > dist/a; mkdir -p dist/sub; echo b > dist/sub/b").Run("build");
        _workspace.Shell("touch -t 200101010000 dist/a; rm -r dist/sub");
        Assert.Empty(_workspace.Run("build").Trace);
        Assert.Equal(2001, File.GetLastWriteTime(_workspace.Files["dist/a"]).Year);
        Assert.Equal("b\n", _workspace.Files.Read("dist/sub/b"));

        // The link is the user's, so it is for the step to say what becomes of it.
        var outcome = _workspace.Shell("rm -r dist/sub; mkdir ../outside; ln -s ../../outside dist/sub").Run("build");
        Assert.Equal(["ran"], outcome.Trace);
        Assert.Contains("dist/sub has been replaced by something of another kind", outcome.Output);
        Assert.NotNull(new FileInfo(_workspace.Files["dist/sub"]).LinkTarget);
    }

    [FactNeeding("sh")]
    public void An_entry_that_is_cut_or_altered_anywhere_never_gives_a_wrong_output()
    {
        Target("seq 3000 > dist/a; echo b > dist/b").Run("build");
        var (entry, right) = (Assert.Single(Entries()), _workspace.Files.Read("dist/a"));
        var whole = File.ReadAllBytes(entry);
        var (random, reruns) = (new Random(1), 0);
        for (var round = 0; round < 40; round++)
        {
            var (damaged, at) = ((byte[])whole.Clone(), random.Next(whole.Length));
            damaged[at] ^= 0x55;
            File.WriteAllBytes(entry, round % 2 == 0 ? damaged : whole[..at]);
            Directory.Delete(_workspace.Files["dist"], recursive: true);
            var outcome = _workspace.Run("build");
            Assert.True(outcome.Succeeded, outcome.Output);
            Assert.Equal([right, "b\n"], [_workspace.Files.Read("dist/a"), _workspace.Files.Read("dist/b")]);
            reruns += outcome.Trace.Length;
        }

        Assert.InRange(reruns, 30, 40);
    }

    [FactNeeding("sh")]
    public void The_entries_that_were_used_longest_ago_make_room()
    {
        Target("head -c 40000 /dev/urandom > dist/a").Json("nx.json", "{'maxCacheSize': '100KB'}");
        foreach (var text in new[] { "1", "2", "1", "3" })
        {
            Entries().ToList().ForEach(entry => File.SetLastWriteTime(entry, File.GetLastWriteTime(entry).AddHours(-1)));
            _workspace.Write("app/in.txt", text).Run("build");
        }

        Assert.Equal(2, Entries().Length);
        Assert.Empty(_workspace.Write("app/in.txt", "1").Run("build").Trace);
        Assert.Equal(["ran"], _workspace.Write("app/in.txt", "2").Run("build").Trace);
    }

    [FactNeeding("sh")]
    public void Reset_empties_the_cache()
    {
        Target("true").Run("build");
        Assert.True(_workspace.Run("boat:reset").Succeeded);
        Assert.Equal(["ran"], _workspace.Run("build").Trace);
    }

    [FactNeeding("sh")]
    public async Task Four_builds_can_share_one_cache()
    {
        Target("cp app/in.txt dist/out; seq 20000 > dist/big").Environment["BOAT_CACHE_DIRECTORY"] = _workspace.Files["../shared"];
        await Task.WhenAll(Enumerable.Range(0, 4).Select(seed => Task.Factory.StartNew(() =>
        {
            using var checkout = new DiskWorkspace().Shell($"cp -R '{_workspace.Files.Root}/.' .");
            (checkout.Environment["BOAT_CACHE_DIRECTORY"], checkout.Environment["BOAT_MAX_CACHE_SIZE"]) = (_workspace.Files["../shared"], "200KB");
            foreach (var text in new Random(seed).GetItems(["a", "b", "c", "d", "e", "f"], 25))
            {
                var outcome = checkout.Write("app/in.txt", text).Run("build");
                Assert.True(outcome.Succeeded && !outcome.Output.Contains("could not be used"), outcome.Output);
                Assert.Equal(text, checkout.Files.Read("dist/out"));
            }
        }, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
    }

    [FactNeedingMounts]
    public void A_full_disk_costs_a_warning_and_leaves_no_entry()
    {
        Target("head -c 300000 /dev/urandom > dist/a").Shell("mkdir .boat; mount -t tmpfs -o size=64k none .boat");
        try
        {
            var outcome = _workspace.Run("build");
            Assert.True(outcome.Succeeded, outcome.Output);
            Assert.Contains("No space left on device", outcome.Output);
            Assert.Empty(Directory.GetFiles(_workspace.Files[".boat/cache"]));

            // With the entry elsewhere, it is the restore that finds no room.
            _workspace.Environment["BOAT_CACHE_DIRECTORY"] = "../roomy";
            _workspace.Run("build");
            Assert.Equal(["ran"], _workspace.Shell("rm -r dist").Run("build").Trace);
            Assert.Equal(300000, new FileInfo(_workspace.Files["dist/a"]).Length);
        }
        finally
        {
            _workspace.Shell("umount .boat");
        }
    }

    [FactNeeding("sh")]
    public void What_was_read_ahead_is_forgotten_when_a_script_task_comes()
    {
        using var workspace = new DiskWorkspace().Write("a/in", "old")
            .Json("a/project.json", "{'targets': {'x': {'command': 'cat a/in >> $TRACE', 'cache': true, 'dependsOn': ['Edit']}}}");
        foreach (var text in new[] { "old", "new" })
        {
            var engine = workspace.Engine(new SilentOutput());
            engine.UseScripts([new ScriptTask("Edit", () => workspace.Write("a/in", text))]);
            var plan = engine.GetPlan("a:x");
            using var run = engine.Runner.Start(plan);
            run.Steps.Walk(plan.Steps);
        }

        Assert.Equal("oldnew", workspace.Files.Read("../trace"));
    }

    [FactNeeding("sh")]
    public void An_edit_by_a_script_task_that_the_host_ran_without_saying_so_is_seen()
    {
        using var workspace = new DiskWorkspace().Json("a/project.json", """
            {'targets': {
              'first': {'executor': 'nx:noop', 'cache': true},
              'x': {'command': 'cat a/in >> $TRACE', 'cache': true},
              'all': {CHAIN, 'options': {'targets': ['first', 'Edit', 'x']}}}}
            """);
        workspace.Write("a/in", "old");
        foreach (var edits in new[] { false, true })
        {
            var engine = workspace.Engine(new SilentOutput());
            engine.UseScripts([new ScriptTask("Edit", () => { })]);
            var plan = engine.GetPlan("a:all");
            using var run = engine.Runner.Start(plan);
            run.Steps.Walk(plan.Steps.Take(1));
            if (edits)
            {
                workspace.Write("a/in", "new");
            }

            run.Steps.Walk(plan.Steps.Skip(2));
        }

        Assert.Equal("oldnew", workspace.Files.Read("../trace"));
    }

    public void Dispose() => _workspace.Dispose();

    private string[] Entries() => Directory.Exists(_workspace.Files[".boat/cache"]) ? Directory.GetFiles(_workspace.Files[".boat/cache"]) : [];

    private DiskWorkspace Target(string command) => _workspace.Json("app/project.json", $$$"""
        {'implicitDependencies': ['lib'], 'targets': {'build': {'command': 'echo ran >> $TRACE; mkdir -p dist; {{{command}}}', 'cache': true, 'outputs': ['{workspaceRoot}/dist']} } }
        """);

    private sealed class FactNeedingMountsAttribute : FactAttribute
    {
        public FactNeedingMountsAttribute()
        {
            using var folder = new TempFolder();
            using var probe = OperatingSystem.IsLinux() ? System.Diagnostics.Process.Start("sh", ["-c", "mount -t tmpfs none \"$0\" 2> /dev/null && umount \"$0\"", folder.Root]) : null;
            probe?.WaitForExit();
            Skip = probe?.ExitCode == 0 ? null : "This needs the right to mount a small file system.";
        }
    }
}
