using BoatTools.Files;

namespace BoatTools.Tests.Files;

/// <summary>
/// Holds globs against both matchers of Nx: the native one, which hashes inputs, and minimatch, which does the rest.
/// </summary>
public sealed class GlobDifferentialTests
{
    private static readonly string[] Names = ["a", "b", "ab", "aa", "A", "1", ".a", "a.ts", "b.js", "a.spec.ts", "a-b"];

    private static readonly string[] Plain =
        ["a", "b", ".ts", "*", "*", "?", "???", "[ab]", "[!a]", "[0-9]", "{a,b}", "{*.ts,a}"];

    private static readonly string[] Extended =
    [
        .. Plain, "?(a)", "?(*.)", "*(a|b)", "+(a|spec)", "@(a|*.js)", "@(a|+(b))", "{a,{b,1}}", "a{,b}", "[^b]",
        "[a-]", "[[:alpha:]]", "\\a", "{a/b,b}",
    ];

    // These stand only as whole segments. Minimatch expands braces as text, so that x{a,**} holds a plain star,
    // where we read each part by itself. And what !(a) leaves to a wildcard beside it differs among all matchers.
    private static readonly string[] ExtendedSegments =
        ["**", "**", "**", "{**/a,b}", "{a,**}", "{a,b/**}", "{,**/}a", "!(a)", "!(a|b)", "!(*.spec).ts"];

    [NodeFact]
    public void Plain_patterns_match_as_in_the_native_matcher() => AssertSame(
        random => Segment(random, ["**"], Plain),
        "({ Pattern, Paths }) => require('nx/src/native').matchGlobPaths([Pattern], Paths)");

    // The native matcher rewrites groups into braces, and so only comes near their meaning.
    [NodeFact]
    public void Patterns_with_groups_match_as_in_minimatch() => AssertSame(
        random => Segment(random, ExtendedSegments, Extended),
        """
        ({ Pattern, Paths }) => {
          const matcher = new (require('minimatch').Minimatch)(Pattern, { dot: true, nonegate: true });
          return Paths.map(path => matcher.match(path));
        }
        """);

    private static void AssertSame(Func<Random, string> segment, string matcher)
    {
        var inputs = Generated.Inputs(500, random => new
        {
            Pattern = string.Join('/', random.Many(1, 3, () => segment(random))),
            Paths = random.Many(60, 60, () => string.Join('/', random.GetItems(Names, random.Next(1, 4)))),
        });
        var answers = NxOracle.Ask<bool[]>(matcher, inputs);

        var differences = new List<string>();
        foreach (var (input, verdicts) in inputs.Zip(answers))
        {
            var glob = new Glob(input.Pattern);
            foreach (var (path, isMatch) in input.Paths.Zip(verdicts))
            {
                if (IsFound(glob, path) != isMatch)
                {
                    differences.Add($"{input.Pattern} on {path}: Nx says {isMatch}");
                    break;
                }
            }
        }

        Assert.Contains(answers, verdicts => verdicts.Contains(true));
        Generated.AssertNone(differences);
    }

    // A search enters only the folders that may hold a match.
    private static bool IsFound(Glob glob, string path) =>
        glob.IsMatch(path) && (glob.IsLiteral || glob.MayMatchBelow(WorkspacePath.Parent(path)));

    private static string Segment(Random random, string[] wholes, string[] pieces) =>
        random.Next(4) == 0 ? random.Pick(wholes) : random.Text(2, pieces);
}
