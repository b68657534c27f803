using System.Diagnostics;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

[Collection(nameof(Manual))]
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
        Assert.Equal([folder["artifacts/test-results/Tests.trx"]], Directory.GetFiles(folder["artifacts"], "*", SearchOption.AllDirectories));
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

    [Theory]
    [InlineData(Host.Cake6)]
    [InlineData(Host.Nuke)]
    public void One_line_gives_a_release_its_version_reports_coverage_and_zips_and_the_cache_brings_them_all_back(Host host)
    {
        const string twoFrameworks = "<TargetFrameworks>net8.0;net10.0</TargetFrameworks><RollForward>Major</RollForward>";
        const string program = "<TargetFramework>net10.0</TargetFramework><OutputType>Exe</OutputType><IsPackable>false</IsPackable><RuntimeIdentifiers>linux-x64;win-x64</RuntimeIdentifiers>";
        const string xunit = "<PackageReference Include='Microsoft.NET.Test.Sdk' Version='18.12.0' /><PackageReference Include='xunit' Version='2.9.3' /><PackageReference Include='xunit.runner.visualstudio' Version='4.0.1' />";
        const string library = "<ProjectReference Include='../Lib/Lib.csproj' />";
        using var folder = new TempFolder("my release").Write(".nuke/.keep", "").Write(".gitignore", "bin\nobj\nartifacts\ntools\n")
            .Write("All.slnx", "<Solution><Project Path='Lib/Lib.csproj' /><Project Path='App/App.csproj' /><Project Path='A.Tests/A.Tests.csproj' /><Project Path='B.Tests/B.Tests.csproj' /></Solution>")
            .Write("Lib/Lib.csproj", Project(twoFrameworks, "")).Write("Lib/Answer.cs", "public static class Answer\n{\n    public static int Value => 42;\n\n    public static int Untested => 0;\n}\n")
            .Write("App/App.csproj", Project(program, library)).Write("App/Program.cs", "System.Console.Write(Answer.Value);\n")
            .Write("A.Tests/A.Tests.csproj", Project("<TargetFramework>net10.0</TargetFramework>", library + xunit)).Write("A.Tests/Test.cs", Test(41))
            .Write("B.Tests/B.Tests.csproj", Project(twoFrameworks, library + xunit)).Write("B.Tests/Test.cs", Test(42));
        var manual = new Manual("docs/recipes.md", packages);
        folder.Write("build.cake", manual.File("build.cake").Replace("nuget:?", $"nuget:{new Uri(packages.Feed).AbsoluteUri}/?"));
        var recipe = (host == Host.Nuke ? packages.Compile("recipe", manual.File("build/Program.cs"), "BoatTools.Nuke.Recipe") : packages.Cake("6.3.0"))
            .With("--property=Version=1.4.0");
        var build = recipe.With("--target=build");
        var release = build.With("--run=package,coverage,apps");

        // A red project stops the release, but not the other projects' tests.
        var red = release.Run(folder.Root);
        Assert.NotEqual(0, red.ExitCode);
        Assert.Matches(@"This test failed:\s+.*Test\.Holds: Assert\.Equal\(\) Failure", red.Output);
        Assert.Equal(2, Regex.Count(red.Output, @"Passed!.*B\.Tests\.dll"));
        Assert.False(Directory.Exists(folder["artifacts/packages"]));

        folder.Write("A.Tests/Test.cs", Test(42));
        var green = (host == Host.Nuke ? release.With("--parallel=2") : release).Run(folder.Root).Succeeds().Output;
        Assert.Contains("The tests cover 1 of 2 lines, 50.0%.", green);
        var made = Artifacts();
        string[] expected =
        [
            "apps/App-linux-x64.zip", "apps/App-linux-x64.zip.sha256", "apps/App-win-x64.zip", "apps/App-win-x64.zip.sha256", "coverage/Cobertura.xml", "coverage/index.html",
            "packages/Lib.1.4.0.nupkg", "test-results/A.Tests.trx", "test-results/B.Tests.net8.0.trx", "test-results/B.Tests.net10.0.trx",
        ];
        Assert.Subset(made.Keys.ToHashSet(), expected.ToHashSet());
        Assert.Equal($"{made["apps/App-win-x64.zip"]}  App-win-x64.zip\n", folder.Read("artifacts/apps/App-win-x64.zip.sha256"));
        ZipFile.ExtractToDirectory(folder["artifacts/apps/App-linux-x64.zip"], folder["../app"]);
        Assert.Equal("42", new Program(folder["../app/App"]).Run(folder.Root).Succeeds().Output.Trim());
        Assert.StartsWith("1.4.0", FileVersionInfo.GetVersionInfo(folder["../app/App.dll"]).ProductVersion);

        Directory.Delete(folder["artifacts"], recursive: true);
        var again = release.Run(folder.Root).Succeeds().Output;
        const int builds = 4, tests = 3, packagesAndReports = 2, zips = 2;
        Assert.Equal(builds + tests + packagesAndReports + zips, Regex.Count(again, ": from the cache in"));
        Assert.Equal(made, Artifacts());

        if (host == Host.Nuke)
        {
            Array.ForEach(["artifacts/apps", "App/obj", "App/bin"], output => Directory.Delete(folder[output], recursive: true));
            recipe.With("--target=App:publish-zip", "--skip-cache").Run(folder.Root).Succeeds();
            Assert.Equal(made, Artifacts());
            return;
        }

        var alone = recipe.With("--target=B.Tests:test:Release", "--exclusive").Run(folder.Root).Succeeds().Output;
        Assert.Equal(2, Regex.Count(alone, @"Passed!.*B\.Tests\.dll"));

        folder.Write("nx.json", manual.File("nx.json"));
        Assert.Contains("The threshold is 80%.", release.Run(folder.Root).Output);
        build.With("--run=format").Run(folder.Root).Succeeds();
        folder.Write("App/Program.cs", "System.Console.Write(  Answer.Value);\n");
        Assert.Matches(@"Program\.cs.*WHITESPACE[\s\S]*check-format failed", build.With("--run=format").Run(folder.Root).Output);

        static string Project(string properties, string items) =>
            $"<Project Sdk='Microsoft.NET.Sdk'><PropertyGroup>{properties}<NuGetAudit>false</NuGetAudit><RunAnalyzers>false</RunAnalyzers></PropertyGroup><ItemGroup>{items}</ItemGroup></Project>";

        static string Test(int answer) => $"public class Test\n{{\n    [Xunit.Fact]\n    public void Holds() => Xunit.Assert.Equal({answer}, Answer.Value);\n}}\n";

        Dictionary<string, string> Artifacts() => Directory.GetFiles(folder["artifacts"], "*", SearchOption.AllDirectories)
            .ToDictionary(file => Path.GetRelativePath(folder["artifacts"], file), file => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file))));
    }

    [FactNeeding("sh", "bash")]
    public void A_home_made_recipe_serves_two_repositories_one_of_which_adds_a_stage()
    {
        using var folder = new TempFolder();

        var output = new Manual("docs/recipes.md", packages).Follow("A team's own recipe", folder);

        Assert.Equal(["auditing", "proofreading", "uploading"], Regex.Matches(output, @"(?m)^(\w+ing)$").Select(match => match.Value));
    }
}
