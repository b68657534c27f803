using System.Text;
using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.JavaScript.Imports;
using BoatTools.Logging;
using BoatTools.Tests.JavaScript;
using BoatTools.Workspaces;

namespace BoatTools.Tests.JavaScript;

public sealed class ImportTests
{
    private const string On = "{'pluginsConfig': {'@nx/js': {'analyzeSourceFiles': true}}}";
    private const string KeptFile = $"{StateFolder.Name}/{KeptImports.FileName}";

    private readonly MemoryWorkspace _workspace = new MemoryWorkspace()
        .File("nx.json", On)
        .File("app/project.json", "{}")
        .File("libs/a/project.json", "{}").File("libs/a/index.ts", "")
        .File("libs/b/project.json", "{}").File("libs/b/index.ts", "")
        .File("libs/b/inner/project.json", "{}");

    [Theory]
    [InlineData("import 'a'; import x, { y as z, type T } from \"b\"; import * as n from 'c'", "a b c")]
    [InlineData("import type { T } from 'a'; import type from 'b'; import from from 'c'", "a b c")]
    [InlineData("import{x}from'a';import*as y from'b';export{z}from'c'", "a b c")]
    [InlineData("export * from 'a'; export * as n from 'b'; export type { T } from 'c'; export type * from 'no'", "a b c")]
    [InlineData("export { x }\nimport 'a'\nexport const y = 'no'; export default 'no'; export type T = 'no'", "a")]
    [InlineData("import x = require('a'); require.resolve('b', { paths }); require(`c`)", "a b c")]
    [InlineData("await import(/* chunk */ 'a'); let x: typeof import('b')", "a b")]
    [InlineData("import('no' + x); require(x); require(`no${x}`); import.meta.url; x = { import: 'no' }", "")]
    [InlineData("// import 'no'\n/* import 'no' */ x = \"import 'no'\"; y = 'it\\'s'; import 'a'", "a")]
    [InlineData("x = `import 'no' ${{ y: `${require('a')}` }.y} import 'no' \\` `; import 'b'", "a b")]
    [InlineData("x = /['`/]import 'no'/; import 'a'; if (!/`/.test(x)) return /\\/*/; import 'b'", "a b")]
    [InlineData("x = y / 2; import 'a'; z = f() / i++ / n! / 2; import 'b'; w = 1 / 2", "a b")]
    [InlineData("x = <p a={b} c='d'>Don't</p>\ny = <i>a</i>; import('a'); z = <b />", "a")]
    [InlineData("\uFEFFimport\u00A0'a'\r\nimport 'b'\rimport 'a'", "a b")]
    [InlineData("// nx-ignore-next-line\r\nimport 'no'; import {\n x } from 'no'\nimport 'a'", "a")]
    [InlineData("/*\n nx-ignore-next-line\n*/\nimport 'no'\n// nx-ignore-next-line\n\nimport 'a'", "a")]
    [InlineData("f(); // nx-ignore-next-line\nimport 'a'; import('no', { with: {} })", "a")]
    [InlineData("x = <p>src/*</p>\nimport('a')", "a")]
    [InlineData("import { x } from\nexport {}\nimport 'a'; x = 'open", "a")]
    public void The_scanner_tells_imports_from_text_that_looks_like_them(string code, string expected) =>
        Assert.Equal(expected, Scan("x.tsx", Encoding.UTF8.GetBytes(code)));

    [Fact]
    public void Only_the_scripts_of_a_Vue_component_count()
    {
        var component = "<template>` import 'no'</template><script>import 'a'</script><script setup>import 'b'</script>";
        Assert.Equal("a b", Scan("x.vue", Encoding.UTF8.GetBytes(component)));
    }

