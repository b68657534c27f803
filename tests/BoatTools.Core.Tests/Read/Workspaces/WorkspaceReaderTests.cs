using BoatTools.Ecosystems;
using BoatTools.Options;
using BoatTools.Workspaces;
using BoatTools.Workspaces.Reading;
using NJsonSchema;

namespace BoatTools.Tests.Workspaces;

public sealed class WorkspaceReaderTests
{
    private readonly MemoryWorkspace _workspace = new();

    [Fact]
    public void Faults_in_several_files_are_reported_together()
    {
        _workspace.File("a/project.json", "{'targets': []}").File("b/project.json", "{").File("c/project.json", "{'targets': {'x': {'command': 'x', 'cache': 'yes'}}}");
        var faults = Assert.Throws<BoatException>(_workspace.Read).Faults.Where(fault => !fault.IsAdvice).Select(fault => fault.ToString()).Order();
        Assert.Equal(
            ["a/project.json:1:13: 'targets' must be an object, not a list.", "b/project.json:1:2: The file ends before an object's closing brace.", "c/project.json:1:45: 'cache' must be true or false, not a string."],
            faults);
    }

    [Fact]
    public void Nx_json_replaces_the_keys_of_the_file_that_it_extends()
    {
        _workspace.File("nx.json", "{'extends': './eng/base.json', 'parallel': 2}").File("eng/base.json", "{'extends': 'nx/presets/npm.json', 'parallel': 9, 'targetDependencies': {'b': [{'target': 'a', 'projects': 'self'}]}}");
        Assert.Equal("app:a, app:b", _workspace.Project("app", "", "a", "b").Order("b"));
        Assert.Equal(2, _workspace.Read().Settings.Parallel);
    }

    [Theory]
    [InlineData("{'extends': './nx.json'}", "circle")]
    [InlineData("{'extends': '@team/config/nx.json'}", "Install the workspace's npm packages")]
    [InlineData("{'boat': {'inferDotnet': true}}", "Did you mean 'inferDotNet'?")]
    public void A_mistake_in_nx_json_is_explained(string json, string message) =>
        Assert.Contains(message, Assert.Throws<BoatException>(_workspace.File("nx.json", json).Read).Message);

    [Fact]
    public void An_executor_that_is_not_available_breaks_only_the_requests_that_need_it()
    {
        _workspace.Project("app", "'odd': {'executor': '@some/package:thing'}", "fine");
        Assert.Equal("app:fine", _workspace.Order("fine"));
        Assert.Contains("@some/package:thing", _workspace.Fault("odd"));
    }

    [Fact]
    public void Angular_projects_may_share_a_folder() =>
        Assert.Equal("e2e shop", string.Join(' ', _workspace.File("angular.json", "{'projects': {'shop': {'root': ''}, 'e2e': {'root': ''}}}").Read().Projects));

    [Fact]
    public void A_huge_file_is_refused()
    {
        using var workspace = new DiskWorkspace().Write("nx.json", new string(' ', 33 << 20));
        Assert.Contains("nx.json: The file is larger than the limit of 32 MiB", workspace.Run("build").Output);
    }

    [Theory]
    [InlineData("nx.json")]
    [InlineData("All.slnx")]
    [InlineData(".git/HEAD")]
    public void The_root_is_found_from_a_subfolder(string marker)
    {
        using var folder = new TempFolder().Write(marker, "").Write("a/b/project.json", "{}");
        Assert.Equal(folder.Root, WorkspaceRoot.Find(folder["a/b"], new WorkspaceReader(AllEcosystems.Create()).Conventions));
    }

    [Theory]
    [InlineData("{'targets': {'b': {CHAIN, 'options': {'targets': ['a'], 'stages': {'s': {'explicit': true}}}}, 'a': {'command': 'x'}}}", true)]
    [InlineData("{'targets': {'b': {CHAIN, 'options': {'target': ['a']}}}}", false)]
    [InlineData("{'targets': {'b': {CHAIN, 'configurations': {'c': {'stages': {'s': {'explicit': 1}}}}}}}", false)]
    [InlineData("{'boat': {'inferDotNet': false}}", true)]
    [InlineData("{'boat': {'infer': false}}", false)]
    public async Task The_shipped_schema_knows_chains_and_settings(string json, bool isValid) =>
        Assert.Equal(isValid, (await JsonSchema.FromJsonAsync(ShippedSchema.Text)).Validate(MemoryWorkspace.Json(json)).Count == 0);
}
