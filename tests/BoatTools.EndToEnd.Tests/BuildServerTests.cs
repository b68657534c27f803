using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

[Collection(nameof(Packages))]
public sealed class BuildServerTests(Packages packages)
{
    public static TheoryData<Host> Hosts => UserBuild.Hosts;

    [TheoryNeeding("sh", "git")]
    [MemberData(nameof(Hosts))]
    public void On_GitHub_Actions_logs_fold_the_run_is_summed_up_and_the_pull_request_gives_the_base(Host host)
    {
        using var build = OnGitHub(host);
        build.Files.Write("b/project.json", """{"name": "b|*", "targets": {"zip": {"command": "echo b>> trace"}}}""");
        new Program("sh", "-ec", "git init -qb release; git add .; git -c user.name=test -c user.email=test@example.invalid commit -qm start; touch b/new").Run(build.Files.Root).Succeeds();
        build.Environment["GITHUB_BASE_REF"] = "release";

        var output = build.Run("--target=zip", "--affected").Succeeds().Output;

        Assert.Equal(["b"], build.Trace);
        Assert.Matches(@"::group::b\|\*:zip\s[\s\S]*echo b[\s\S]*::endgroup::", output);
        Assert.Contains(@"| b\|\*\:zip | succeeded |", build.Files.Read("../summary.md"));
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void A_mistake_is_marked_in_its_file(Host host)
    {
        using var build = OnGitHub(host);
        build.Files.Write("b/project.json", "{\n\"targets\": 1}");

        Assert.Matches(@"::error file=b/project.json, ?line=2, ?col=12::'targets' must be an object", build.Run("--target=zip").Fails().Output);

        build.Environment.Clear();
        build.Environment["TF_BUILD"] = "True";
        Assert.Matches(@"##vso\[task.logissue .*sourcepath=b/project.json;linenumber=2;.*\]'targets' must be", build.Run("--target=zip").Fails().Output);
    }

    private UserBuild OnGitHub(Host host)
    {
        var build = new UserBuild(packages, host);
        (build.Environment["GITHUB_ACTIONS"], build.Environment["GITHUB_STEP_SUMMARY"]) = ("true", build.Files["../summary.md"]);
        return build;
    }
}
