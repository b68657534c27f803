using BoatTools.Generators;
using BoatTools.Logging;
using BoatTools.Options;
using BoatTools.Samples;
using BoatTools.Testing;
using BoatTools.Tests.JavaScript;
using Newtonsoft.Json.Linq;

namespace BoatTools.Tests.Generators;

public sealed class GeneratorTests : IDisposable
{
    private readonly DiskWorkspace _workspace = new();

    public GeneratorTests() => _workspace.Settings.AddGenerator("t:note", new Note());

    [Fact]
    public void Defaults_come_from_nx_json_and_a_generator_answers_to_its_alias()
    {
        _workspace.Json("nx.json", "{'generators': {'t': {'note': {'text': 'nested', 'file': 'nested'}}, 't:note': {'file': 'flat'}}}");

        var output = _workspace.Run("boat:generate", "generator=n", "the-scripts-own=x").Succeeds().Output;

        Assert.Equal("nested", _workspace.Files.Read("flat"));
        Assert.Contains("CREATE flat", output);
    }

    [Theory]
    [InlineData("fiel=x", "file")]
    [InlineData("dry", "dry-run")]
    public void A_mistyped_flag_writes_nothing(string flag, string meant)
    {
        Assert.Contains($"Did you mean '{meant}'?", _workspace.Run("boat:generate", "generator=n", "text=x", flag).Output);
        Assert.Null(_workspace.Files.Read("note"));
    }

    [Fact]
    public void The_listing_has_help_and_leaves_hidden_ones_out()
    {
        var listing = _workspace.Run("boat:generate").Succeeds().Output;

        Assert.Contains("--chainTarget, --chain <string> (required)", listing);
        Assert.DoesNotContain("t:note", listing);
        Assert.Contains("Did you mean 'chain'?", _workspace.Run("boat:generate", "generator=chian").Output);
    }

    [FactNeeding("sh")]
    public void A_generator_calls_others_on_one_tree_and_its_follow_ups_run_after_the_commit_and_not_in_a_dry_run()
    {
        _workspace.Settings.AddGenerator<object>("u:app", async (_, context) =>
        {
            await context.RunGeneratorAsync("t:note", new { file = "app/project.json", text = """{"targets": {"build": {"command": "echo built >> $TRACE"}}}""" });
            await context.RunGeneratorAsync("chain", new { name = "build", project = "app" });
            context.QueueProgram("sh", "-c", "ls app >> $TRACE");
            context.QueueTarget("app:build");
        });

        var dry = _workspace.Run("boat:generate", "generator=app", "dry-run").Succeeds();

        Assert.Matches(@"\+\+\+ b/app/project.json[\s\S]*\n\+.*buildSrc[\s\S]*Would run: app:build", dry.Output);
        Assert.Empty(Directory.GetFileSystemEntries(_workspace.Files.Root).Concat(dry.Trace));
        Assert.Equal(["project.json", "built"], _workspace.Run("boat:generate", "generator=app").Succeeds().Trace);
    }

    [Fact]
    public void Prompts_take_text_yes_or_no_and_lists_and_ask_again_after_a_bad_answer()
    {
        var schema = new OptionSchema(JObject.Parse("""
            {'required': ['name'], 'properties': {
              'given': {'x-prompt': 'Never asked?'},
              'name': {'type': 'string', 'pattern': '^[a-z]+$', 'x-prompt': 'Name?'},
              'tests': {'type': 'boolean', 'x-prompt': 'Tests?'},
              'style': {'type': 'string', 'x-prompt': {'message': 'Style?', 'type': 'list', 'items': ['css', {'value': 'scss', 'label': 'Sass'}]}},
              'parts': {'type': 'array', 'items': {'enum': ['a', 'b', 'c']}, 'x-prompt': 'Parts?'},
              'port': {'type': 'integer', 'default': 80, 'x-prompt': 'Port?'}}}
            """));
        var (options, output) = (new JObject { ["given"] = 1 }, new SilentOutput());

        new Prompter(new StringReader("\n9\nok\nperhaps\ny\n2\n1, c\n\n"), output).Fill(options, schema, "t:app");

        Assert.Equal(JObject.Parse("{'given': 1, 'name': 'ok', 'tests': true, 'style': 'scss', 'parts': ['a', 'c']}").ToString(), options.ToString());
        Assert.Matches(@"^Name\?[\s\S]*must match the pattern[\s\S]*2\) Sass", output.ToString());
    }

