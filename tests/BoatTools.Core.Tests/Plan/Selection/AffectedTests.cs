namespace BoatTools.Tests.Selection;

public sealed class AffectedTests : IDisposable
{
    private readonly DiskWorkspace _workspace = new DiskWorkspace()
        .Json("lib/project.json", "{'targets': {'publish': {'command': 'echo publish >> $TRACE'}, 'test': {'command': 'echo lib >> $TRACE'}}}")
        .Json("app/project.json", "{'targets': {'release': {CHAIN, 'options': {'targets': ['lib:publish']}}, 'test': {'executor': 'absent:thing'}}}");

    [FactNeeding("sh", "git")]
    public void A_chain_is_affected_through_a_member_in_another_project()
    {
        _workspace.Commit();
        Assert.Empty(_workspace.Run("release", "affected").Trace);
        Assert.Equal(["publish"], _workspace.Write("lib/new.txt", "").Run("release", "affected").Trace);
    }

    [FactNeeding("sh", "git")]
    public void A_fault_in_an_unaffected_target_does_not_matter() => Assert.Equal(["lib"], _workspace.Commit().Write("lib/new.txt", "").Run("test", "affected").Trace);

    [FactNeeding("sh", "git")]
    public void A_shallow_clone_is_told_how_to_get_its_history()
    {
        _workspace.Commit().Shell("""
            git checkout -qb topic; git commit -qm one --allow-empty; git commit -qm two --allow-empty
            git clone -q --depth 1 --no-single-branch "file://$PWD" ../clone; rm -rf .git; mv ../clone/.git .
            """);
        Assert.Contains("git fetch --unshallow", _workspace.Run("release", "affected").Output);
    }

    [TheoryNeeding("sh", "git")]
    [InlineData("base=mian", "Did you mean 'main'?")]
    [InlineData("base=--output=x", "is no commit")]
    [InlineData("projects=lbi", "Did you mean 'lib'?")]
    public void A_wrong_name_is_explained(string flag, string message)
    {
        var outcome = _workspace.Commit().Run("publish", "affected", flag);
        Assert.False(outcome.Succeeded);
        Assert.Contains(message, outcome.Output);
    }

    [FactNeeding("sh", "git")]
    public void Show_lists_the_affected_projects() =>
        Assert.Matches(@"(?s)\napp \(app\).*\n1 project\b", _workspace.Commit().Write("app/new.txt", "").Run("boat:show", "affected").Output);

    [TheoryNeeding("sh", "git")]
    [InlineData("echo '{ }' > base.json", "a b")]
    [InlineData("echo 2 > shared/deep/s.ts", "a")]
    [InlineData("git rm -q b/kept.log", "b")]
    [InlineData("echo 2 > b/untracked.log", "")]
    [InlineData("echo X=1 > b/.env.x", "b")]
    [InlineData("cd vendor; echo 2 > used; git commit -qam used", "b")]
    [InlineData("cd vendor; echo 2 > unused; git commit -qam unused", "")]
    public void A_change_selects_the_steps_whose_keys_it_changes(string edit, string steps)
    {
        using var workspace = new DiskWorkspace().Write(".gitignore", "*.log\n").Json("base.json", "{}")
            .Json("nx.json", "{'extends': './base.json', 'targetDefaults': {'x': {'cache': true}}}")
            .Json("a/project.json", "{'targets': {'x': {'command': 'echo a >> $TRACE', 'inputs': ['{projectRoot}/**/*.ts']}}}")
            .Json("b/project.json", "{'targets': {'x': {'command': 'echo b >> $TRACE', 'inputs': ['{projectRoot}/*.log', '{workspaceRoot}/vendor/used']}}}")
            .Write("shared/deep/s.ts", "1").Write("b/kept.log", "1").Write("vendor/used", "1").Write("vendor/unused", "1")
            .Shell("ln -s ../shared a/linked; cd vendor; git init -q; git add .; git commit -qm start")
            .Commit().Shell("git add -f b/kept.log; git commit -qm kept");
        workspace.Run("x").Succeeds();

        workspace.Shell(edit);

        Assert.Equal(steps, string.Join(' ', workspace.Run("x", "affected", "skip-cache").Succeeds().Trace));
        Assert.Equal(steps, string.Join(' ', workspace.Run("x").Trace));
    }

    [FactNeeding("sh", "git")]
    public void An_edit_to_a_committed_output_of_a_dependency_selects_the_step_that_takes_it()
    {
        using var workspace = new DiskWorkspace().Write("out/api", "1")
            .Json("a/project.json", "{'targets': {'x': {'command': 'echo a >> $TRACE', 'dependsOn': ['b:gen'], 'inputs': [{'dependentTasksOutputFiles': '**/*'}]}}}")
            .Json("b/project.json", "{'targets': {'gen': {'command': 'true', 'outputs': ['out']}}}").Commit();

        Assert.Equal(["a"], workspace.Write("out/api", "2").Run("x", "affected").Succeeds().Trace);
    }

    public void Dispose() => _workspace.Dispose();
}
