using System.Text.RegularExpressions;
using static BoatTools.Tests.DotNetWorkspace;

namespace BoatTools.Tests.DotNet;

/// <summary>The commands that follow a build: test, pack and publish.</summary>
public sealed class CommandTests
{
    private const string Check = "if (Low.Text() != \"one\") throw new System.Exception(\"the text is wrong\");";

    [TheoryNeeding("sh", "dotnet")]
    [InlineData("Microsoft.NET.Test.Sdk/18.12.0 NUnit/5.0.0 NUnit3TestAdapter/6.3.1", "NUnit.Framework.Test", false)]
    [InlineData("MSTest/4.5.3", "Microsoft.VisualStudio.TestTools.UnitTesting.TestMethod", false)]
    [InlineData("xunit.v3/4.0.3", "Xunit.Fact", true)]
    [InlineData("TUnit/1.87.0", "TUnit.Core.Test", true)]
    public void Tests_are_cached_and_see_an_edited_body(string packages, string attribute, bool usesTestingPlatform)
    {
        var references = string.Concat(packages.Split(' ').Select(package => package.Split('/')).Select(parts => Package(parts[0], parts[1])));
        var onClass = attribute.EndsWith("TestMethod", StringComparison.Ordinal) ? $"[{attribute.Replace("Method", "Class")}]" : "";
        using var workspace = Create().Project("Low").Write("Low/Low.cs", Low("one"))
            .Project("Checks", (usesTestingPlatform ? Program : "") + references + Reference("Low"))
            .Write("Checks/T.cs", $"{onClass} public class T {{ [{attribute}] public void Holds() {{ {Check} }} }}")
            .Json("global.json", usesTestingPlatform ? "{'test': {'runner': 'Microsoft.Testing.Platform'}}" : "{}");

        Assert.Equal("Checks:build Checks:test Low:build", workspace.Run("test").Ran());
        Assert.Equal("", workspace.Run("test").Ran());

        var red = workspace.Write("Low/Low.cs", Low("two")).Run("test");
        Assert.False(red.Succeeded);
        Assert.Contains("the text is wrong", red.Output);
        Assert.Contains("Checks:build: from the cache", red.Output);
    }

    [FactNeeding("sh", "dotnet")]
    public void Each_test_step_brings_back_its_own_report_from_a_shared_folder()
    {
        using var workspace = Create();
        foreach (var name in new[] { "A", "B" })
        {
            workspace.Project(name, XUnit).Write($"{name}/T.cs", "public class T { [Xunit.Fact] public void Green() { } }")
                .Json($"{name}/project.json", $"{{'targets': {{'test': {{'options': {{'args': ['--results-directory', 'reports', '--logger', 'trx;LogFileName={name}.trx']}}}}}}}}");
        }

        workspace.Run("test", "parallel=2").Succeeds();

        Assert.Equal("", workspace.Shell("rm reports/*; echo mine > reports/notes").Run("A:test").Ran());
        Assert.Equal("A.trx\nnotes", workspace.Prints("ls reports"));
    }

    [FactNeeding("sh", "dotnet")]
    public void Packages_and_published_files_come_back_from_the_cache_and_follow_an_edit()
    {
        using var workspace = Layers();
        Array.ForEach(["pack", "publish"], target => workspace.Run(target).Succeeds());
        workspace.Shell("rm -r */bin");

        Assert.Equal("", workspace.Run("pack").Ran() + workspace.Run("publish").Ran());
        Assert.True(File.Exists(workspace.Files["Low/bin/Release/Low.1.0.0.nupkg"]));
        Assert.Equal("App:publish Low:build", workspace.Write("Low/Low.cs", Low("two")).Run("publish").Ran());
        Assert.Equal("two", workspace.Prints("dotnet App/bin/Release/net10.0/publish/App.dll"));
    }

    [TheoryNeeding("sh", "git")]
    [InlineData(".git", "holds a git repository or a part of one")]
    [InlineData(".git/objects", "holds a git repository or a part of one")]
    [InlineData("vendor", "holds a git repository or a part of one")]
    [InlineData("libs", "holds the project 'other'")]
    [InlineData("libs/other/src", "belongs to the project 'other'")]
    [InlineData("link/src", "lies outside the workspace or behind a link")]
    public void Clean_never_deletes_a_repository_or_another_project(string folder, string reason)
    {
        using var workspace = new DiskWorkspace().Json("libs/other/project.json", "{}").Write("libs/other/src/file", "").Write("vendor/deep/.git", "")
            .Json("a/project.json", $"{{'targets': {{'clean': {{'executor': 'dotnet:clean', 'options': {{'folders': ['{folder}']}}}}}}}}")
            .Shell("ln -s libs/other link; git init -q");

        Assert.Contains($"The folder '{folder}' {reason}, so it is not deleted.", workspace.Run("a:clean").Output);
        Assert.True(Directory.Exists(workspace.Files[folder]));
    }

    [TheoryNeeding("sh", "dotnet")]
    [InlineData("<PackAsTool>true</PackAsTool>")]
    [InlineData("<NuspecFile>App.nuspec</NuspecFile>")]
    public void A_package_follows_an_older_file_from_elsewhere(string property)
    {
        using var workspace = Create().Write("data.txt", "new").Write("App/Program.cs", "return;")
            .Project("Low", Items("<None Include='../data.txt' CopyToPublishDirectory='PreserveNewest' />")).Project("App", Program + Set(property) + Reference("Low"))
            .Write("App/App.nuspec", "<package><metadata><id>App</id><version>1.0.0</version><authors>a</authors><description>d</description></metadata><files><file src='../data.txt' target='content' /></files></package>");
        workspace.Run("App:pack").Succeeds();

        workspace.Write("data.txt", "old").Shell("touch -t 200101010000 data.txt").Run("App:pack").Succeeds();

        using var package = System.IO.Compression.ZipFile.OpenRead(workspace.Files["App/bin/Release/App.1.0.0.nupkg"]);
        using var data = new StreamReader(package.Entries.Single(entry => entry.Name == "data.txt").Open());
        Assert.Equal("old", data.ReadToEnd());
    }

    [TheoryNeeding("sh", "dotnet")]
    [InlineData("<PublishSingleFile>true</PublishSingleFile><SelfContained>false</SelfContained>")]
    [InlineData("<PublishTrimmed>true</PublishTrimmed>")]
    [InlineData("<PublishReadyToRun>true</PublishReadyToRun>")]
    public void A_program_that_needs_a_runtime_is_built_once_and_published(string properties)
    {
        using var workspace = Layers().Project("App", Program + Set(properties) + Reference("Mid"));

        var output = workspace.Run("publish", "output=out").Succeeds().Output;

        Assert.Equal(["Low", "Mid", "App"], Regex.Matches(output, @"(\w+) -> .*\.dll").Select(match => match.Groups[1].Value));
        Assert.Equal("", workspace.Shell("rm -r out").Run("publish", "output=out").Ran());
        Assert.Equal("one", workspace.Prints("out/App"));
    }
}