    [Fact]
    public void A_source_may_be_in_UTF_16_or_a_code_page()
    {
        const string code = "// café\nimport 'a'";
        Assert.Equal("a", Scan("x.ts", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(code)]));
        Assert.Equal("a", Scan("x.ts", Encoding.BigEndianUnicode.GetBytes(code)));
        Assert.Equal("a", Scan("x.ts", Encoding.Latin1.GetBytes(code)));
    }

    [Theory]
    [InlineData("=/[")]
    [InlineData("\\'")]
    [InlineData("{(")]
    [InlineData("`${")]
    [InlineData("import {")]
    public void A_huge_line_that_closes_nothing_hides_no_later_import(string piece) =>
        Assert.Equal("a", Scan("x.js", Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(piece, 500_000)) + ";\nimport 'a'")));

    [Fact]
    public void No_sequence_of_pieces_breaks_the_scanner()
    {
        string[] pieces =
        [
            "import", "export", "require", "from", " ", "\n", "\r", "'", "\"", "`", "${", "{", "}", "(", ")", "/", "*",
            "\\", "[", ".", "!", "é", "\0", "<script", ">", "</script", "nx-ignore-next-line",
        ];
        var random = new Random(1);
        for (var round = 0; round < 20_000; round++)
        {
            var bytes = Encoding.UTF8.GetBytes(string.Concat(random.GetItems(pieces, random.Next(12))));
            Assert.DoesNotContain("", ImportScanner.Scan(round % 4 == 0 ? "x.vue" : "x.ts", bytes));
        }
    }

    [Theory]
    [InlineData("../libs/a/missing", "a")]
    [InlineData("../libs/b/inner", "inner")]
    [InlineData("../libs/a/node_modules/x", "")]
    [InlineData("../../libs/a", "")]
    [InlineData("./own", "")]
    [InlineData("@w/exact", "a")]
    [InlineData("@w/b", "b")]
    [InlineData("@w/deep/x", "inner")]
    [InlineData("second", "b")]
    [InlineData("a.css", "a")]
    [InlineData("~/x", "")]
    [InlineData("libs/a", "a")]
    [InlineData("libs/a/index.js", "a")]
    [InlineData("libs/a/missing", "")]
    public void An_import_leads_to_the_innermost_project_around_its_path(string specifier, string expected)
    {
        _workspace.File("tsconfig.base.json", """
            { // As the compiler allows it.
              'compilerOptions': { 'baseUrl': '.', 'paths': {
                '@w/*': ['libs/*'], '@w/exact': ['./libs/a/index.ts'], '@w/deep/*': ['libs/b/inner/*'],
                'second': ['dist/b', 'libs/b'], '*.css': ['libs/*/style.css'], '~/*': ['${configDir}/src/*'],
              } },
            }
            """);
        Assert.Equal(expected, EdgesOf(specifier));
    }

    [Fact]
    public void Inherited_paths_start_at_their_own_file_and_the_last_parent_wins()
    {
        _workspace.File("tsconfig.json", "{'extends': ['./libs/one', './libs/two.json', '@absent/config']}")
            .File("libs/one.json", "{'compilerOptions': {'paths': {'x': ['a']}}}")
            .File("libs/two.json", "{'extends': '../tsconfig.json', 'compilerOptions': {'paths': {'x': ['b']}}}");
        Assert.Equal("b", EdgesOf("x"));
        Assert.Empty(_workspace.Read().Warnings);
    }

    [Theory]
    [InlineData("{'compilerOptions': ", "tsconfig.json:1:21: The file ends before the value of 'compilerOptions'.")]
    [InlineData("{'compilerOptions': {'paths': []}}", "tsconfig.json:1:31: 'paths' must be an object, not a list.")]
    [InlineData("{'extends': './gone'}", "tsconfig.json:1:13: 'extends' names gone, which does not exist.")]
    public void A_broken_tsconfig_is_a_warning_and_other_edges_stay(string json, string warning)
    {
        _workspace.File("tsconfig.json", json);
        Assert.Equal("a", EdgesOf("../libs/a"));
        Assert.Equal($"{warning} Edges from imports may be missing.", Assert.Single(_workspace.Read().Warnings).ToString());
    }

    [Theory]
    [InlineData("'main': 'dist/index.js'", "@w/a", "@w/a")]
    [InlineData("'main': 'dist/index.js'", "@w/a/deep", "")]
    [InlineData("'exports': './x.js'", "@w/a", "@w/a")]
    [InlineData("'exports': {'import': './x.js'}", "@w/a", "@w/a")]
    [InlineData("'exports': {'./x': './x.js'}", "@w/a", "")]
    [InlineData("'exports': {'./x': './x.js'}", "@w/a/x", "@w/a")]
    [InlineData("'exports': {'./x': null}", "@w/a/x", "")]
    [InlineData("'exports': {'./*.js': './*.js'}", "@w/a/y/z.js", "@w/a")]
    public void A_package_is_imported_through_its_entry_points(string entries, string specifier, string expected)
    {
        _workspace.File("package.json", "{'workspaces': ['libs/*']}").File("libs/a/package.json", $"{{'name': '@w/a', {entries}}}");
        Assert.Equal(expected, EdgesOf(specifier));
    }

    [Fact]
    public void Any_file_of_a_linked_package_without_exports_can_be_imported()
    {
        _workspace.File("package.json", "{'workspaces': ['libs/*']}").File("libs/a/package.json", "{'name': 'a'}");
        _workspace.File("node_modules/a/package.json", "{'name': 'a'}");
        Assert.Equal("a", EdgesOf("a/deep"));
    }

    [Theory]
    [InlineData("a", "^1.0.0", "")]
    [InlineData("a", "^2.0.0", "a")]
    [InlineData("events", "*", "")]
    public void A_package_of_a_registry_or_of_Node_js_is_not_the_project_of_that_name(string name, string range, string expected)
    {
        _workspace.File("package.json", $"{{'workspaces': ['libs/*'], 'dependencies': {{'{name}': '{range}'}}}}")
            .File("yarn.lock", "")
            .File("libs/a/package.json", $"{{'name': '{name}', 'version': '2.0.0', 'main': 'index.js'}}");
        Assert.Equal(expected, EdgesOf(name));
    }

    [Theory]
    [InlineData("'nick': 'workspace:@w/a@^1'", "@w/a")]
    [InlineData("'b': 'workspace:@w/a@*'", "@w/a")]
    [InlineData("'nick': 'workspace:../libs/b'", "b")]
    [InlineData("'nick': 'npm:b@1'", "")]
    public void A_dependency_may_take_a_package_under_another_name(string dependency, string expected)
    {
        _workspace.File("app/package.json", $"{{'dependencies': {{{dependency}}}}}")
            .File("libs/a/package.json", "{'name': '@w/a'}").File("libs/b/package.json", "{'name': 'b'}");
        Assert.Equal(expected, Edges(_workspace.Read()));
    }

    [Theory]
    [InlineData("{}", "{}", "")]
    [InlineData("{}", "{'devDependencies': {'nx': '1'}}", "")]
    [InlineData("{}", "{'devDependencies': {'@nx/js': '1'}}", "a")]
    [InlineData("{}", "{'dependencies': {'@nrwl/workspace': '1'}}", "a")]
    [InlineData("{'pluginsConfig': {'@nx/js': {}}}", "{}", "a")]
    [InlineData("{'pluginsConfig': {'@nx/js': {'analyzeSourceFiles': false}}}", "{'dependencies': {'@nx/js': '1'}}", "")]
    [InlineData("{'extends': 'nx/presets/npm.json'}", "{'dependencies': {'@nx/js': '1'}}", "")]
    public void Sources_are_read_where_Nx_would_read_them(string nxJson, string packageJson, string expected)
    {
        _workspace.File("nx.json", nxJson).File("package.json", packageJson);
        Assert.Equal(expected, EdgesOf("../libs/a"));
    }

    [Fact]
    public void Edges_from_package_json_can_be_turned_off()
    {
        _workspace.File("nx.json", "{'pluginsConfig': {'@nx/js': {'analyzePackageJson': false}}}")
            .File("app/package.json", "{'dependencies': {'b': '*'}}").File("libs/b/package.json", "{'name': 'b'}");
        Assert.Equal("a", EdgesOf("../libs/a"));
    }

    [Fact]
    public void The_root_project_imports_but_is_not_imported()
    {
        _workspace.File("project.json", "{'name': 'root'}").File("main.ts", "import './libs/a'");
        Assert.Equal("", EdgesOf("../main"));
        Assert.Equal("a", Edges(_workspace.Read(), "root"));
    }

    [Fact]
    public void Projects_may_import_each_other_unless_their_targets_then_wait_for_each_other()
    {
        const string targets = "'build': {'command': 'x', 'dependsOn': ['^build']}, 'lint': {'command': 'x'}";
        _workspace.Project("x", targets).File("x/x.ts", "import '../y'").Project("y", targets).File("y/y.ts", "import '../x'");
        Assert.Equal("x:lint", _workspace.Order("x:lint"));
        Assert.Contains("cycle: x:build -> y:build -> x:build", _workspace.Fault("x:build"));

        _workspace.File("y/project.json", $"{{'implicitDependencies': ['!x'], 'targets': {{{targets}}}}}");
        Assert.Equal("y:build, x:build", _workspace.Order("x:build"));
    }

    [Fact]
    public void An_edit_is_seen_and_an_unchanged_file_is_not_scanned_again()
    {
        using var workspace = OnDisk();
        Assert.Equal("a", Edges(workspace));

        var stamp = FileStamp.Of(workspace.Files["app/main.ts"]);
        if (stamp.IsProof)
        {
            new KeptImports(workspace.Files.Root, []).Update([new SourceFile("app/main.ts", ["../b"], stamp)]);
            Assert.Equal("b", Edges(workspace));
        }

        Assert.Equal("", Edges(workspace.Write("app/main.ts", "import '../c'")));
    }

    [Fact]
    public void Kept_imports_that_are_damaged_or_cannot_be_written_change_nothing()
    {
        using var workspace = OnDisk();
        var stamp = FileStamp.Of(workspace.Files["app/main.ts"]) with { Changed = 1 };
        new KeptImports(workspace.Files.Root, []).Update([new SourceFile("app/main.ts", ["../a"], stamp)]);
        Assert.NotNull(KeptImports.Load(workspace.Files.Root).Find("app/main.ts", stamp));

        var bytes = File.ReadAllBytes(workspace.Files[KeptFile]);
        bytes[bytes.AsSpan().IndexOf("../a"u8) + 3] = (byte)'b';
        File.WriteAllBytes(workspace.Files[KeptFile], bytes);
        Assert.Null(KeptImports.Load(workspace.Files.Root).Find("app/main.ts", stamp));
        Assert.Equal("a", Edges(workspace));

        StateFolder.Clear(workspace.Files.Root);
        workspace.Write(StateFolder.Name, "A file is in the folder's way.");
        new KeptImports(workspace.Files.Root, []).Update([new SourceFile("app/main.ts", [], stamp)]);
        Assert.Equal("a", Edges(workspace));
    }

    [Fact]
    public void A_tsconfig_may_have_a_comment_in_a_code_page()
    {
        using var workspace = OnDisk().Write("app/main.ts", "import 'x'");
        var json = MemoryWorkspace.Json("{'compilerOptions': {'paths': {'x': ['b']}}} // café");
        File.WriteAllBytes(workspace.Files["tsconfig.json"], Encoding.Latin1.GetBytes(json));
        Assert.Equal("b", Edges(workspace));
    }

    [Fact]
    public void A_source_above_the_size_limit_is_a_warning()
    {
        using var workspace = OnDisk().Write("app/bundle.js", new string(' ', Limits.FileBytes + 1));
        var read = workspace.Engine(new SilentOutput()).Workspaces.Current;
        Assert.Equal("a", Edges(read));
        Assert.StartsWith("app/bundle.js: This file's imports make no edges.", Assert.Single(read.Warnings).ToString());
    }

    [NodeFact]
    public void Edges_of_a_plugin_count_and_those_that_Nx_found_in_imports_follow_edits()
    {
        const string project = "{'targets': {'build': {'command': 'echo {projectName} >> $TRACE', 'dependsOn': ['^build']}}}";
        using var workspace = JavaScriptTests.Installed("nx")
            .Json("nx.json", "{'plugins': ['./tools/plugin.js'], 'pluginsConfig': {'@nx/js': {}}}")
            .Write("tools/plugin.js", """
                exports.createDependencies = () => {
                  require('fs').appendFileSync(process.env.TRACE, 'asked\n');
                  return [{ source: 'app', target: 'b', type: 'implicit' }];
                };
                """)
            .Write("app/main.ts", "import '../a'");
        Array.ForEach(["app", "a", "b"], name => workspace.Json($"{name}/project.json", $"{{'name': '{name}', {project[1..]}"));

        Assert.Equal("a app asked b", Ran());
        workspace.Write("app/main.ts", "import '../a'; edited()");
        Assert.Equal("a app b", Ran());
        workspace.Write("app/main.ts", "");
        Assert.Equal("app asked b", Ran());

        string Ran() => string.Join(' ', workspace.Run("app:build").Succeeds().Trace.Order(StringComparer.Ordinal));
    }

    private static string Scan(string path, byte[] content) => string.Join(' ', ImportScanner.Scan(path, content));

    private static DiskWorkspace OnDisk() => new DiskWorkspace().Json("nx.json", On).Write("app/main.ts", "import '../a'")
        .Json("app/project.json", "{}").Json("a/project.json", "{}").Json("b/project.json", "{}");

    private static string Edges(DiskWorkspace workspace) => Edges(workspace.Engine(new SilentOutput()).Workspaces.Current);

    private static string Edges(Workspace workspace, string project = "app") =>
        string.Join(' ', workspace.GetProject(project).Dependencies);

    private string EdgesOf(string specifier) => Edges(_workspace.File("app/main.ts", $"import '{specifier}'").Read());
}
