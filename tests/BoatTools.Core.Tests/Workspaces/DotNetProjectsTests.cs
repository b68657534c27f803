using BoatTools.Workspaces;

namespace BoatTools.Tests.Workspaces;

public sealed class DotNetProjectsTests
{
    private readonly MemoryWorkspace _workspace = new MemoryWorkspace().File("src/Lib/Lib.csproj", "<Project />").File("src/Other/Other.fsproj", "<Project />");

    [Theory]
    [InlineData(@"<ItemGroup><ProjectReference Include='..\lib\LIB.csproj' /></ItemGroup>", "Lib")]
    [InlineData("<ItemGroup><ProjectReference Include='../**/*.*proj' /></ItemGroup>", "Lib Other")]
    [InlineData("<ItemGroup><ProjectReference Include='../**/*.*proj' Exclude='../Lib/*.csproj' /></ItemGroup>", "Other")]
    [InlineData("<ItemGroup><ProjectReference Include='../Lib/Lib.csproj;../Other/Other.fsproj' /><ProjectReference Remove='../Lib/Lib.csproj' /></ItemGroup>", "Other")]
    [InlineData("<ItemGroup><ProjectReference Include='$(Source)Lib/Lib.csproj' /></ItemGroup>", "Lib")]
    [InlineData("<ItemGroup><ProjectReference Include='$(Mystery)/Lib.csproj' /></ItemGroup>", "Lib")]
    [InlineData("<Import Project='../../eng/*.props' />", "Other")]
    [InlineData("<ItemGroup Condition=\"'$(Fast)' == 'no'\"><ProjectReference Include='../Lib/Lib.csproj' /></ItemGroup>", "")]
    [InlineData("<ItemGroup Condition=\"'$(Fast)' == 'YES' and !('a' == 'b')\"><ProjectReference Include='../Lib/Lib.csproj' /></ItemGroup>", "Lib")]
    [InlineData("<ItemGroup Condition=\"'$(CI)' == 'true' and '$(Fast)' == 'no'\"><ProjectReference Include='../Lib/Lib.csproj' /></ItemGroup>", "")]
    [InlineData("<ItemGroup Condition=\"'$(Configuration)' == 'Release'\"><ProjectReference Include='../Lib/Lib.csproj' /></ItemGroup>", "Lib")]
    [InlineData("<ItemGroup Condition=\"$([MSBuild]::IsOSPlatform('Windows'))\"><ProjectReference Include='../Lib/Lib.csproj' /></ItemGroup>", "Lib")]
    [InlineData("<PropertyGroup><Use Condition=\"'$(Use)' == ''\">no</Use></PropertyGroup><ItemGroup Condition=\"'$(Use)' == 'yes'\"><ProjectReference Include='../Lib/Lib.csproj' /></ItemGroup>", "Lib")]
    [InlineData("<Choose><When Condition=\"'$(CI)' != ''\"><ItemGroup><ProjectReference Include='../Lib/Lib.csproj' /></ItemGroup></When><Otherwise><ItemGroup><ProjectReference Include='../Other/Other.fsproj' /></ItemGroup></Otherwise></Choose>", "Lib Other")]
    public void References_are_edges_unless_a_condition_rules_them_out(string body, string dependencies)
    {
        _workspace
            .File("Directory.Build.props", "<Project><PropertyGroup><Source>$(MSBuildThisFileDirectory)src/</Source><Fast>yes</Fast></PropertyGroup></Project>")
            .File("src/Directory.Build.props", "<Project><Import Project=\"$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)../'))\" /></Project>")
            .File("eng/a.props", "<Project><ItemGroup><ProjectReference Include='../Other/Other.fsproj' /></ItemGroup></Project>");
        Assert.Equal(dependencies, string.Join(' ', App(body).Dependencies));
    }

