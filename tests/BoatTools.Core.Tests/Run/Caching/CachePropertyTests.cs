namespace BoatTools.Tests.Caching;

/// <summary>Makes the same random edits in two checkouts, and builds one with the cache and one without.</summary>
public sealed class CachePropertyTests
{
    private const string Build = """
        echo $NX_TASK_TARGET_PROJECT >> "$TRACE"
        rm -rf dist; mkdir -p dist/empty; cp -RP src dist/copy
        { echo "$FLAVOUR"; cat ../shared.txt src/link; for p in "$@"; do cat ../$p/dist/all ../$p/dist/copy/*; done; } > dist/all 2> /dev/null
        true
        """;

    private const string Listing = "for p in a b c; do find $p/dist | sort | while read f; do ls -ld $f | cut -c1-10; echo $f $(readlink $f); [ ! -f $f ] || cat $f; done; done > ../listing";

    [TheoryNeeding("sh")]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Any_sequence_of_edits_gives_the_same_outputs_with_the_cache_as_without(int seed)
    {
        using var cached = Create();
        using var plain = Create();
        var (random, ran) = (new Random(seed), 0);
        for (var round = 0; round < 40; round++)
        {
            var edit = $"({Edit(random)}) 2> /dev/null || true";
            var outcome = cached.Shell(edit).Run("build", $"parallel={random.Next(1, 4)}");
            Assert.True(outcome.Succeeded && plain.Shell(edit).Run("build", "skip-cache").Succeeded, outcome.Output);
            Assert.Equal($"{round} {edit}\n{plain.Shell(Listing).Files.Read("../listing")}", $"{round} {edit}\n{cached.Shell(Listing).Files.Read("../listing")}");
            ran += outcome.Trace.Length;
        }

        Assert.InRange(ran, 15, 80);
    }

    private static string Edit(Random random)
    {
        var (project, file, other, text) = ("abc"[random.Next(3)], $"f{random.Next(3)}", $"f{random.Next(3)}", random.Next(3));
        string[] edits =
        [
            $"echo {text} > src/{file}", $"rm src/{file}", $"mv src/{file} src/{other}", $"chmod {(text == 0 ? '-' : '+')}x src/{file}",
            $"cp -p src/{file} ../../old && echo {text} > src/{file} && touch -r ../../old src/{file}",
            $"ln -sf {(text == 0 ? "../../outside.txt" : file)} src/link", $"echo {text} > ../outside.txt", $"echo {text} > ../shared.txt", $"echo FLAVOUR={text} > .env",
            "rm -r dist", "echo x > dist/all", "echo x > dist/stale", "rmdir dist/empty", "chmod 600 dist/all", "rm dist/all; mkdir -p dist/all/x",
        ];
        return $"cd {project}; {edits[random.Next(edits.Length)]}";
    }

    private static DiskWorkspace Create()
    {
        var workspace = new DiskWorkspace().Write(".gitignore", "dist\n.env\n").Write("build.sh", Build.ReplaceLineEndings("\n")).Json("nx.json", """
            {'targetDefaults': {'build': {'cache': true, 'dependsOn': ['^build'], 'options': {'cwd': '{projectRoot}'}, 'outputs': ['{projectRoot}/dist'],
              'inputs': ['default', '{workspaceRoot}/shared.txt', {'dependentTasksOutputFiles': '**/*'}, '^default']}}}
            """);
        foreach (var (name, needs) in new[] { ("a", ""), ("b", "a"), ("c", "b") })
        {
            workspace.Write($"{name}/src/f0", "0\n").Json($"{name}/project.json", $"{{'implicitDependencies': '{needs}', 'targets': {{'build': {{'command': 'sh ../build.sh {needs}'}}}}}}");
        }

        return workspace;
    }
}
