namespace BoatTools.Tests.Caching;

/// <summary>Plays a user who keeps files among the outputs, in a checkout with the cache and in one without.</summary>
public sealed class OwnershipPropertyTests
{
    // Copies each source that differs, as an incremental tool does, and deletes nothing.
    private const string Sync = """
        mkdir -p $2; for f in $1; do [ ! -f $f ] || cmp -s $f $2/${f##*/}.$3 || cp $f $2/${f##*/}.$3; done
        """;

    private const string Targets = """
        {'targets': {
          'gen': {'command': 'sh sync.sh \'spec/*.in\' app/gen g', 'cache': true, 'inputs': ['{workspaceRoot}/spec/*.in'], 'outputs': ['{projectRoot}/gen']},
          'inplace': {'command': 'sh sync.sh \'app/*.in\' app js', 'cache': true, 'inputs': ['{projectRoot}/*.in'], 'outputs': ['{projectRoot}']},
          'left': {'command': 'sh sync.sh \'app/*.in\' dist left; chmod -R u+r dist', 'cache': true, 'inputs': ['{projectRoot}/*.in'], 'outputs': ['{workspaceRoot}/dist']},
          'right': {'command': 'sh sync.sh \'spec/*.in\' dist right', 'cache': true, 'inputs': ['{workspaceRoot}/spec/*.in'], 'outputs': ['{workspaceRoot}/dist/*']},
          'both': {'dependsOn': ['left', 'right']},
          'wipe': {'command': 'rm -rf out; mkdir out; cat app/gen/f0.in.g > out/all', 'cache': true, 'inputs': [], 'outputs': ['{workspaceRoot}/out']},
          'all': {CHAIN, 'options': {'targets': ['gen', 'inplace', 'wipe']}}}}
        """;

    private static readonly string[] Places = ["app", "app/gen", "dist", "dist/deep", "out", "app/node_modules/m"];

    [TheoryNeeding("sh", "git")]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void No_byte_of_the_users_is_lost_that_the_uncached_run_keeps_and_every_output_is_right(int seed)
    {
        using var cached = Create();
        using var plain = Create();
        var (random, hits) = (new Random(seed), 0);
        for (var round = 0; round < 80; round++)
        {
            var (action, target) = ($"({Act(random, round)}) > /dev/null 2>&1 || true", random.GetItems(["all", "both", "left", "right", "inplace"], 1)[0]);
            var outcome = cached.Shell(action).Run(target, $"parallel={random.Next(1, 3)}").Succeeds();
            plain.Shell(action).Run(target, "skip-cache").Succeeds();
            hits += outcome.Output.Split("from the cache").Length - 1;

            var (ours, theirs) = (Files(cached), Files(plain));
            var wrong = ours.Except(theirs).Concat(theirs.Except(ours).Where(file => file.Value.Contains("user") || IsDue(file.Key, target, theirs))).ToList();
            Assert.True(wrong.Count == 0, $"{round} {action} {target}: {string.Join(", ", wrong)}\n{outcome.Output}");
        }

        Assert.InRange(hits, 15, 200);
    }

    /// <summary>A hit may delete an output whose source is gone, which the tool itself would leave lying.</summary>
    private static bool IsDue(string path, string target, Dictionary<string, string> files)
    {
        var (source, makers) = Path.GetExtension(path) switch
        {
            ".g" => ("spec", "all"),
            ".js" => ("app", "all inplace"),
            ".left" => ("app", "both left"),
            ".right" => ("spec", "both right"),
            _ => (null, null),
        };
        return source is null || (makers.Contains(target) && files.ContainsKey($"{source}/{Path.GetFileNameWithoutExtension(path)}"));
    }

    private static string Act(Random random, int round)
    {
        var (place, sources, number) = (Places[random.Next(Places.Length)], random.Next(2) == 0 ? "app" : "spec", random.Next(3));
        string[] actions =
        [
            "true", "true", $"echo {random.Next(2)} > {sources}/f{number}.in", $"echo {random.Next(2)} > {sources}/f{number}.in", $"rm {sources}/f{1 + (number % 2)}.in",
            $"mkdir -p {place}; echo user {round} > {place}/note{number}", $"test -f {place}/note{number} && echo user {round} >> {place}/note{number}", $"rm {place}/note{number}",
            $"echo user {round} > {random.GetItems([$"dist/f{number}.in.left", $"app/f{number}.in.js", "out/all"], 1)[0]}",
            "git add -Af -- app dist; git commit -qm work", "rm -r dist", "rm -r out app/gen",
        ];
        return actions[random.Next(actions.Length)];
    }

    private static Dictionary<string, string> Files(DiskWorkspace workspace) => Directory.GetFiles(workspace.Files.Root, "*", SearchOption.AllDirectories)
        .Select(file => Path.GetRelativePath(workspace.Files.Root, file))
        .Where(path => !path.StartsWith('.'))
        .ToDictionary(path => path, workspace.Files.Read);

    private static DiskWorkspace Create() => new DiskWorkspace().Write(".gitignore", "dist\nout\ngen\n*.js\n").Write("sync.sh", Sync)
        .Write("app/f0.in", "0\n").Write("spec/f0.in", "0\n").Write("app/project.json", MemoryWorkspace.Json(Targets)).Commit();
}