    [Fact]
    public void A_prompt_for_a_project_offers_the_projects()
    {
        var schema = new OptionSchema(JObject.Parse("{'required': ['project'], 'properties': {'project': {'type': 'string'}, 'host': {'x-dropdown': 'projects', 'x-prompt': 'Host?'}}}"));
        var (options, output) = (new JObject(), new SilentOutput());

        new Prompter(new StringReader("2\napp\n"), output) { Projects = ["app", "lib"] }.Fill(options, schema, "t:app");

        Assert.Equal(("lib", "app"), ((string)options["project"], (string)options["host"]));
        Assert.Matches(@"Host\?\s+1\) app\s+2\) lib", output.ToString());
    }

    [FactNeeding("sh")]
    public void The_first_chain_of_the_workspace_can_be_generated_and_lets_a_member_finish_where_it_says_so()
    {
        _workspace.Json("a/project.json", "{'targets': {'test': {'command': 'exit 1'}, 'pack': {'command': 'echo pack >> $TRACE'}}}")
            .Json("b/project.json", "{'targets': {'test': {'command': 'echo b >> $TRACE'}}}");

        _workspace.Run("boat:generate", "generator=chain", "project=workspace", "name=ci", "targets=*:test,*:pack").Succeeds();

        Assert.Contains("a:test failed", _workspace.Run("ci").Output);
        Assert.Empty(_workspace.Run("ci").Trace);
        _workspace.Write("nx.json", _workspace.Files.Read("nx.json").Replace("\"options\": {", "\"options\": { \"keepGoing\": true,"));
        var outcome = _workspace.Run("ci");
        Assert.False(outcome.Succeeded);
        Assert.Equal(["b"], outcome.Trace);
    }

    [Fact]
    public void Sync_fails_on_drift_with_check_and_mends_it_without()
    {
        _workspace.Json("nx.json", "{'boat': {'sync': ['t:note']}, 'sync': {'generatorOptions': {'t:note': {'text': 'right'}}}}").Write("note", "wrong");

        Assert.Contains("Out of sync: note.", _workspace.Run("boat:sync", "check").Output);
        Assert.Equal("wrong", _workspace.Files.Read("note"));
        _workspace.Run("boat:sync").Succeeds();
        _workspace.Run("boat:sync", "check").Succeeds();
        Assert.Equal("right", _workspace.Files.Read("note"));
    }

    [Fact]
    public void Migrations_run_once_each_in_the_order_of_their_versions_and_go_on_after_a_failure()
    {
        var broken = true;
        _workspace.Settings.AddMigration("t:ten", "1.10.0", Appending(() => broken ? throw new BoatException("Not now.") : "10")).AddMigration("t:two", "1.2.0", Appending(() => "2 "));

        Assert.False(_workspace.Run("boat:migrate").Succeeded);
        broken = false;
        _workspace.Run("boat:migrate").Succeeds();
        _workspace.Run("boat:migrate").Succeeds();

        Assert.Equal("2 10", _workspace.Files.Read("log"));

        static Generator Appending(Func<string> text) => new LambdaGenerator<object>((_, context) => context.Tree.Write("log", context.Tree.Read("log") + text()));
    }

    [Fact]
    public void The_first_migration_moves_workspace_json_into_project_files_with_their_comments()
    {
        _workspace.Json("b/project.json", "{}").Json("workspace.json", """
            {
              'defaultProject': 'one',
              'projects': {
                'two': 'b',
                'top': { 'root': '' },
                'one': {
                  'root': 'a',
                  // why
                  'architect': { 'x': { 'builder': 'nx:noop' } }
                }
              }
            }
            """);
        var before = _workspace.Run("boat:show").Output;

        Assert.Contains("'one' would be lost", _workspace.Write(".nxignore", "a").Run("boat:migrate").Output);
        _workspace.Write(".nxignore", "").Run("boat:migrate").Succeeds();

        Assert.Equal(before, _workspace.Run("boat:show").Output);
        Assert.Equal(MemoryWorkspace.Json("{\n  // why\n  'targets': { 'x': { 'executor': 'nx:noop' } },\n  'name': 'one'\n}\n"), _workspace.Files.Read("a/project.json"));
        Assert.Contains("defaultProject", _workspace.Files.Read("nx.json"));
        Assert.Null(_workspace.Files.Read("workspace.json"));
    }

