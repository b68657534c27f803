using BoatTools.JavaScript.Tools;
using BoatTools.Workspaces;

namespace BoatTools.Tests.JavaScript;

public sealed class JavaScriptTests
{
    private const string Schema = "{'type': 'object', 'properties': {'theWord': {'type': 'string', 'default': 'plain'}, 'loud': {'type': 'boolean'}}}";
    private const string Append = "const note = text => require('fs').appendFileSync(process.env.TRACE, text + '\\n');";

    [NodeFact]
    public void An_Nx_executor_is_a_member_with_its_configuration_and_overrides_and_without_Nxs_dependencies_or_cache()
    {
        using var workspace = Installed("nx").Json("nx.json", "{}").Json("node_modules/tools/package.json", "{'name': 'tools', 'executors': './list.json'}")
            .Json("node_modules/tools/list.json", "{'executors': {'say': {'implementation': './say', 'schema': './schema.json'}}}").Json("node_modules/tools/schema.json", Schema)
            .Write("node_modules/tools/say.js", Append + "exports.default = async o => { note(o.theWord + (o.loud ? '!' : '') + (o.secret ?? '')); return { success: o.theWord !== 'bad' }; };")
            .Json("a/project.json", Project("executor", "'name': 'a', 'targets'"));

        Assert.Equal(["first", "configured", "last"], workspace.Run("a:all:prod").Succeeds().Trace);
        Assert.Equal(["first", "a b; $c!"], workspace.Run("a:say", "the-word=a b; $c", "loud", "secret=hunter2").Succeeds().Trace);
        workspace.Settings.AddPreset("Acme", MemoryWorkspace.Json("{'targetDefaults': {'say': {'options': {'theWord': 'preset'}}}}"));
        Assert.Equal(["first", "preset"], workspace.Run("a:say").Succeeds().Trace);
        Assert.Contains("a:say failed.", workspace.Run("a:say", "theWord=bad").Output);
    }

    [NodeFact]
    public void An_Angular_builder_is_a_member_with_its_configuration_and_overrides()
    {
        using var workspace = Installed("@angular", "@angular-devkit").Json("node_modules/tools/package.json", "{'name': 'tools', 'builders': './list.json'}")
            .Json("node_modules/tools/list.json", "{'builders': {'say': {'implementation': './say', 'schema': './schema.json', 'description': 'Says.'}}}").Json("node_modules/tools/schema.json", Schema)
            .Write("node_modules/tools/say.js", Append + "exports.default = require('@angular-devkit/architect').createBuilder(o => { note(o.theWord + (o.loud ? '!' : '')); return { success: true }; });")
            .Json("angular.json", $"{{'version': 1, 'projects': {{'a': {Project("builder", "'root': 'a', 'projectType': 'library', 'architect'")}}}}}");

        Assert.Equal(["first", "configured", "last"], workspace.Run("a:all:prod").Succeeds().Trace);
        Assert.Equal(["first", "a b!"], workspace.Run("a:say", "theWord=a b", "loud").Succeeds().Trace);
    }

    [NodeFact]
    public void Targets_that_a_plugin_infers_are_kept_until_its_inputs_change()
    {
        using var workspace = Installed("nx").Json("nx.json", "{'plugins': ['./tools/plugin.js']}").Write("a/task.txt", "one").Write("a/main.ts", "")
            .Write("tools/plugin.js", Append + """
                exports.createNodes = exports.createNodesV2 = ['*/task.txt', files => files.map(file => {
                  note('asked');
                  const command = `echo ${require('fs').readFileSync(file)} >> $TRACE`;
                  return [file, { projects: { [require('path').dirname(file)]: { name: 'found', targets: { inferred: { command } } } } }];
                })];
                """);

        Assert.Equal(["asked", "one"], workspace.Run("found:inferred").Succeeds().Trace);
        Assert.Equal(["one"], workspace.Write("a/main.ts", "edited").Run("inferred").Trace);
        Assert.Equal(["asked", "two"], workspace.Write("a/task.txt", "two").Run("inferred").Trace);
    }

    [Fact]
    public void The_version_of_a_package_in_the_workspace_follows_its_files()
    {
        var before = Fingerprint("one");

        Assert.Equal(before, Fingerprint("one"));
        Assert.NotEqual(before, Fingerprint("two"));

        static string Fingerprint(string code) => NodePackage.Of("./tools:say", new MemoryWorkspace().File("tools/say.js", code).Read()).Fingerprint();
    }

    [Fact]
    public void Without_Node_js_that_is_said_once_and_the_rest_runs()
    {
        using var workspace = new DiskWorkspace().Json("node_modules/tools/package.json", "{'executors': 'list.json'}").Json("node_modules/tools/list.json", "{'executors': {'say': {}}}");
        Array.ForEach(["a", "b"], name => workspace.Json($"{name}/project.json", "{'targets': {'js': {'executor': 'tools:say'}, 'typo': {'executor': 'tools:sya'}, 'other': {'executor': 'nx:noop'}}}"));
        workspace.Environment["PATH"] = "";

        Assert.Equal("Executors that are written in JavaScript cannot run, because Node.js is not on PATH.", workspace.Run("js").Output.Trim());
        Assert.Contains("Did you mean 'tools:say'?", workspace.Run("typo").Output);
        workspace.Run("other").Succeeds();
    }

    internal static DiskWorkspace Installed(params string[] packages)
    {
        var workspace = new DiskWorkspace().Json("package.json", "{'name': 'root', 'private': true}").Write(".gitignore", "node_modules\n.nx").Write("node_modules/.keep", "");
        Array.ForEach(packages, package => Directory.CreateSymbolicLink(workspace.Files[$"node_modules/{package}"], Path.Join(NodeFactAttribute.Modules, package)));
        return workspace;
    }

    private static string Project(string key, string start) => $$"""
        { {{start}}: {
          'first': {'{{key}}': 'nx:run-commands', 'options': {'command': 'echo first >> $TRACE'} },
          'last': {'{{key}}': 'nx:run-commands', 'options': {'command': 'echo last >> $TRACE'} },
          'say': {'{{key}}': 'tools:say', 'dependsOn': ['first'], 'configurations': {'prod': {'theWord': 'configured'} } },
          'all': {'{{key}}': '@nx-boat-tools/common:chain-execute', 'options': {'targets': ['say', 'last']} } } }
        """;
}
