using BoatTools.Caching;
using BoatTools.Diagnostics;
using BoatTools.DotNet.Projects;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Logging;
using BoatTools.Outputs;
using BoatTools.Processes;
using BoatTools.Selection;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Tests.Caching;

/// <summary>How a pattern is spelled, and what Windows does otherwise. The steps need no shell.</summary>
public sealed class SpellingTests : IDisposable
{
    private readonly DiskWorkspace _workspace = new DiskWorkspace().Write(".gitignore", "OUT\nout\n").Write("a/src/deep/one.txt", "1");
    private int _runs;

    public SpellingTests() => _workspace.Settings.AddExecutor<JObject>("test:copy", (_, _) =>
    {
        _runs++;
        _workspace.Write("a/out/deep/made.txt", _workspace.Files.Read("a/src/deep/one.txt"));
    });

    [Theory]
    [InlineData(@"{projectRoot}\src\deep\one.txt", @"{projectRoot}\out")]
    [InlineData(@"{projectRoot}\src\**\*.txt", @"{workspaceRoot}\a\out\deep\*.txt")]
    [InlineData(@"{workspaceRoot}/a\src/**", @"{projectName}\out\**")]
    public void A_backslash_separates_folders_on_every_system(string input, string output) => AssertCachedAndAffected(input, output);

    [TheoryNeeding("windows")]
    [InlineData("{projectRoot}/SRC/Deep/ONE.txt", "{projectRoot}/OUT")]
    [InlineData("{projectRoot}/src/**/*.TXT", "{projectRoot}/out/**/MADE.*")]
    [InlineData("{workspaceRoot}/A/Src/**", "{projectRoot}/out")]
    public void Letter_case_is_ignored_where_the_file_system_ignores_it(string input, string output)
    {
        AssertCachedAndAffected(input, output);
        Assert.True(IsAffectedBy("A/sRc/DEEP/One.txt"));
        Assert.True(new FileWalker(_workspace.Files.Root, FileConventions.None).Ignores("a/Out/x"));
    }

    [FactNeeding("windows")]
    public void A_copy_ignores_letter_case_too()
    {
        _workspace.Json("a/project.json", "{'targets': {'x': {'executor': 'files:copy', 'options': {'from': 'a/src', 'to': 'out', 'include': ['DEEP/*.TXT']}}}}");
        _workspace.Run("x").Succeeds();
        Assert.Equal("1", _workspace.Files.Read("out/deep/one.txt"));
    }

    [FactNeeding("linux")]
    public void Letter_case_counts_where_the_file_system_tells_it_apart()
    {
        Define("{projectRoot}/src/**/*.TXT", "{projectRoot}/out");
        Assert.False(IsAffectedBy("a/src/deep/one.txt"));
        Assert.True(IsAffectedBy("a/src/deep/one.TXT"));
    }

    [FactNeeding("windows")]
    public void A_linked_source_counts_however_its_project_spells_it()
    {
        var files = new DiskFiles(_workspace.Files.Root);
        var project = new Project("a", "a") { OutsideFiles = [new Glob("", "shared/assemblyinfo.cs")] };
        var workspace = new Workspace(files, [project], new WorkspaceSettings([], [], [], new Faults()), []);
        Assert.True(new InputReader(workspace, new Faults()).Group(project, "default").Counts(new SeenPath("Shared/AssemblyInfo.cs", null)));
    }

    [Fact]
    public void A_kept_hash_serves_the_next_run_until_the_file_changes_in_any_way()
    {
        var file = _workspace.Files["a/src/deep/one.txt"];
        var written = File.GetLastWriteTimeUtc(file);
        Assert.True(SpinWait.SpinUntil(() => FileStamp.Of(file).IsSettledAt(FileStamp.Now), TimeSpan.FromSeconds(10)));
        var first = new FileHashes(_workspace.Files.Root);
        first.Of(file);
        first.Save();

        using (File.Open(file, FileMode.Open, FileAccess.Read, FileShare.None))
        {
            Assert.Equal(Digest.Of("1"), new FileHashes(_workspace.Files.Root).Of(file));
        }

        File.WriteAllText(file, "2");
        File.SetLastWriteTimeUtc(file, written);
        Assert.Equal(Digest.Of("2"), new FileHashes(_workspace.Files.Root).Of(file));
    }

    [FactNeeding("windows")]
    public async Task A_hit_waits_for_a_file_that_a_scanner_holds_for_a_moment()
    {
        Define("{projectRoot}/src/**", "{projectRoot}/out");
        Run();
        _workspace.Write("a/out/deep/made.txt", "damaged");
        var scanner = File.Open(_workspace.Files["a/out/deep/made.txt"], FileMode.Open, FileAccess.Read, FileShare.Read);
        var building = Task.Run(Run);
        Assert.True(SpinWait.SpinUntil(() => building.IsCompleted || Directory.GetFiles(_workspace.Files[".boat/staging"]).Length > 0, TimeSpan.FromMinutes(1)));
        await Task.Delay(300);
        await scanner.DisposeAsync();

        Assert.Equal((1, "1"), (await building, _workspace.Files.Read("a/out/deep/made.txt")));
    }

    [Fact]
    public void A_link_is_restored_only_by_a_user_who_may_make_one()
    {
        var root = _workspace.Files.Root;
        var hashes = new FileHashes(root);
        var plan = new HitPlan([new OutputEntry("link", FileKind.Link, 0, 0, "a")], new Footprint(OutputSet.Of(["link"])), "step", new CheckoutState(hashes, new Ledgers(hashes), _ => true));

        var mayLink = Record.Exception(() => File.CreateSymbolicLink(Path.Join(root, "trial"), ".gitignore")) is null && File.Exists(Path.Join(root, "trial"));
        Assert.Equal(mayLink ? null : "link is a link, and this user may make none", plan.Obstacle);
    }

    [FactNeeding("windows")]
    public void A_program_with_a_dot_in_its_name_is_found_by_PATHEXT()
    {
        var environment = new Dictionary<string, string> { ["PATH"] = $"\"{_workspace.Files["bin"]}\"", ["PATHEXT"] = ".EXE;.cmd;" };
        _workspace.Write("bin/my.tool", "#!/bin/sh").Write("bin/my.tool.cmd", "");
        Assert.All(["my.tool", "my.tool.cmd"], name => Assert.Equal(_workspace.Files["bin/my.tool.cmd"], Variable.FindProgram(name, environment)));
    }

    public void Dispose() => _workspace.Dispose();

    private void AssertCachedAndAffected(string input, string output)
    {
        Define(input, output);
        Assert.Equal(1, Run());
        Directory.Delete(_workspace.Files["a/out"], recursive: true);
        _workspace.Write("a/other.md", "no input");
        Assert.Equal((1, "1"), (Run(), _workspace.Files.Read("a/out/deep/made.txt")));
        _workspace.Write("a/src/deep/one.txt", "2");
        Assert.Equal(2, Run());
        Assert.Equal((true, false), (IsAffectedBy("a/src/deep/one.txt"), IsAffectedBy("a/other.md")));
    }

    private void Define(string input, string output) => _workspace.Json(
        "a/project.json",
        $"{{'targets': {{'build': {{'executor': 'test:copy', 'cache': true, 'inputs': ['{input}'], 'outputs': ['{output}']}}}}}}".Replace(@"\", @"\\"));

    private int Run()
    {
        _workspace.Run("a:build").Succeeds();
        return _runs;
    }

    private bool IsAffectedBy(string path) => AffectedSteps.Find(_workspace.Engine(new SilentOutput()).GetPlan("a:build"), [path]).Count > 0;
}