    [Theory]
    [InlineData("README.md", "", "build.cake", "BoatRegisterTasks(Task, target);\nRunTarget(target);")]
    [InlineData("build.cake", "Task(\"A\");\r\n  RunTarget(Argument(\"t\", \"A\"));", "build.cake", "  BoatRegisterTasks(Task, Argument(\"t\", \"A\"));\r\n  RunTarget(")]
    [InlineData("build.cake", "if (a)\n  RunTarget(b);", "build.cake", "if (a)\n  RunTarget(b);")]
    [InlineData("build/_build.csproj", "<Project><PropertyGroup><OutputType>Exe</OutputType></PropertyGroup><ItemGroup><PackageReference Include='Nuke.Common' /></ItemGroup></Project>", "build/Build.cs", "[BoatTargets]\npartial class Build : NukeBuild, IBoatWorkspace, IOther")]
    public void Init_adopts_the_build_that_is_there_and_a_second_run_changes_nothing(string file, string text, string changed, string expected)
    {
        _workspace.Write(file, text).Write("build/Build.cs", "using Nuke.Common;\npartial class Build : NukeBuild, IOther { }");

        _workspace.Run("boat:generate", "generator=init").Succeeds();

        Assert.Contains(expected, _workspace.Files.Read(changed));
        Assert.Contains("No file needs to change.", _workspace.Run("boat:generate", "generator=init").Output);
    }

    [Fact]
    public void The_sample_adds_a_service_and_registers_it()
    {
        using var workspace = new TestWorkspace(new BoatSettings().AddSamples()).Write("Shop/Shop.csproj", "<Project />")
            .Write("Shop/Program.cs", "var web = WebApplication.CreateBuilder(); // builder.Build()\n\nvar app = web.Build();\n");

        Assert.Null(workspace.Generate("service", new { name = "order-mailer", project = "Shop", lifetime = "singleton" }).Error);

        Assert.Contains("class OrderMailer(", workspace.Read("Shop/Services/OrderMailer.cs"));
        Assert.EndsWith("Build()\nweb.Services.AddSingleton<Shop.Services.OrderMailer>();\n\nvar app = web.Build();\n", workspace.Read("Shop/Program.cs"));
    }

    [NodeFact]
    public void JavaScript_generators_and_schematics_are_handed_to_the_workspaces_own_tools()
    {
        using var nx = Tools(JavaScriptTests.Installed("nx").Json("nx.json", "{}"), "generators", "async (tree, o) => tree.write('out', o?.theText ?? 'synced')");
        using var angular = Tools(JavaScriptTests.Installed("@angular").Json("angular.json", "{'version': 1, 'projects': {}}"), "schematics", "o => tree => { tree.create('out', o.theText); }");

        foreach (var workspace in new[] { nx, angular })
        {
            workspace.Run("boat:generate", "generator=tools:note", "theText=x", "dry-run").Succeeds();
            Assert.Null(workspace.Files.Read("out"));
            workspace.Run("boat:generate", "generator=tools:note", "theText=a b; c", "secret=hunter2").Succeeds();
            Assert.Equal("a b; c", workspace.Files.Read("out"));
        }

        nx.Json("nx.json", "{'sync': {'globalGenerators': ['tools:note']}}");
        Assert.False(nx.Run("boat:sync", "check").Succeeded);
        nx.Run("boat:sync").Succeeds();
        Assert.Equal("synced", nx.Files.Read("out"));

        static DiskWorkspace Tools(DiskWorkspace workspace, string kind, string code) => workspace.Json("node_modules/tools/package.json", $"{{'name': 'tools', '{kind}': './list.json'}}")
            .Json("node_modules/tools/list.json", $"{{'{kind}': {{'note': {{'factory': './note', 'schema': './schema.json', 'description': 'Notes.'}}}}}}")
            .Json("node_modules/tools/schema.json", "{'type': 'object', 'properties': {'theText': {'type': 'string'}}}").Write("node_modules/tools/note.js", $"exports.default = {code};");
    }

    public void Dispose() => _workspace.Dispose();

    public sealed record NoteOptions(string Text, string File = "note");

    private sealed class Note : Generator<NoteOptions>
    {
        public override IReadOnlyList<string> Aliases => ["n"];

        public override bool IsHidden => true;

        protected override Task GenerateAsync(NoteOptions options, GeneratorContext context) => Task.Run(() => context.Tree.Write(options.File, options.Text));
    }
}
