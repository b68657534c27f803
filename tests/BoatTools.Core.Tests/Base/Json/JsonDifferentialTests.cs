using BoatTools.Diagnostics;
using BoatTools.Json;
using Newtonsoft.Json;

namespace BoatTools.Tests.Json;

/// <summary>
/// Holds the parser against Nx's, on documents with comments and trailing commas. Keys that start with "//" are left
/// out, since we drop them as comments. So are single quotes and bare keys, which only we accept.
/// </summary>
public sealed class JsonDifferentialTests
{
    private const string Refused = "refused";

    private const string Parse = $$"""
        text => {
          try { return JSON.stringify(require('nx/src/utils/json').parseJson(text)); }
          catch (error) { if (error.code) throw error; return '{{Refused}}'; }
        }
        """;

    [NodeFact]
    public void A_document_is_read_as_in_nx() =>
        AssertSame(Generated.Inputs(1500, random => Document(random, Tokens(random, depth: 0))));

    [NodeFact]
    public void A_document_with_a_slip_is_read_or_refused_as_in_nx() => AssertSame(Generated.Inputs(1500, random =>
    {
        var tokens = Tokens(random, depth: 0);
        var place = random.Next(tokens.Count);
        if (random.Next(2) == 0)
        {
            tokens.RemoveAt(place);
        }
        else
        {
            // No comment is opened. Its end could leave a line break inside a string, which only we accept.
            tokens.Insert(place + 1, random.Pick(",", ":", "]", "}", "/ ", " */ "));
        }

        return Document(random, tokens);
    }));

    private static void AssertSame(List<string> documents)
    {
        var differences = new List<string>();
        foreach (var (document, nxs) in documents.Zip(NxOracle.Ask<string>(Parse, documents)))
        {
            var ours = Read(document);
            if (ours != nxs)
            {
                differences.Add($"{JsonConvert.ToString(document)}: Nx gives {nxs}, we give {ours}");
            }
        }

        Generated.AssertNone(differences);
    }

    private static string Read(string document)
    {
        try
        {
            return JsonParser.Parse(document, "f.json", new Faults()).ToString(Formatting.None);
        }
        catch (BoatException)
        {
            return Refused;
        }
    }

    private static string Document(Random random, List<string> tokens) =>
        string.Concat(tokens.Select(token => Gap(random) + token)) + Gap(random) + random.Pick("", "", "// end");

    private static string Gap(Random random)
    {
        var words = random.Text(3, "", "x", "\"", "\\", "//", "/* ", "* ", ",", "}", "é");
        return random.Next(8) switch
        {
            0 => $"/*{words}{random.Pick("", "\n", "*")}*/",
            1 => $"//{words}{random.Pick("\n", "\r\n", "\r")}",
            _ => random.Pick("", "", " ", "\t", "\n", "\r\n"),
        };
    }

    private static List<string> Tokens(Random random, int depth) => random.Next(depth == 0 ? 2 : 2 + (4 * depth)) switch
    {
        0 => Enclosed(random, "[", "]", () => Tokens(random, depth + 1)),
        1 => Enclosed(random, "{", "}", () => [Quoted(random, "k"), ":", .. Tokens(random, depth + 1)]),
        2 or 3 => [random.Pick("0", "-12", "1.5", "true", "false", "null")],
        _ => [Quoted(random, "")],
    };

    private static List<string> Enclosed(Random random, string open, string close, Func<List<string>> item)
    {
        List<string> tokens = [open];
        foreach (var itemTokens in random.Many(0, 3, item))
        {
            tokens.AddRange([.. itemTokens, ","]);
        }

        if (tokens.Count > 1 && random.Next(2) == 0)
        {
            tokens.RemoveAt(tokens.Count - 1);
        }

        return [.. tokens, close];
    }

    private static string Quoted(Random random, string start) =>
        $"\"{start}{random.Text(2, "", "a", "//", "/*", "*/", "\\\"", "\\\\", "\\/", "\\n", "\\u00e9", ",]", "'")}\"";
}
