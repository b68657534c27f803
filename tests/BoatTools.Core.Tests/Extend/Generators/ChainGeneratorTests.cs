using BoatTools.Arguments;
using BoatTools.Testing;
using Newtonsoft.Json.Linq;

namespace BoatTools.Tests.Generators;

public sealed class ChainGeneratorTests : IDisposable
{
    private readonly TestWorkspace _workspace = new(new BoatSettings());

    [Fact]
    public void Angular_json_keeps_its_spelling()
    {
        Write("angular.json", "{'projects': {'a': {'root': 'a', 'architect': {'build': {'builder': 'nx:noop'}}}, 'b': {'root': 'b'}}}");

        Generate("generator=chain", "name=build", "project=a");
        Generate("generator=chain", "name=all", "p=b", "targets= x , y,");

        AssertJson("{'buildSrc': {'builder': 'nx:noop'}, 'build': {'builder': '@nx-boat-tools/common:chain-execute', 'options': {'targets': ['buildSrc']}}}", "angular.json", "projects.a.architect");
        AssertJson("{'all': {'builder': '@nx-boat-tools/common:chain-execute', 'options': {'targets': ['x', 'y']}}}", "angular.json", "projects.b.architect");
    }

    [FactNeeding("dotnet")]
    public void An_inferred_target_stays_inferred_under_its_new_name()
    {
        _workspace.Write("Lib/Lib.csproj", "<Project Sdk='Microsoft.NET.Sdk' />");

        Generate("generator=chain-stage", "name=package", "chain=build", "project=Lib", "targets=pack", "explicit=true");

        AssertJson("{'inferred': 'build'}", "Lib/project.json", "targets.buildSrc");
        Assert.Matches(@"executor: dotnet:build[\s\S]*cache: true", _workspace.Run("boat:show", Flags("name=Lib:buildSrc")).Log);
        Assert.Matches(@"1\. Lib:buildSrc.*\s+2\. Lib:pack.*\s+3\. Lib:build", _workspace.Run("boat:show", Flags("name=Lib:build", "run=package")).Log);
    }

    [Fact]
    public void A_renamed_target_keeps_what_it_got_through_its_name()
    {
        Write("nx.json", "{'targetDefaults': {'build': {'cache': true, 'outputs': ['{projectRoot}/dist'], 'options': {'cwd': 'x'}}}}");
        Write("a/project.json", "{'targets': {'build': {'command': 'make {projectRoot}', 'outputs': ['...', 'more']}}}");

        Generate("generator=chain", "name=build", "project=a");

        AssertJson("{'command': 'make {projectRoot}', 'outputs': ['{projectRoot}/dist', 'more'], 'cache': true, 'options': {'cwd': 'x'}}", "a/project.json", "targets.buildSrc");
    }

    [Fact]
    public void A_script_becomes_a_member_in_its_package_json()
    {
        Write("package.json", "{'workspaces': ['a']}");
        Write("a/package.json", "{'name': 'a', 'scripts': {'build': 'tsc'}}");

        Generate("generator=chain", "name=build", "project=a");

        AssertJson("{'executor': 'nx:run-script', 'options': {'script': 'build'}}", "a/package.json", "nx.targets.buildSrc");
    }

    [Fact]
    public void An_inherited_chain_is_added_to_and_not_copied()
    {
        Write("nx.json", "{'targetDefaults': {'build': {CHAIN, 'options': {'targets': ['x'], 'stages': {'one': {'explicit': true, 'targets': ['y']}}}}}}");
        Write("a/project.json", "{'targets': {'build': {}}}");

        Generate("generator=chain", "name=build", "project=a", "targets=z");
        Generate("generator=chain-stage", "name=one", "chainTarget=build", "project=a", "targets=w", "explicit=false");

        AssertJson("{'targets': ['...', 'z'], 'stages': {'...': true, 'one': {'...': true, 'explicit': false, 'targets': ['...', 'w']}}}", "a/project.json", "targets.build.options");
    }

    public void Dispose() => _workspace.Dispose();

    private static Dictionary<string, string> Flags(params string[] flags) => flags.Select(flag => flag.Split('=')).ToDictionary(parts => parts[0], parts => parts[1]);

    private void Write(string path, string json) => _workspace.Write(path, MemoryWorkspace.Json(json));

    private void Generate(params string[] flags) => Assert.Null(_workspace.Run("boat:generate", Flags(flags)).Error);

    private void AssertJson(string expected, string file, string path) =>
        Assert.Equal(JToken.Parse(MemoryWorkspace.Json(expected)).ToString(), JObject.Parse(_workspace.Read(file)).SelectToken(path)?.ToString());
}
