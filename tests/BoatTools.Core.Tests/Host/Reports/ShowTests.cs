using Newtonsoft.Json.Linq;

namespace BoatTools.Tests.Reports;

public sealed class ShowTests : IDisposable
{
    private readonly DiskWorkspace _workspace = new DiskWorkspace()
        .Json("nx.json", "{'targetDefaults': {'zip': {'options': {'level': 1, 'cwd': 'out'}}}}")
        .Json("app/project.json", """
            {'targets': {
            'zip': {'command': 'zip', 'options': {'key': ''}, 'configurations': {'prod': {'level': 9}}},
            'odd': {'executor': 'absent:thing'},
            'build': {CHAIN, 'options': {'stages': {'package': {'explicit': true, 'targets': ['zip']}}}}}}
            """);

    [Fact]
    public void Each_option_names_the_place_that_it_came_from()
    {
        var output = _workspace.Run("boat:show", "name=app:zip:prod", "key=hunter2").Output;
        Assert.Contains("cwd = \"out\"  (nx.json:1:60)", output);
        Assert.Contains("level = 9  (app/project.json:2:88)", output);
        Assert.Contains("key = \"(given as a flag)\"  (--key)", output);
    }

    [Fact]
    public void The_plan_follows_the_flags_and_can_go_to_a_file()
    {
        _workspace.Run("boat:show", "name=build", "run=package", "json", "file=out/plan.json");
        var plan = JObject.Parse(_workspace.Files.Read("out/plan.json"))["plan"];
        Assert.Equal(["app:zip package", "app:build ", "build "], plan.Select(step => $"{step["name"]} {step["stage"]}"));
    }

    [Fact]
    public void A_target_that_cannot_run_is_shown_with_the_reason()
    {
        var outcome = _workspace.Run("boat:show", "project=app", "name=odd");
        Assert.True(outcome.Succeeded);
        Assert.Matches(@"It cannot run\s+app/project.json:3:8: .*absent:thing", outcome.Output);
    }

    [Theory]
    [InlineData("{'command': 'zip'}", "neither it nor targetDefaults sets \"cache\" to true")]
    [InlineData("{'command': 'zip', 'cache': false}", "lib/project.json:1:48 sets \"cache\" to false")]
    [InlineData("{'command': 'zip', 'continuous': true}", "it runs until it is stopped")]
    [InlineData("{CHAIN}", "a chain has no work of its own")]
    public void It_says_why_a_target_is_not_cached(string target, string reason)
    {
        _workspace.Json("lib/project.json", $"{{'targets': {{'go': {target}, 'kept': {{'command': 'zip', 'cache': true}} }} }}");

        Assert.Contains($"It is not cached, because {reason}", _workspace.Run("boat:show", "name=lib:go").Output);
        Assert.DoesNotContain("not cached", _workspace.Run("boat:show", "name=lib:kept").Output);
    }

    public void Dispose() => _workspace.Dispose();
}
