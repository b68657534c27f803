using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

[Collection(nameof(Packages))]
public sealed class SpeedTests(Packages packages)
{
    public static TheoryData<Host> Hosts => UserBuild.Hosts;

    [TheoryNeeding("sh")]
    [MemberData(nameof(Hosts))]
    public void A_step_that_was_started_ahead_is_reported_with_its_own_result_and_time(Host host)
    {
        using var build = new UserBuild(packages, host);
        build.Files.Write("a/project.json", """{"targets": {"x": {"command": "for i in $(seq 300); do [ -e done ] && exit 0; sleep 0.1; done; exit 1"}}}""");
        build.Files.Write("b/project.json", """{"targets": {"x": {"command": "sleep 1.1; touch done; exit 4"}}}""");
        var output = build.Run("--target=x", "--parallel=2").Fails().Output;
        Assert.Matches(@"a:x\s.*Succeeded", output);
        Assert.Matches(@"b:x\s+(Failed\s+0:(?!00)|00:00:(?!00)\S+\s+Failed)", output);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void In_a_parallel_run_every_cached_step_stands_in_the_report(Host host)
    {
        using var build = new UserBuild(packages, host);
        Array.ForEach(["a", "b", "c"], name => build.Files.Write($"{name}/project.json", """{"targets": {"x": {"command": "echo ran>> trace", "cache": true}}}"""));

        foreach (var runs in new[] { 3, 0 })
        {
            var output = build.Run("--target=x", "--parallel=2").Succeeds().Output;
            Assert.All(["a", "b", "c"], name => Assert.Matches($@"{name}:x\s.*Succeeded", output));
            Assert.Equal(runs, build.Trace.Length);
        }
    }

    [FactNeeding("sh", "perl")]
    public void A_build_that_is_killed_while_it_stores_or_restores_loses_nothing()
    {
        using var build = new UserBuild(packages, Host.Nuke);
        build.Files.Write(".gitignore", "dist\ntrace").Write("make.sh", "rm -rf a/dist; mkdir a/dist; for i in $(seq 150); do { cat a/in; seq $i 9000; } > a/dist/$i; done");
        build.Files.Write("a/project.json", """{"targets": {"x": {"command": "sh make.sh", "cache": true, "outputs": ["{projectRoot}/dist"]}}}""");
        var (random, caught) = (new Random(1), 0);
        for (var round = 0; round < 12; round++)
        {
            // An even round has a new input to store, and an odd one has outputs to restore.
            var staging = build.Files[round % 2 == 0 ? ".boat/cache" : ".boat/staging"];
            build.Files.Write("a/in", $"{round / 2}\n");
            new Program("sh", "-c", "rm -rf a/dist .boat/*/*.staged").Run(build.Files.Root);
            using (var process = build.StartInterruptible("--target=x"))
            {
                SpinWait.SpinUntil(() => process.HasExited || (Directory.Exists(staging) && Directory.EnumerateFiles(staging, "*.staged").Any()));
                Thread.Sleep(random.Next(60));
                process.Kill(entireProcessTree: true);
                process.WaitForExit();
                caught += Directory.EnumerateFiles(staging, "*.staged").Any() ? 1 : 0;
            }

            build.Run("--target=x").Succeeds();
            Assert.Equal(150, Directory.GetFiles(build.Files["a/dist"]).Length);
            Assert.All(Enumerable.Range(1, 150), i => Assert.Equal($"{round / 2}\n{string.Join('\n', Enumerable.Range(i, 9001 - i))}\n", build.Files.Read($"a/dist/{i}")));
        }

        Assert.True(caught > 0, "No kill fell into a write.");
    }
}
