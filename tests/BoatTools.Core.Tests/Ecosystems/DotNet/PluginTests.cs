using static BoatTools.Tests.DotNetWorkspace;

namespace BoatTools.Tests.DotNet;

/// <summary>The executors of Nx's .NET plugins, where their npm packages are absent.</summary>
public sealed class PluginTests
{
    [FactNeeding("dotnet")]
    public void Those_of_nx_boat_tools_build_pack_publish_run_and_clean()
    {
        using var workspace = Layers().Write(".gitignore", "bin/\nobj/\ndist/\n").Json("App/project.json", """
            {'name': 'App', 'targets': {
              'compile': {'executor': '@nx-boat-tools/dotnet:build', 'options': {'srcPath': 'App/App.csproj', 'outputPath': 'dist/app'}},
              'tidy': {'executor': '@nx-boat-tools/dotnet:clean', 'options': {'srcPath': 'App/App.csproj', 'outputPath': 'dist/app'}},
              'box': {'executor': '@nx-boat-tools/dotnet:package', 'options': {'srcPath': 'Low/Low.csproj', 'outputPath': 'dist/box', 'additionalArgs': '-p:Version=3.1.0'}},
              'ship': {'executor': '@nx-boat-tools/dotnet:run-dotnet-command', 'options': {'action': 'publish', 'srcPath': 'App/App.csproj', 'outputPath': 'dist/ship'}},
              'start': {'executor': '@nx-boat-tools/dotnet:run', 'options': {'srcPath': 'App/App.csproj', 'outputPath': 'dist/app', 'additionalArgs': '-- --loud'}}}}
            """);

        workspace.Run("compile").Succeeds();
        Assert.Equal("one", workspace.Prints("dotnet dist/app/App.dll"));
        workspace.Run("tidy").Succeeds();
        Assert.False(File.Exists(workspace.Files["dist/app/App.dll"]));
        workspace.Run("box").Succeeds();
        Assert.True(File.Exists(workspace.Files["dist/box/Low.3.1.0.nupkg"]));
        workspace.Run("ship", "output-path=dist/other").Succeeds();
        Assert.Equal("one", workspace.Prints("dotnet dist/other/App.dll"));
        Assert.Matches(@" -- --loud\s+one", workspace.Run("start").Succeeds().Output);
    }

    [FactNeeding("dotnet")]
    public void Those_of_nx_dotnet_build_once_and_test_with_paths_from_the_project()
    {
        using var workspace = Create().Project("Tests", XUnit).Write("Tests/Test.cs", "public class Test { [Xunit.Fact] public void Holds() { } }")
            .Json("Tests/project.json", """
                {'name': 'Tests', 'targets': {
                  'build': {'executor': '@nx-dotnet/core:build', 'cache': true, 'options': {'no-dependencies': true, 'version-suffix': 'beta'}},
                  'test': {'executor': '@nx-dotnet/core:test', 'options': {'logger': 'trx;LogFileName=a.trx', 'resultsDirectory': 'TestResults/all', 'watch': false}}}}
                """);

        Assert.Equal("Tests:build", workspace.Run("build").Ran());
        Assert.StartsWith("1.0.0-beta", System.Diagnostics.FileVersionInfo.GetVersionInfo(workspace.Files["Tests/bin/Debug/net10.0/Tests.dll"]).ProductVersion);
        Assert.Equal("", workspace.Run("build").Ran());
        workspace.Run("test").Succeeds();
        Assert.Contains("outcome=\"Passed\"", workspace.Files.Read("Tests/TestResults/all/a.trx"));
    }

    [Theory]
    [InlineData("@nx-dotnet/core:serve", "{'watch': true}", "runs on dotnet:run, which has no equal of the option 'watch'")]
    [InlineData("@nx-dotnet/core:build", "{'turbo': 1}", "no equal of the option 'turbo'")]
    [InlineData("@nx-boat-tools/dotnet:run", "{'additionalArgs': '--launch-profile x'}", "no equal of --launch-profile in 'additionalArgs'")]
    [InlineData("@nx-boat-tools/dotnet:run-dotnet-command", "{'action': 'dance'}", "must be build, pack, publish, run or clean")]
    [InlineData("@nx-boat-tools/dotnet:version", "{}", "needs the executor '@nx-boat-tools/dotnet:version'")]
    [InlineData("@nx-dotnet/core:update-swagger", "{}", "needs the executor '@nx-dotnet/core:update-swagger'")]
    public void What_has_no_equal_is_refused_by_name(string executor, string options, string message)
    {
        using var workspace = new DiskWorkspace().Json("a/project.json", $"{{'targets': {{'go': {{'executor': '{executor}', 'options': {options} }} }} }}");

        var outcome = workspace.Run("go");

        Assert.False(outcome.Succeeded);
        Assert.Contains(message, outcome.Output);
    }
}
