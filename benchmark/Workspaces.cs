using System.Text.Json;

namespace BoatTools.Benchmark;

/// <summary>Writes what is measured. Projects stand in layers, and each depends on up to three of the layer below.</summary>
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
            var (name, folder, needs) = ($"p{index}", $"packages/p{index}", Below(index, 10, random).Select(other => $"p{other}").ToList());
            var dependencies = needs.ToDictionary(need => need, _ => "*");
            Write(root, $"{folder}/package.json", new { name, version = "1.0.0", dependencies, scripts = new { build = Command, noop = "true" }, nx = new { includedScripts = Array.Empty<string>() } });
            Write(root, $"{folder}/project.json", new { name, implicitDependencies = needs, targets = new { build = new { command = Command, options = new { cwd = folder } }, noop = new { command = "true" } } });
            (locked[folder], locked[$"node_modules/{name}"]) = (new { name, version = "1.0.0", dependencies }, new { resolved = folder, link = true });
            for (var file = 0; file < FilesInProject; file++)
            {
                Write(root, $"{folder}/src/f{file}.txt", new string(random.GetItems("0123456789abcdef".AsSpan(), 4096)) + "\n");
            }
        }

        string[] dependsOn = ["^build"];
        Write(root, "package.json", new { top.name, top.workspaces, @private = true, packageManager = "npm@10.0.0" });
        Write(root, "package-lock.json", new { top.name, lockfileVersion = 3, packages = locked });
        Write(root, "nx.json", new { defaultBase = "main", targetDefaults = new { build = new { dependsOn, outputs = new[] { "{projectRoot}/dist" }, cache = true } } });
        Write(root, "turbo.json", new { tasks = new { build = new { dependsOn, outputs = new[] { "dist/**" } } } });
        Write(root, ".gitignore", "node_modules\ndist\ntools\n.nx\n.turbo\n.boat\n.nuke\n*.cake\n");
        Shell.Run("mkdir .nuke; git init -qb main; git add .; git -c user.name=bench -c user.email=bench@example.invalid commit -qm start", root);
    }

    public static void Write(string root, string path, object content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Join(root, path))!);
        File.WriteAllText(Path.Join(root, path), content as string ?? JsonSerializer.Serialize(content));
    }

    private static IEnumerable<int> Below(int index, int layer, Random random) =>
        index < layer ? [] : Enumerable.Range(((index / layer) - 1) * layer, layer).OrderBy(_ => random.Next()).Take(3).Order();
}
