using BoatTools.Planning;
using BoatTools.Workspaces;

namespace BoatTools.Tests.DotNet;

/// <summary>Each read starts MSBuild, so one workspace holds many projects, each named after what it shows.</summary>
public sealed class DotNetProjectsTests
{
    private readonly MemoryWorkspace _workspace = new MemoryWorkspace()
        .File("Directory.Build.props", "<Project><PropertyGroup><TargetFramework>net10.0</TargetFramework><Source>$(MSBuildThisFileDirectory)lib/</Source><Fast>yes</Fast></PropertyGroup></Project>")
        .File("lib/Lib/Lib.csproj", "<Project Sdk='Microsoft.NET.Sdk' />")
        .File("lib/Other/Other.fsproj", "<Project Sdk='Microsoft.NET.Sdk' />");

    [FactNeeding("dotnet")]
    public void References_are_those_that_MSBuild_finds_in_any_configuration()
    {
        const string lib = "<ProjectReference Include='$(Source)Lib/Lib.csproj' />";
        _workspace.File("eng/a.props", "<Project><ItemGroup><ProjectReference Include='$(Source)Other/Other.fsproj' /></ItemGroup></Project>");
        AssertEach(
            project => string.Join(' ', project.Dependencies),
            (@"<ItemGroup><ProjectReference Include='..\..\lib\lib\LIB.csproj' /></ItemGroup>", "Lib"),
            ("<ItemGroup><ProjectReference Include='../../lib/**/*.*proj' /></ItemGroup>", "Lib Other"),
            ("<ItemGroup><ProjectReference Include='../../lib/**/*.*proj' Exclude='../../lib/Lib/*.csproj' /></ItemGroup>", "Other"),
            ($"<ItemGroup>{lib}<ProjectReference Remove='$(Source)Lib/Lib.csproj' /></ItemGroup>", ""),
            ("<Import Project='../../eng/*.props' />", "Other"),
            ($"<ItemGroup Condition=\"'$(Fast)' == 'no'\">{lib}</ItemGroup>", ""),
            ($"<ItemGroup Condition=\"$(Fast.StartsWith('y'))\">{lib}</ItemGroup>", "Lib"),
            ($"<ItemGroup Condition=\"$(MSBuildProjectName.EndsWith('.Tests'))\">{lib}</ItemGroup>", ""),
            ($"<ItemGroup Condition=\"'$(Configuration)' == 'Release'\">{lib}</ItemGroup>", "Lib"),
            ($"{Set("<TargetFramework /><TargetFrameworks>net8.0;net10.0</TargetFrameworks>")}<ItemGroup Condition=\"'$(TargetFramework)' == 'net8.0'\">{lib}</ItemGroup>", "Lib"));
    }

    [FactNeeding("dotnet")]
    public void Targets_follow_from_the_kind_of_project_even_before_its_restore() => AssertEach(
        project => string.Join(' ', project.Targets.Keys),
        ("", "build clean pack"),
        (Set("<IsPackable>false</IsPackable>"), "build clean"),
        (Set("<OutputType>Exe</OutputType>"), "build clean pack publish run publish-zip"),
        (Set("<OutputType>Exe</OutputType>") + Package("xunit.v3"), "build clean test"),
        (Package("Microsoft.NET.Test.Sdk") + Package("NUnit"), "build clean test"),
        (Package("MSTest"), "build clean test"),
        (Package("TUnit"), "build clean test"),
        (Package("xunit.assert"), "build clean pack"),
        (Set("<IsTestProject>false</IsTestProject>") + Package("xunit"), "build clean pack"),
        (Set("<IsPackable>true</IsPackable>") + Package("xunit"), "build clean test pack"));