    [Theory]
    [InlineData("", "build clean pack")]
    [InlineData("<PropertyGroup><IsPackable>false</IsPackable></PropertyGroup>", "build clean")]
    [InlineData("<PropertyGroup><OutputType>Exe</OutputType></PropertyGroup>", "build clean publish run")]
    [InlineData("<Sdk Name='Microsoft.NET.Sdk.Web' />", "build clean publish run")]
    [InlineData("<PropertyGroup><OutputType>Exe</OutputType></PropertyGroup><ItemGroup><PackageReference Include='xunit.v3' /></ItemGroup>", "build clean test")]
    public void Targets_follow_from_the_kind_of_project(string body, string targets) => Assert.Equal(targets, string.Join(' ', App(body).Targets.Keys));

    [Theory]
    [InlineData("", true)]
    [InlineData("<PropertyGroup><UseArtifactsOutput>true</UseArtifactsOutput></PropertyGroup>", true)]
    [InlineData("<PropertyGroup><OutputPath>../../out/$(MSBuildProjectName)/$(Configuration)</OutputPath></PropertyGroup>", true)]
    [InlineData("<PropertyGroup><OutputPath>../../out</OutputPath></PropertyGroup>", false)]
    [InlineData("<ItemGroup><PackageReference Include='A' Version='1.*' /></ItemGroup>", false)]
    [InlineData("<ItemGroup><ProjectReference Include='../../../elsewhere/X.csproj' /></ItemGroup>", false)]
    public void A_build_is_cached_only_when_its_inputs_and_outputs_are_known(string body, bool cached) => Assert.Equal(cached, App(body).Targets["build"].Cache);

    [Fact]
    public void A_projects_files_include_what_msbuild_reads_elsewhere()
    {
        var files = App(@"<ItemGroup><Compile Include='..\Shared\**\*.cs' /><None Include='../../README.md' /></ItemGroup>").OutsideFiles;
        Assert.All(["src/Shared/a/b.cs", "README.md", "global.json", "src/Directory.Build.targets", "NuGet.Config"], path => Assert.Contains(files, glob => glob.Covers(path)));
        Assert.DoesNotContain(files, glob => glob.Covers("src/Lib/Lib.csproj"));
    }

    [Theory]
    [InlineData("All.slnx", @"<Solution><Folder Name='/src/'><Project Path='src/App/App.csproj' /></Folder></Solution>")]
    [InlineData("All.sln", "Microsoft Visual Studio Solution File, Format Version 12.00\r\nProject(\"{FAE04EC0-301F-11D3-BF4B-00C04F79EFBC}\") = \"App\", \"src\\App\\App.csproj\", \"{11111111-1111-1111-1111-111111111111}\"\r\nEndProject\r\n")]
    public void A_solution_limits_the_projects_to_its_own_and_their_references(string file, string text)
    {
        _workspace.File(file, text);
        App("<ItemGroup><ProjectReference Include='../Lib/Lib.csproj' /></ItemGroup>");
        Assert.Equal("App Lib", string.Join(' ', _workspace.Read().Projects));
    }

    [Fact]
    public void A_build_script_is_no_project_and_namesakes_stay_apart()
    {
        _workspace.File("build/_build.csproj", "<Project><PropertyGroup><OutputType>Exe</OutputType></PropertyGroup><ItemGroup><PackageReference Include='Nuke.Common' /></ItemGroup></Project>");
        Assert.Equal("Other samples/Lib.csproj src/Lib/Lib.csproj", string.Join(' ', _workspace.File("samples/Lib.csproj", "<Project />").Read().Projects));
    }

    [Fact]
    public void Inference_can_be_switched_off() => Assert.Empty(_workspace.File("nx.json", "{'boat': {'inferDotNet': false}}").Read().Projects);

    [Fact]
    public void A_default_configuration_reaches_the_builds_that_it_relies_on()
    {
        App("<ItemGroup><ProjectReference Include='../Lib/Lib.csproj' /></ItemGroup>");
        Assert.Equal(["Lib:build Release", "App:build Release", "App:pack Release"], _workspace.Plan("App:pack").Steps.Select(step => $"{step} {step.Options["configuration"]}"));
    }

    private Project App(string body) => _workspace.File("src/App/App.csproj", $"<Project Sdk='Microsoft.NET.Sdk'>{body}</Project>").Read().GetProject("App");
}
