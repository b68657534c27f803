using System.Reflection;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Tests.Ecosystems;

public sealed class PublishingTests
{
    [FactNeeding("dotnet")]
    public void A_NuGet_package_goes_to_a_folder_feed_once_for_each_version()
    {
        using var workspace = new DiskWorkspace().Write(".gitignore", "feed").Write("Lib/Lib.csproj", Project("2.0.0-old"))
            .Json("Lib/project.json", "{'targets': {'push': {'executor': 'nuget:publish', 'options': {'buildTarget': 'pack', 'source': './feed'}}}}");
        (workspace.Environment["NUGET_API_KEY"], workspace.Environment["MSBUILDDISABLENODEREUSE"]) = ("hunter2", "1");
        workspace.Run("pack").Succeeds();

        var first = workspace.Write("Lib/Lib.csproj", Project("1.0.0")).Run("push").Succeeds();

        Assert.Equal("Lib.1.0.0.nupkg", Path.GetFileName(Assert.Single(Directory.GetFiles(workspace.Files["feed"]))));
        Assert.DoesNotContain("--api-key", first.Output);
        Assert.DoesNotContain("hunter2", first.Output);
        var second = workspace.Run("push").Succeeds().Output;
        Assert.Contains("The feed already has Lib 1.0.0, so it is not published.", second);
        Assert.DoesNotContain("nuget push", second);
        Assert.Contains("Lib:push failed. The feed already has Lib 1.0.0.", workspace.Run("push", "failOnDuplicate").Output);

        static string Project(string version) => $"<Project Sdk='Microsoft.NET.Sdk'><PropertyGroup><TargetFramework>net10.0</TargetFramework><Version>{version}</Version></PropertyGroup></Project>";
    }

    [FactNeeding("dotnet")]
    public void A_chain_pushes_what_it_packed_with_its_own_properties_and_not_what_a_build_copied()
    {
        using var workspace = new DiskWorkspace().Write(".gitignore", "feed").Write("Lib/data/Other.1.0.0.nupkg", "not ours")
            .Write("Lib/Lib.csproj", "<Project Sdk='Microsoft.NET.Sdk'><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup><ItemGroup><None Update='data/*' CopyToOutputDirectory='Always' /></ItemGroup></Project>")
            .Json("Lib/project.json", """
                {'targets': {
                  'pack': {'options': {'properties': {'Version': '2.0.0'}}}, 'push': {'executor': 'nuget:publish', 'options': {'source': './feed'}},
                  'ship': {CHAIN, 'options': {'targets': ['pack', 'push']}}}}
                """);
        workspace.Environment["MSBUILDDISABLENODEREUSE"] = "1";

        workspace.Run("ship").Succeeds();

        Assert.Equal("Lib.2.0.0.nupkg", Path.GetFileName(Assert.Single(Directory.GetFiles(workspace.Files["feed"]))));
        Assert.Equal(2, System.Reflection.AssemblyName.GetAssemblyName(workspace.Files["Lib/bin/Release/net10.0/Lib.dll"]).Version.Major);
    }

    [Theory]
    [InlineData("nx:noop", "No .nupkg file is among the outputs")]
    [InlineData("dotnet:pack", "It is not known where 'a:make' leaves its package")]
    public void Finding_no_package_is_an_error(string executor, string message)
    {
        using var workspace = new DiskWorkspace().Json("a/project.json", $$"""
            {'targets': {'make': {'executor': '{{executor}}'}, 'push': {'executor': 'nuget:publish', 'options': {'source': './feed', 'buildTarget': 'make'} } } }
            """);
        workspace.Settings.AddExecutor<object>("dotnet:pack", (_, _) => { });

        Assert.Contains(message, workspace.Run("push").Output);
    }

    [NodeFact("npm")]
    public async Task An_npm_package_goes_to_a_registry_once_for_each_version()
    {
        using var server = new Server("node", (files, port) =>
        {
            files.Write("config.yaml", "storage: ./storage\nauth: {htpasswd: {file: ./users}}\nuplinks: {}\npackages: {'**': {access: $all, publish: $authenticated}}\nlog: {type: stdout, level: error}");
            return [Path.Join(NodeFactAttribute.Modules, "verdaccio/bin/verdaccio"), "--config", files["config.yaml"], "--listen", $"127.0.0.1:{port}"];
        });
        using var client = new HttpClient();
        using var account = new StringContent("""{"name": "test", "password": "test-password"}""", null, "application/json");
        var token = (string)Newtonsoft.Json.Linq.JObject.Parse(await (await client.PutAsync($"{server.Url}/-/user/org.couchdb.user:test", account)).Content.ReadAsStringAsync())["token"];
        using var workspace = new DiskWorkspace().Json("a/manifest.json", "{'name': '@acme/a', 'version': '1.0.0'}").Json("a/project.json", $$"""
            {'targets': {
              'bundle': {'executor': 'files:copy', 'options': {'from': 'a/manifest.json', 'to': 'dist/package.json'} },
              'push': {'executor': 'npm:publish', 'options': {'buildTarget': 'bundle', 'packageRoot': 'dist', 'registry': '{{server.Url}}'} } } }
            """);
        (workspace.Environment["npm_config_update_notifier"], workspace.Environment["npm_config_registry"]) = ("false", $"{server.Url}/wrong");

        Assert.False(workspace.Run("push").Succeeded);
        workspace.Environment["NPM_TOKEN"] = token;
        Assert.DoesNotContain(token, workspace.Run("push").Succeeds().Output);
        Assert.Contains("\"1.0.0\"", await client.GetStringAsync($"{server.Url}/@acme/a"));
        Assert.Contains("already has @acme/a 1.0.0, so it is not published", workspace.Run("push").Succeeds().Output);
        Assert.False(workspace.Run("push", "failOnDuplicate").Succeeded);
        workspace.Json("a/manifest.json", "{'name': '@acme/a', 'version': '1.0.1', 'publishConfig': {'@acme:registry': 'URL'}}".Replace("URL", server.Url))
            .Write("a/project.json", workspace.Files.Read("a/project.json").Replace("\"registry\"", "\"//\"")).Run("push", "failOnDuplicate").Succeeds();
        Assert.Contains("\"1.0.1\"", await client.GetStringAsync($"{server.Url}/@acme/a"));

        // Ranges that mean something in the workspace alone.
        workspace.Json("package.json", "{'private': true}").Json("libs/lib/package.json", "{'name': 'lib', 'version': '4.5.6'}")
            .Json("libs/b/package.json", "{'name': 'b', 'version': '1.0.0', 'dependencies': {'lib': 'workspace:^'}}")
            .Json("libs/b/project.json", $"{{'targets': {{'push': {{'executor': 'npm:publish', 'options': {{'registry': '{server.Url}'}} }} }} }}");
        Assert.Contains("libs/b/package.json has \"lib\": \"workspace:^\", which nobody could install.", workspace.Run("b:push").Output);
        Assert.Equal(System.Net.HttpStatusCode.NotFound, (await client.GetAsync($"{server.Url}/b")).StatusCode);
        workspace.Environment["PATH"] += Path.PathSeparator + Path.Join(NodeFactAttribute.Modules, ".bin");
        workspace.Write("pnpm-workspace.yaml", "packages: ['libs/*']").Shell("pnpm install --offline").Run("b:push").Succeeds();
        Assert.Equal("^4.5.6", (string)JObject.Parse(await client.GetStringAsync($"{server.Url}/b")).SelectToken("versions['1.0.0'].dependencies.lib"));
    }
}