    [FactNeeding("dotnet")]
    public void A_build_that_is_not_cached_says_why() => AssertEach(
        project => project.Targets["build"] is { Cache: false } build ? build.Note.Split("because ")[1] : "cached",
        ("", "cached"),
        (Set("<OutputPath>../../out/$(MSBuildProjectName)</OutputPath>"), "cached"),
        (Set("<OutputPath>../../out</OutputPath>"), "it shares its output folder with P3.csproj."),
        (Set("<OutputPath>../../out</OutputPath>"), "it shares its output folder with P2.csproj."),
        ("<ItemGroup><ProjectReference Include='../../../elsewhere/X.csproj' /></ItemGroup>", "it refers to ../elsewhere/X.csproj, which is no project of the workspace."),
        ("<ItemGroup><ProjectReference Include='$(Source)Lib/Lib.csproj' AdditionalProperties='A=b' /></ItemGroup>", "its reference to Lib.csproj sets AdditionalProperties."),
        (Target("AfterTargets='Build'", "<Exec Command='x' />"), "the target Mine in P6.csproj runs the task Exec."),
        (Target("AfterTargets='Build'", "<Exec Command='x' />") + Set("<BoatTrustedTargets>Mine</BoatTrustedTargets>"), "cached"),
        (Target("AfterTargets='Pack'", "<Exec Command='x' />"), "cached"),
        (Target("", "<Exec Command='x' />"), "cached"),
        (Target("BeforeTargets='Build'", "<Message Text='x' /><PropertyGroup><A>b</A></PropertyGroup>"), "cached"),
        (Target("BeforeTargets='CoreCompile'", "<ItemGroup><Compile Include='../gen/*.cs' /></ItemGroup>"), "the target Mine in P11.csproj adds files while it runs."),
        (Set("<PostBuildEvent>x</PostBuildEvent>"), "it has a PostBuildEvent."));

    [FactNeeding("dotnet")]
    public void A_projects_files_include_what_msbuild_reads_elsewhere()
    {
        _workspace.File("src/Shared/a/keep.txt", "");
        var files = App(@"<ItemGroup><Compile Include='..\Shared\**\*.cs' /><None Include='../../README.md' Pack='true' /></ItemGroup>").OutsideFiles;
        Assert.All(["src/Shared/a/b.cs", "README.md", "global.json", "src/Directory.Build.targets", "NuGet.Config"], path => Assert.Contains(files, glob => glob.Covers(path)));
        Assert.DoesNotContain(files, glob => glob.Covers("lib/Lib/Lib.csproj"));
    }

    [FactNeeding("dotnet")]
    public void A_build_script_is_no_project_and_namesakes_stay_apart()
    {
        _workspace.File("build/_build.csproj", $"<Project>{Set("<OutputType>Exe</OutputType>")}{Package("Nuke.Common")}</Project>");
        Assert.Equal("Other lib/Lib/Lib.csproj samples/Lib.csproj", string.Join(' ', _workspace.File("samples/Lib.csproj", "<Project />").Read().Projects));
    }

    [Fact]
    public void Inference_can_be_switched_off() => Assert.Empty(_workspace.File("nx.json", "{'boat': {'inferDotNet': false}}").Read().Projects);

    [FactNeeding("dotnet")]
    public void A_default_configuration_reaches_the_builds_that_it_relies_on()
    {
        Write("App", "<ItemGroup><ProjectReference Include='$(Source)Lib/Lib.csproj' /></ItemGroup>");
        Assert.Equal(["Lib:build Release", "App:build Release", "App:pack Release"], _workspace.Plan("App:pack").Steps.OfType<TargetStep>().Select(step => $"{step} {step.Options["configuration"]}"));
    }

    private static string Set(string properties) => $"<PropertyGroup>{properties}</PropertyGroup>";

    private static string Package(string name) => $"<ItemGroup><PackageReference Include='{name}' Version='1.0.0' /></ItemGroup>";

    private static string Target(string hook, string body) => $"<Target Name='Mine' {hook}>{body}</Target>";

    private void AssertEach(Func<Project, string> describe, params (string Body, string Expected)[] cases)
    {
        for (var index = 0; index < cases.Length; index++)
        {
            Write($"P{index}", cases[index].Body);
        }

        var workspace = _workspace.Read();
        Assert.All(cases, (item, index) => Assert.Equal(item.Expected, describe(workspace.GetProject($"P{index}"))));
    }

    private MemoryWorkspace Write(string name, string body) => _workspace.File($"src/{name}/{name}.csproj", $"<Project Sdk='Microsoft.NET.Sdk'>{body}</Project>");

    private Project App(string body) => Write("App", body).Read().GetProject("App");
}
