using System.Text.Json;
using System.Text.RegularExpressions;
using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

[Collection(nameof(Packages))]
public sealed class JobTests(Packages packages)
{
    private readonly Manual _page = new("docs/many-machines.md", packages);

    [Theory]
    [MemberData(nameof(UserBuild.Hosts), MemberType = typeof(UserBuild))]
    public void A_host_runs_one_job_of_a_chain_with_the_scripts_own_tasks(Host host)
    {
        using var build = new UserBuild(packages, host);
        build.Files.Write("nx.json", """
            {"targetDefaults": {"check": {"cache": true, "command": "echo {projectName}>> trace"}},
             "boat": {"targets": {"ci": {"executor": "@nx-boat-tools/common:chain-execute", "options": {"preTargets": ["Key"], "targets": ["*:check", "my-app:zip"]}}}}}
            """);
        build.Files.Write("a/project.json", """{"targets": {"check": {}}}""").Write("b/project.json", """{"targets": {"check": {}}}""")
            .Write(".boat/times.v1", "1 Key:\n60000 a:check:\n50000 b:check:\n");
        build.Run("--target=boat:jobs", "--name=ci", "--agents=2", "--file=.boat/jobs.json").Succeeds();

        string[] ids = ["1", "2", "3", "gather"];
        Assert.Equal(["key a", "key b", "key zip", "key"], ids.Select(Trace));

        string Trace(string id)
        {
            build.Run("--target=ci", "--jobs=.boat/jobs.json", $"--job={id}").Succeeds();
            return string.Join(' ', build.Trace);
        }
    }

    [NodeFact("linux", "git", "rsync", "bash")]
    public void GitLab_runs_each_step_of_a_solution_once_and_gathers_what_one_machine_makes()
    {
        using var repository = Solution();
        var host = packages.Compile("recipe-jobs", "using BoatTools.Nuke; [BoatTargets] class Build : Nuke.Common.NukeBuild, IBoatRecipe { static int Main() => Execute<Build>(); }", "BoatTools.Nuke.Recipe");
        repository.Write("build.sh", $"#!/bin/sh\nexec dotnet '{host.Arguments[0]}' \"$@\" --root .\n")
            .Write(".gitlab-ci.yml", _page.File(".gitlab-ci.yml").Replace("--format gitlab", "--format gitlab --agents 2"))
            .Write("ci/jobs.yml", Regex.Replace(_page.File("ci/jobs.yml"), @"(?m)^default:\n.*\n", ""));
        Shell(repository, """
            sed -i '/image:/d' .gitlab-ci.yml; chmod +x build.sh
            git init -qb main; git remote add origin https://example.invalid/acme/shop.git; git add -A
            git -c user.name=test -c user.email=test@example.invalid commit -qm start
            git update-ref refs/remotes/origin/main HEAD; git symbolic-ref refs/remotes/origin/HEAD refs/remotes/origin/main
            cp -r . ../alone
            """);

        var modules = NodeFactAttribute.Modules;
        var log = Shell(repository, $"PATH='{modules}/.bin':$PATH gitlab-ci-local --shell-isolation --no-color --no-json-schema-validation --home ../home");

        string[] steps = ["A.Tests:build", "A.Tests:test", "B.Tests:build", "B.Tests:test", "Lib:build", "Lib:pack"];
        var ran = Regex.Matches(log, @"(?m)(\S+): succeeded in").Select(match => match.Groups[1].Value).Where(step => step != "boat:jobs" && step != "boat:gather");
        Assert.True(steps.SequenceEqual(ran.Order(StringComparer.Ordinal)), log);
        Assert.Contains("job-2", log);

        // A report has its times in it and a package random names, so only the assemblies are compared by their bytes.
        const string describe = """
            cd artifacts; find bin packages test-results -type f | sort; sha256sum bin/*/release/*.dll
            grep -ho 'testName="[^"]*"\|outcome="[^"]*"' test-results/*.trx
            """;
        var alone = Shell(repository, $"cd ../alone; ./build.sh build --run package > /dev/null; {describe}");
        Assert.Contains("A.Tests.trx", alone);
        Assert.Equal(alone, Shell(repository, describe));
    }

    [NodeFact]
    public void Actionlint_accepts_the_workflows_for_GitHub_and_knows_a_wrong_one()
    {
        var (ci, wave) = (_page.File(".github/workflows/ci.yml"), _page.File(".github/workflows/wave.yml"));
        Assert.Equal("", Lint(ci) + Lint(wave));
        Assert.Contains("wave9", Lint(ci.Replace("needs.plan.outputs.wave3", "needs.plan.outputs.wave9")));

        static string Lint(string workflow) =>
            new Program("node", "-e", $"require('actionlint').createLinter().then(lint => lint({JsonSerializer.Serialize(workflow)}, 'ci.yml').forEach(fault => console.log(fault.message)))")
                .Run(Path.GetDirectoryName(NodeFactAttribute.Modules)).Succeeds().Output;
    }

    private static string Shell(TempFolder folder, string line) => new Program("bash", "-ec", line).Run(folder.Root).Succeeds().Output;

    private TempFolder Solution()
    {
        var folder = new TempFolder().Write(".nuke/.keep", "").Write(".gitignore", "artifacts\n.nuke/temp\n.nuke/*.json\n.gitlab-ci-local\n")
            .Write("nx.json", """{"parallel": 2}""")
            .Write("Directory.Build.props", "<Project><PropertyGroup><UseArtifactsOutput>true</UseArtifactsOutput><PathMap>$(MSBuildThisFileDirectory)=/src/</PathMap></PropertyGroup></Project>")
            .Write("Lib/Lib.csproj", packages.ProjectFile("")).Write("Lib/Lib.cs", "public static class Lib { public static int One() => 1; }");
        foreach (var name in new[] { "A", "B" })
        {
            var project = packages.ProjectFile("<IsPackable>false</IsPackable>", "Microsoft.NET.Test.Sdk/18.12.0", "xunit/2.9.3", "xunit.runner.visualstudio/4.0.1");
            folder.Write($"{name}.Tests/{name}.Tests.csproj", project.Replace("</ItemGroup>", "<ProjectReference Include='../Lib/Lib.csproj' /></ItemGroup>"))
                .Write($"{name}.Tests/Test.cs", $"public class {name} {{ [Xunit.Fact] public void Holds() => Xunit.Assert.Equal(1, Lib.One()); }}");
        }

        return folder;
    }
}
