using BoatTools.Scripting;
using BoatTools.Workspaces;
using static BoatTools.Tests.DotNetWorkspace;

namespace BoatTools.Tests.DotNet;

/// <summary>Edits a solution at random, and holds every bin folder against a clean <c>dotnet build</c> of the same sources.</summary>
public sealed class DifferentialTests
{
    private const int Projects = 4;

    // Assemblies hold the path that they were built at, so the clean build takes the workspace's place for a moment.
    private const string Compare = """
        list() { find P*/bin -type f | sort | xargs cksum; }
        list > ../ours
        mkdir ../aside; for p in P*; do mkdir ../aside/$p; mv $p/bin $p/obj ../aside/$p; done
        dotnet build --verbosity quiet
        list > ../clean
        for p in P*; do rm -r $p/bin $p/obj; mv ../aside/$p/* $p; done; rm -r ../aside
        """;

    private static readonly string[] Kinds = ["body", "signature", "constant", "content", "reference", "property", "delete", "undo", "plain build", "wipe"];

    /// <summary>BOAT_TEST_SEEDS asks for a longer search.</summary>
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, int.TryParse(Environment.GetEnvironmentVariable("BOAT_TEST_SEEDS"), out var count) ? count : 1)];

    [TheoryNeeding("sh", "dotnet")]
    [MemberData(nameof(Seeds))]
    public void Every_bin_folder_is_what_a_clean_build_gives(int seed)
    {
        var random = new Random(seed);
        using var workspace = Create().Write("All.slnx", $"<Solution>{string.Concat(Enumerable.Range(0, Projects).Select(index => $"<Project Path='P{index}/P{index}.csproj' />"))}</Solution>");
        List<Sources[]> history = [[.. Enumerable.Range(0, Projects).Select(index => new Sources(index))]];
        Write(workspace, history[0], random);
        workspace.Run("build").Succeeds();

        string[] kinds = [.. Kinds, .. random.GetItems(Kinds, 6)];
        random.Shuffle(kinds);
        foreach (var (round, kind) in kinds.Index())
        {
            history.Add(kind == "undo" ? history[random.Next(history.Count)] : Edit(history[^1], kind, random));
            if (kind == "plain build")
            {
                // The user builds one state without BoatTools, and goes back to another.
                Write(workspace, history[^1], random: null);
                workspace.Shell("dotnet build --verbosity quiet");
                history.Add(history[^2]);
            }

            Write(workspace, history[^1], kind == "plain build" ? null : random);
            workspace.Shell(kind == "wipe" ? $"cd P{random.Next(Projects)}; rm -r {random.GetItems(["bin", "obj", "bin obj"], 1)[0]}" : "true");
            workspace.Run("build", $"parallel={random.Next(1, 3)}").Succeeds();
            workspace.Shell(Compare.ReplaceLineEndings("\n"));
            Assert.Equal([$"{round} {kind}", .. workspace.Files.Lines("../clean")], [$"{round} {kind}", .. workspace.Files.Lines("../ours")]);
        }
    }

    private static Sources[] Edit(Sources[] before, string kind, Random random)
    {
        var after = before.ToArray();
        var (index, value) = (random.Next(kind == "reference" ? 2 : 0, Projects), random.Next(2, 1000));
        var project = after[index];
        after[index] = kind switch
        {
            "body" => project with { Body = value },
            "signature" => project with { Member = value },
            "constant" => project with { Constant = value },
            "content" => project with { Content = value },
            "reference" => project with { Reference = (project.Reference + 1) % index },
            "property" => project with { Version = value },
            "delete" => project with { Content = 0, Member = 0 },
            "plain build" => project with { Body = value, Member = value, Content = project.Content == 0 ? value : 0 },
            _ => project,
        };
        return after;
    }

    /// <summary>With a source of chance, a changed file may get an old time, as one that is moved into place does.</summary>
    private static void Write(DiskWorkspace workspace, Sources[] projects, Random random)
    {
        foreach (var (path, text) in projects.SelectMany(project => project.Files()).Where(file => workspace.Files.Read(file.Path) != file.Text))
        {
            File.Delete(workspace.Write(path, "").Files[path]);
            if (text is not null)
            {
                File.SetLastWriteTimeUtc(workspace.Write(path, text).Files[path], random?.Next(2) == 0 ? DateTime.UtcNow.AddYears(-random.Next(1, 20)) : DateTime.UtcNow);
            }
        }
    }

    private sealed record Sources(int Index, int Body = 1, int Member = 1, int Constant = 1, int Content = 1, int Version = 1)
    {
        public int Reference { get; init; } = Index - 1;

        public (string Path, string Text)[] Files()
        {
            var below = Index == 0 ? "0" : $"C{Reference}.Value() + C{Reference}.Constant";
            var body = Set($"<Version>{Version}.0.0</Version><OutputType>{(Index == Projects - 1 ? "Exe" : "Library")}</OutputType>")
                + Items("<None Update='*.txt' CopyToOutputDirectory='PreserveNewest' />")
                + (Index == 0 ? "" : DotNetWorkspace.Reference($"P{Reference}"));
            return
            [
                ($"P{Index}/P{Index}.csproj", $"<Project Sdk='Microsoft.NET.Sdk'>{body}</Project>"),
                ($"P{Index}/C.cs", $"public static class C{Index} {{ public const int Constant = {Constant}; public static int Value() => {Body} + {below}; static void Main() {{ }} }}"),
                ($"P{Index}/Extra.cs", Member == 0 ? null : $"public class Extra{Index} {{ public void Member{Member}() {{ }} }}"),
                ($"P{Index}/content{Index}.txt", Content == 0 ? null : $"{Content}"),
            ];
        }
    }
}
