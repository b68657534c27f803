using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

[Collection(nameof(Packages))]
public sealed class ExecutorTests(Packages packages)
{
    private const string Project = """
        { "targets": {
          "note": { "executor": "acme:note", "options": { "text": "n" } },
          "wrap": { "executor": "acme:wrap", "options": { "inner": "note" } },
          "wrong": { "executor": "acme:note", "options": { "text": "n", "times": "often" } },
          "hashed": { "executor": "acme:hashed", "cache": true, "options": { "text": "ran" } },
          "serve": { "executor": "acme:served", "continuous": true, "options": { "text": "cleaned up" } },
          "flow": { "executor": "@nx-boat-tools/common:chain-execute", "options": { "targets": ["serve", "note", "Key", "wrap"] } } } }
        """;

    public static TheoryData<Host> Hosts => UserBuild.Hosts;

    [Theory]
    [MemberData(nameof(Hosts))]
    public void A_chain_has_custom_composing_and_streaming_members_and_a_bad_option_is_refused(Host host)
    {
        using var build = Build(host);

        Assert.Contains("warming up", build.Run("--target=flow").Succeeds().Output);
        Assert.Equal(["n", "key", "nnn", "cleaned up"], build.Trace);
        Assert.Contains("x/project.json:4:74: The option 'times' of 'x:wrong' must be a whole number.", build.Run("--target=wrong").Fails().Output);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void A_custom_hash_gives_a_hit_and_a_miss(Host host)
    {
        using var build = Build(host);

        foreach (var (version, runs) in new[] { ("1", 1), ("1", 0), ("2", 1) })
        {
            build.Files.Write("tool-version", version);
            build.Run("--target=hashed", "--settings_enablescriptcache=false").Succeeds();
            Assert.Equal(runs, build.Trace.Length);
        }
    }

    [TheoryNeeding("sh", "perl")]
    [MemberData(nameof(Hosts))]
    public async Task A_watched_server_restarts_on_a_change_and_cleans_up_on_Ctrl_C(Host host)
    {
        using var build = Build(host);
        using var process = build.StartInterruptible("--target=serve", "--watch");
        try
        {
            await Program.ReadUntilAsync(process, "Watching for changes");
            build.Files.Write("x/source", "edited");
            await Program.ReadUntilAsync(process, "Watching for changes");
            Assert.Single(build.Trace);

            new Program("sh", "-c", $"kill -INT {process.Id}").Run(build.Files.Root);

            Program.Finish(process).Fails();
            Assert.Equal(["cleaned up", "cleaned up"], build.Trace);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }

    private UserBuild Build(Host host)
    {
        var build = new UserBuild(packages, host);
        build.Files.Write("x/project.json", Project);
        return build;
    }
}
