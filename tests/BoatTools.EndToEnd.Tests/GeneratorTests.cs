using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

[Collection(nameof(Packages))]
public sealed class GeneratorTests(Packages packages)
{
    public static TheoryData<Host> Hosts => UserBuild.Hosts;

    [Theory]
    [MemberData(nameof(Hosts))]
    public void A_dry_run_shows_the_stage_that_a_real_run_adds(Host host)
    {
        using var build = new UserBuild(packages, host);
        string[] request = ["--target=boat:generate", "--generator=chain-stage", "--name=ship", "--chainTarget=compile", "--project=my-app", "--targets=zip", "--explicit"];

        Assert.Matches(@"\n\+.*compileSrc", build.Run([.. request, "--dry-run"]).Succeeds().Output);
        Assert.Contains("UPDATE my-app/project.json", build.Run(request).Succeeds().Output);

        build.Run("--target=compile", "--run=ship").Succeeds();
        Assert.Equal(["compile", "zip"], build.Trace);
    }

    [Fact]
    public void Scaffolded_code_compiles_and_passes_its_own_tests()
    {
        using var build = new UserBuild(packages, Host.Nuke);
        build.Files.Write("Directory.Build.props", $"<Project><PropertyGroup><RestoreAdditionalProjectSources>{packages.Feed}</RestoreAdditionalProjectSources></PropertyGroup></Project>");

        Array.ForEach(["executor", "generator"], kind => build.Run("boat:generate", "--generator", kind, "--name", "my-thing", "--boatVersion", packages.Version).Succeeds());

        Assert.Matches(@"Failed:\s+0, Passed:\s+2,", packages.Isolated("dotnet", "test", "plugins/Local.Tests").Run(build.Files.Root).Succeeds().Output);
    }
}
