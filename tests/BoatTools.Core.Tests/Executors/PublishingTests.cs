namespace BoatTools.Tests.Executors;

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
        Assert.Contains("--api-key ***", first.Output);
        Assert.DoesNotContain("hunter2", first.Output);
        var second = workspace.Run("push").Succeeds().Output;
        Assert.Contains("The feed already has Lib 1.0.0, so it is not published.", second);
        Assert.DoesNotContain("nuget push", second);
        Assert.Contains("Lib:push failed. The feed already has Lib 1.0.0.", workspace.Run("push", "failOnDuplicate").Output);

        static string Project(string version) => $"<Project Sdk='Microsoft.NET.Sdk'><PropertyGroup><TargetFramework>net10.0</TargetFramework><Version>{version}</Version></PropertyGroup></Project>";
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
        workspace.Environment["npm_config_update_notifier"] = "false";

        Assert.False(workspace.Run("push").Succeeded);
        workspace.Environment["NPM_TOKEN"] = token;
        Assert.DoesNotContain(token, workspace.Run("push").Succeeds().Output);
        Assert.Contains("\"1.0.0\"", await client.GetStringAsync($"{server.Url}/@acme/a"));
        Assert.Contains("already has @acme/a 1.0.0, so it is not published", workspace.Run("push").Succeeds().Output);
        Assert.False(workspace.Run("push", "failOnDuplicate").Succeeded);
        workspace.Json("a/manifest.json", "{'name': '@acme/a', 'version': '1.0.1'}").Run("push", "failOnDuplicate").Succeeds();
        Assert.Contains("\"1.0.1\"", await client.GetStringAsync($"{server.Url}/@acme/a"));
    }
}
