using BoatTools.Testing;
using Newtonsoft.Json.Linq;

namespace BoatTools.Tests.Workspaces;

public sealed class PresetTests : IDisposable
{
    private const string Preset = """
        {
          'targetDefaults': {'test': {'dependsOn': ['build'], 'options': {'text': 'preset', 'level': 1}}},
          'boat': {'targets': {
            'audit': {'executor': 't:note'},
            'build': {CHAIN, 'defaultConfiguration': 'prod', 'configurations': {'prod': {}},
              'options': {'targets': ['*:build', '*:test', '*:absent'], 'stages': {'check': {'targets': ['audit']}}}}}}
        }
        """;

    private readonly List<string> _trace = [];
    private readonly DiskWorkspace _workspace = new DiskWorkspace()
        .Json("lib/project.json", "{'targets': {'build': {'executor': 't:note', 'configurations': {'prod': {}}}}}")
        .Json("app/project.json", "{'implicitDependencies': ['*'], 'targets': {'build': {'executor': 't:note', 'dependsOn': ['^build']}, 'test': {'executor': 't:note'}}}");

    public PresetTests() => _workspace.Settings.AddPreset("Acme.Recipe", MemoryWorkspace.Json(Preset))
        .AddExecutor<Note>("t:note", (options, context) => _trace.Add($"{context.Target}{(context.Configuration is null ? "" : $":{context.Configuration}")}{(options.Level > 1 ? options.Level : "")}"));

    [Theory]
    [InlineData("build", "", "lib:build:prod app:build app:test workspace:audit")]
    [InlineData("build", "level=2", "lib:build:prod2 app:build2 app:test2 workspace:audit")]
    [InlineData("build", "projects=lib", "lib:build:prod workspace:audit")]
    [InlineData("build", "shard=2/2", "lib:build:prod workspace:audit")]
    [InlineData("*:build", "", "lib:build app:build")]
    public void A_workspace_chain_asks_for_a_target_in_every_selected_project(string target, string flag, string expected)
    {
        _workspace.Run(target, flag.Length == 0 ? [] : [flag]).Succeeds();

        Assert.Equal(expected, string.Join(' ', _trace));
    }

    [Fact]
    public void Its_default_configuration_reaches_through_a_projects_own_chain()
    {
        _workspace.Run("boat:generate", "generator=chain", "project=lib", "name=build").Succeeds();

        _workspace.Run("build", "projects=lib").Succeeds();

        Assert.Equal("lib:buildSrc:prod", _trace[0]);
    }

    [FactNeeding("git", "bash")]
    public void Affected_narrows_those_members()
    {
        _workspace.Commit().Run("build", "affected").Succeeds();
        _workspace.Write("app/new", "").Run("build", "affected").Succeeds();

        Assert.Equal("workspace:audit lib:build:prod app:build app:test workspace:audit", string.Join(' ', _trace));
    }

    [Fact]
    public void A_repository_adds_a_stage_and_replaces_a_member_and_show_names_each_source()
    {
        _workspace.Json("nx.json", "{'targetDefaults': {'test': {'options': {'level': 5}}}, 'boat': {'targets': {'audit': {'executor': 'nx:noop'}, 'ship': {'executor': 't:note'}}}}");
        _workspace.Run("boat:generate", "generator=chain-stage", "project=workspace", "chainTarget=build", "name=release", "targets=ship").Succeeds();

        _workspace.Run("build").Succeeds();

        Assert.Equal("lib:build:prod app:build app:test5 workspace:ship", string.Join(' ', _trace));
        Assert.Matches(@"text = ""preset""  \(Acme.Recipe:2:\d+\)\s+level = 5  \(nx.json:1:\d+\)", _workspace.Run("boat:show", "name=app:test").Output);
        Assert.Matches(@"stage check, from Acme.Recipe:6:\d+\)\s+.*stage release, from nx.json", _workspace.Run("boat:show", "name=build").Output);
    }

    [Fact]
    public void A_mistake_in_a_preset_names_its_package()
    {
        using var workspace = new TestWorkspace(new BoatSettings().AddPreset("Acme.Recipe", new JObject { ["parallel"] = "many" }.ToString()));

        Assert.StartsWith("Acme.Recipe:2:15: 'parallel' must be", workspace.Run("build").Error);
    }

    public void Dispose() => _workspace.Dispose();

    public sealed record Note(string Text = null, int Level = 0);
}
