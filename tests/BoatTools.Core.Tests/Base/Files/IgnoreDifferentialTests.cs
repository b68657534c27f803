using BoatTools.Files;
using Newtonsoft.Json;

namespace BoatTools.Tests.Files;

/// <summary>Holds the walker against git, on random trees with nested .gitignore files.</summary>
public sealed class IgnoreDifferentialTests
{
    private const int Trees = 150;

    // All is ASCII, since git's "?" takes one byte, and ours one character.
    private static readonly string[] Folders = ["a", "b", "ab", "a.d"];
    private static readonly string[] Names =
        ["c", "C", "ac", "a.c", ".c", "1", "c ", " c", "#c", "!c", "[c", "]", "-", "(c)", "{a,c}", "c+", "*"];

    // No range runs backwards. We take [c-a] for malformed, where git happens to match its first character.
    private static readonly string[] Pieces =
    [
        "a", "b", "c", ".", "*", "*", "?", "[a-c]", "[!a]", "[^c]", "[]a]", "[a-]", "[[:digit:]]",
        "[[:digit:]-c]", "[[:none:]]", "[(c]", "[a\\-c]", "[", "\\[", "\\*", "\\ ", "\\#", "\\!", "\\", "@(a|c)", "+",
    ];

    [FactNeeding("linux", "sh", "git")]
    public void The_files_are_those_that_git_lists() => Assert.All(Generated.Seeded(), random =>
    {
        using var workspace = new DiskWorkspace().Shell("git init -q");
        var rulesOfTree = new Dictionary<string, string>();
        for (var index = 0; index < Trees; index++)
        {
            rulesOfTree[$"t{index}"] = WriteTree(workspace, $"t{index}", random);
        }

        // The walker reads the user's own ignore file, so git must read it too.
        workspace.Environment["GIT_CONFIG_GLOBAL"] = Environment.GetEnvironmentVariable("GIT_CONFIG_GLOBAL");
        workspace.Shell("git ls-files -z --others --exclude-standard > ../listed");
        var gits = workspace.Files.Read("../listed").Split('\0', StringSplitOptions.RemoveEmptyEntries);
        var ours = new FileWalker(workspace.Files.Root, FileConventions.None).List();

        Assert.NotEmpty(gits);
        Generated.AssertNone(
        [
            .. gits.Except(ours).Select(path => $"Only git lists '{path}': {RulesFor(path)}"),
            .. ours.Except(gits).Select(path => $"Only git hides '{path}': {RulesFor(path)}"),
        ]);

        string RulesFor(string path) => rulesOfTree[path.Split('/')[0]];
    });

    /// <summary>Returns the tree's rules, for the message.</summary>
    private static string WriteTree(DiskWorkspace workspace, string top, Random random)
    {
        var folders = random.Many(4, 4, () => Folder(top, random));
        foreach (var file in random.Many(20, 20, () => $"{random.Pick([.. folders])}/{random.Pick(Names)}"))
        {
            workspace.Write(file, "");
        }

        var rules = new Dictionary<string, string>();
        foreach (var folder in new[] { top, folders[0], folders[1] }.Distinct())
        {
            rules[folder] = string.Join(random.Pick("\n", "\r\n"), random.Many(1, 4, () => Rule(random)));
            workspace.Write($"{folder}/.gitignore", rules[folder]);
        }

        return JsonConvert.SerializeObject(rules);
    }

    private static string Folder(string top, Random random) =>
        string.Join('/', [top, .. random.GetItems(Folders, random.Next(3))]);

    private static string Rule(Random random)
    {
        var start = random.Pick("", "", "", "", "!", "!", "/", "!/", "#", "//");
        var segments = random.Many(1, random.Pick(1, 1, 3), () => Segment(random));
        var end = random.Pick("", "", "", "", "/", "/", " ", "/ ", "//", "\r");
        return start + string.Join('/', segments) + end;
    }

    // Two stars beside other text are left out. After a literal start git lets them cross folders, which its own
    // manual denies.
    private static string Segment(Random random) => random.Next(6) switch
    {
        0 => random.Pick("*", "**"),
        1 => random.Pick(Folders),
        2 => random.Pick(Names),
        _ => random.Text(2, Pieces).Replace("**", "*", StringComparison.Ordinal),
    };
}
