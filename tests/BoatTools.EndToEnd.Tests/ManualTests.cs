using System.Text.RegularExpressions;
using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

/// <summary>Follows the README's quick starts and the docs' walk-throughs word for word in an empty folder.</summary>
[Collection(nameof(Manual))]
public sealed class ManualTests(Packages packages)
{
    [TheoryNeeding("sh", "bash")]
    [InlineData("With Cake")]
    [InlineData("With Nuke")]
    public void A_quick_start_ends_with_a_running_chain(string section)
    {
        using var folder = new TempFolder();
        var manual = new Manual("README.md", packages);

        manual.Follow("Quick start", folder);
        var output = manual.Follow(section, folder);

        Assert.Equal(["cleaning", "compiling", "zipping"], Regex.Matches(output, @"(?m)^(\w+ing)$").Select(match => match.Value));

        folder.Write("app/project.json", manual.File("app/project.json"));
        var line = section == "With Cake" ? "dotnet cake --target=app:build --run=package" : "dotnet run --project build -- app:build --run package";
        output = new Program("bash", "-ec", line).Run(folder.Root).Succeeds().Output;
        Assert.Equal(["cleaning", "compiling", "zipping"], Regex.Matches(output, @"(?m)^(\w+ing)$").Select(match => match.Value));
    }

    [TheoryNeeding("sh", "bash", "git")]
    [InlineData("In a Cake script", "build.cake", "dotnet cake --target=Default")]
    [InlineData("In a Nuke build", "build/Program.cs", "dotnet run --project build -- Default")]
    public void An_existing_build_gains_stages_a_cache_and_parallel_tasks_by_added_lines_alone(string section, string script, string asBefore)
    {
        using var folder = new TempFolder();
        var manual = new Manual("docs/adding.md", packages);
        manual.Follow("A repository to try it on", folder);
        var output = manual.Follow(section, folder);
        Assert.Matches(@"Test: succeeded in[\s\S]*Docs: succeeded in[\s\S]*Test: from the cache[\s\S]*Docs: from the cache", output);
        Assert.Equal(2, Regex.Count(output, @"Passed:\s+1,"));
        Assert.DoesNotContain("--parallel can do nothing", output);
        Assert.True(File.Exists(folder["artifacts/packages/Lib.1.2.0.nupkg"]));
        Assert.Contains("1.2.0", folder.Read("artifacts/site/index.html"));

        // Without the marked lines it is a build that has never heard of BoatTools.
        folder.Write(script, Regex.Replace(folder.Read(script), @"(?m)^(.*// \+|#addin .*)\n", ""));
        Assert.DoesNotContain("Boat", folder.Read(script));
        new Program("bash", "-ec", asBefore).Run(folder.Root).Succeeds();
        Assert.True(File.Exists(folder["artifacts/packages/Lib.1.0.0.nupkg"]));
    }

    [TheoryNeeding("sh", "bash")]
    [InlineData("docs/executors.md", "From nothing to a tested executor")]
    [InlineData("docs/writing-generators.md", "From nothing to a tested generator")]
    public void A_walk_through_ends_with_a_passing_test(string page, string section)
    {
        using var folder = new TempFolder();

        Assert.Matches(@"Failed:\s+0, Passed:\s+1,", new Manual(page, packages).Follow(section, folder));
    }
}
