using System.Text.RegularExpressions;
using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

[Collection(nameof(Packages))]
public sealed class RecipeTests(Packages packages)
{
    [Theory]
    [InlineData(Host.Cake6)]
    [InlineData(Host.Nuke)]
    public void A_solution_without_a_workspace_file_is_built_tested_and_packed_then_comes_from_the_cache_and_is_published_once(Host host)
    {
        using var folder = new TempFolder("my solution")
            .Write("All.slnx", "<Solution><Project Path='Lib/Lib.csproj' /><Project Path='Tests/Tests.csproj' /></Solution>").Write(".nuke/.keep", "")
            .Write("Lib/Lib.csproj", packages.ProjectFile("")).Write("Lib/Answer.cs", "public static class Answer { public static int Value => 42; }")
            .Write("Tests/Tests.csproj", packages.ProjectFile("", "Microsoft.NET.Test.Sdk/18.12.0", "xunit/2.9.3", "xunit.runner.visualstudio/4.0.1").Replace("<ItemGroup>", "<ItemGroup><ProjectReference Include='../Lib/Lib.csproj' />"))
            .Write("Tests/Test.cs", "public class Test { [Xunit.Fact] public void Holds() => Xunit.Assert.Equal(42, Answer.Value); }");
        var manual = new Manual("docs/recipes.md", packages);
        folder.Write("build.cake", manual.File("build.cake").Replace("nuget:?", $"nuget:{new Uri(packages.Feed).AbsoluteUri}/?"));
        var build = (host == Host.Nuke ? packages.Compile("recipe", manual.File("build/Program.cs"), "BoatTools.Nuke.Recipe") : packages.Cake("6.3.0")).With("--target=build");

        Assert.Matches(@"Failed:\s+0, Passed:\s+1,", build.Run(folder.Root).Succeeds().Output);
        Assert.False(Directory.Exists(folder["artifacts"]));
        build.With("--run=package").Run(folder.Root).Succeeds();
        Array.ForEach(["artifacts", "Lib/bin", "Tests/bin"], output => Directory.Delete(folder[output], recursive: true));
        var cached = build.With("--run=package").Run(folder.Root).Succeeds().Output;

        Assert.Equal(["Lib:build", "Tests:build", "Tests:test", "Lib:pack"], Regex.Matches(cached, @"(\S+): from the cache in").Select(match => match.Groups[1].Value));
        Assert.True(File.Exists(folder["artifacts/packages/Lib.1.0.0.nupkg"]));
        var publish = build.With("--run=publish") with { Environment = new(build.Environment) { ["NUGET_SOURCE"] = folder["../feed"] } };
        publish.Run(folder.Root).Succeeds();
        Assert.Single(Directory.GetFiles(folder["../feed"]));
        Assert.Contains("The feed already has Lib 1.0.0", publish.Run(folder.Root).Succeeds().Output);
    }

    [FactNeeding("sh", "bash")]
    public void A_home_made_recipe_serves_two_repositories_one_of_which_adds_a_stage()
    {
        using var folder = new TempFolder();

        var output = new Manual("docs/recipes.md", packages).Follow("A team's own recipe", folder);

        Assert.Equal(["auditing", "proofreading", "uploading"], Regex.Matches(output, @"(?m)^(\w+ing)$").Select(match => match.Value));
    }
}
