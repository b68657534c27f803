using BoatTools.Running;
using Newtonsoft.Json;

namespace BoatTools.Tests.Files;

/// <summary>Holds the reading of .env files against Nx's, which is dotenv followed by dotenv-expand.</summary>
public sealed class DotEnvDifferentialTests
{
    private const string Load = """
        ({ Files, Environment }) =>
          require('nx/src/tasks-runner/task-env').loadAndExpandDotEnvFile(Files, Environment).parsed
        """;

    private static readonly Dictionary<string, string> Outer = new() { ["OUTER"] = "outer", ["EMPTY"] = "" };

    [NodeFact]
    public void Lines_are_split_and_unquoted_as_in_nx() =>
        AssertSame(random => [string.Join(random.Pick("\n", "\r\n", "\r"), random.Many(1, 3, () => Line(random)))]);

    [NodeFact]
    public void Variables_are_expanded_across_files_as_in_nx() =>
        AssertSame(random => random.Many(1, 2, () => string.Join('\n', random.Many(1, 3, () => Definition(random)))));

    private static void AssertSame(Func<Random, List<string>> createTexts)
    {
        using var folder = new TempFolder();
        var cases = Generated.Inputs(500, createTexts);
        var inputs = cases
            .Select((texts, index) => new { Files = Write(folder, index, texts), Environment = Outer })
            .ToList();
        var answers = NxOracle.Ask<Dictionary<string, string>>(Load, inputs);

        var differences = new List<string>();
        foreach (var (texts, input, answer) in cases.Zip(inputs, answers))
        {
            var nxs = Show(answer);
            var ours = Show(DotEnv.Load(input.Files, Outer));
            if (ours != nxs)
            {
                differences.Add($"{JsonConvert.SerializeObject(texts)}: Nx gives {nxs}, we give {ours}");
            }
        }

        Generated.AssertNone(differences);
    }

    private static List<string> Write(TempFolder folder, int index, List<string> texts)
    {
        var files = new List<string>();
        foreach (var text in texts)
        {
            var name = $"{index}.{files.Count}.env";
            files.Add(folder.Write(name, text)[name]);
        }

        return files;
    }

    private static string Show(Dictionary<string, string> variables) =>
        JsonConvert.SerializeObject(new SortedDictionary<string, string>(variables, StringComparer.Ordinal));

    private static string Line(Random random)
    {
        if (random.Next(6) == 0)
        {
            return random.Pick("", "# A=1", "not a line", "=1", "é=1");
        }

        var start = random.Pick("", "", " ", "export ");
        var name = random.Pick("A", "B", "a.b", "a-1");
        var sign = random.Pick("=", "=", " = ", ": ");
        var quote = random.Pick("", "", "\"", "'", "`");

        // Line breaks stand only inside quotes. Nx also joins "A=" to a quote that opens the next line, and we do not.
        var text = quote.Length > 0 && random.Next(4) == 0
            ? random.Text(4, "x", " ", "#", "\n", "\r\n")
            : random.Text(3, "", "x", "é", " ", "#", "=", "\\n", "\\r", "\\", "\"", "'", "`", "\f", "\u00a0");
        var end = random.Pick("", "", " ", " # note", "#\"");
        return start + name + sign + quote + text + quote + end;
    }

    // A variable refers only to those with a higher number, since Nx may never return from a cycle.
    private static string Definition(Random random)
    {
        var number = random.Next(4);
        var quote = random.Pick("", "", "\"", "'");
        return $"V{number}={quote}{Value(random, number, depth: 0)}{quote}";
    }

    private static string Value(Random random, int number, int depth) =>
        string.Concat(random.Many(0, 2, () => Part(random, number, depth)));

    private static string Part(Random random, int number, int depth)
    {
        var name = random.Pick("OUTER", "EMPTY", "UNSET", $"V{number + 1}", $"V{number + 1}", $"V{number + 2}");

        // Only the environment's variables are tested for being empty. Nx tests those of files before it expands them,
        // and so takes ${UNSET} for a value. An escaped name is never a real one, or Nx may expand the wrong one.
        var tested = random.Pick("OUTER", "EMPTY", "UNSET");
        return random.Next(depth < 2 ? 5 : 3) switch
        {
            0 => random.Pick("x", "/y", "a b", ":", "\\$KEPT.", "$1", "$ x"),
            1 => $"${name}{random.Pick("/", "é")}",
            2 => $"${{{name}}}",
            _ => $"${{{tested}{random.Pick(":-", "-", ":+", "+")}{Value(random, number, depth + 1)}}}",
        };
    }
}
