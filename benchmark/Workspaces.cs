using System.Text.Json;

namespace BoatTools.Benchmark;

/// <summary>
/// Writes what is measured. Projects stand in layers, and each depends on up to three of the layer below.
/// </summary>
internal static class Workspaces
{
    public const string Command = "mkdir -p dist && cat src/*.txt > dist/out.txt";

    private const int FilesInProject = 25;

    /// <summary>A git repository that BoatTools, Nx and Turborepo all read.</summary>
    public static void WriteCommands(string root, int count)
    {
        var random = new Random(1);
        var top = new { name = "bench", workspaces = new[] { "packages/*" } };
        var locked = new Dictionary<string, object> { [""] = top };
        for (var index = 0; index < count; index++)
        {
            var (name, folder) = ($"p{index}", $"packages/p{index}");
            var needs = Below(index, 10, random).Select(other => $"p{other}").ToList();
            var dependencies = needs.ToDictionary(need => need, _ => "*");
            var scripts = new { build = Command, noop = "true" };
            var nx = new { includedScripts = Array.Empty<string>() };
            Write(root, $"{folder}/package.json", new { name, version = "1.0.0", dependencies, scripts, nx });

            var build = new { command = Command, options = new { cwd = folder } };
            var targets = new { build, noop = new { command = "true" } };
            Write(root, $"{folder}/project.json", new { name, implicitDependencies = needs, targets });
            locked[folder] = new { name, version = "1.0.0", dependencies };
            locked[$"node_modules/{name}"] = new { resolved = folder, link = true };
            for (var file = 0; file < FilesInProject; file++)
            {
                Write(
                    root,
                    $"{folder}/src/f{file}.txt",
                    new string(random.GetItems("0123456789abcdef".AsSpan(), 4096)) + "\n");
            }
        }

        string[] dependsOn = ["^build"];
        Write(root, "package.json", new { top.name, top.workspaces, @private = true, packageManager = "npm@10.0.0" });
        Write(root, "package-lock.json", new { top.name, lockfileVersion = 3, packages = locked });
        var defaults = new { dependsOn, outputs = new[] { "{projectRoot}/dist" }, cache = true };
        Write(root, "nx.json", new { defaultBase = "main", targetDefaults = new { build = defaults } });
        Write(root, "turbo.json", new { tasks = new { build = new { dependsOn, outputs = new[] { "dist/**" } } } });
        Commit(root);
    }

    /// <summary>
    /// Each project depends on the one before, and runs a step that is not cached before one that is.
    /// </summary>
    public static void WriteLine(string root, int count)
    {
        string[] dependsOn = ["prepare", "^build"], outputs = ["{projectRoot}/dist"], previousBuild = ["^build"];
        for (var index = 0; index < count; index++)
        {
            var folder = $"packages/p{index}";
            var prepare = new { command = "true", dependsOn = previousBuild };
            var build = new { command = Command, options = new { cwd = folder }, dependsOn, outputs, cache = true };
            string[] previous = index == 0 ? [] : [$"p{index - 1}"];
            Write(
                root,
                $"{folder}/project.json",
                new { name = $"p{index}", implicitDependencies = previous, targets = new { prepare, build } });
            for (var file = 0; file < FilesInProject; file++)
            {
                Write(root, $"{folder}/src/f{file}.txt", $"{index} {file}\n");
            }
        }

        WriteRoot(root);
    }

    /// <summary>
    /// One step prints 500 MB, which must be held back because another has the screen until that is done.
    /// </summary>
    public static void WriteLoudStep(string root)
    {
        const string wait = "echo waiting; until rm printed 2> /dev/null; do sleep 0.1; done";
        const string print = "yes $(printf %099d 0) | head -c 500000000; touch printed";
        Write(root, "packages/a/project.json", new { name = "a", targets = new { build = new { command = wait } } });
        Write(root, "packages/b/project.json", new { name = "b", targets = new { build = new { command = print } } });
        WriteRoot(root);
    }

    public static void Write(string root, string path, object content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Join(root, path))!);
        File.WriteAllText(Path.Join(root, path), content as string ?? JsonSerializer.Serialize(content));
    }

    public static void StartRepository(string root)
    {
        // Git would otherwise pack its objects in the background, while the checkout is copied and measured.
        Shell.Run("mkdir .nuke; git init -qb main; git config gc.auto 0; git add .", root);
        Shell.Run("git -c user.name=bench -c user.email=bench@example.invalid commit -qm start", root);
    }

    private static void WriteRoot(string root)
    {
        Write(root, "package.json", new { name = "bench" });
        Write(root, "nx.json", new { defaultBase = "main" });
        Commit(root);
    }

    private static void Commit(string root)
    {
        Write(root, ".gitignore", "node_modules\ndist\ntools\n.nx\n.turbo\n.boat\n.nuke\n*.cake\n");
        StartRepository(root);
    }

    private static IEnumerable<int> Below(int index, int layer, Random random) =>
        index < layer
            ? []
            : Enumerable.Range(((index / layer) - 1) * layer, layer).OrderBy(_ => random.Next()).Take(3).Order();
}
