using System.Text.RegularExpressions;

namespace BoatTools.Processes;

/// <summary>Knows how to refer to a variable, as one word, at any place in a line for sh.</summary>
internal static class ShQuoting
{
    public static string Reference(string variable, string before) => ContextAfter(before) switch
    {
        '\'' => $"'\"${{{variable}}}\"'",
        '"' => $"${{{variable}}}",
        _ => $"\"${{{variable}}}\"",
    };

    // The quote that is open at the end of the text. Inside $( ) and backticks, quoting starts afresh.
    private static char ContextAfter(string text)
    {
        var open = new Stack<char>();
        Match? document = null;
        for (var i = 0; i < text.Length; i++)
        {
            var (c, context) = (text[i], open.TryPeek(out var top) ? top : ' ');
            if (c == context && open.Count > 0)
            {
                open.Pop();
            }
            else if (context == '\'')
            {
                continue;
            }
            else if (c == '\\')
            {
                i++;
            }
            else if (c == '`' || (c == '(' && (context != '"' || text[i - 1] == '$')))
            {
                open.Push(c == '(' ? ')' : c);
            }
            else if (context == '"')
            {
                continue;
            }
            else if (c is '\'' or '"')
            {
                open.Push(c);
            }
            else if (c == '#' && (i == 0 || char.IsWhiteSpace(text[i - 1])))
            {
                i = text.IndexOf('\n', i) is var end and >= 0 ? end - 1 : text.Length;
            }
            else if (c == '<' && Regex.Match(text[i..], @"\A<<-?\s*(['""\\]?)([A-Za-z_]\w*)") is { Success: true } start)
            {
                document = start;
            }
            else if (c == '\n' && document is not null)
            {
                var end = Regex.Match(text[i..], $@"\n\t*{document.Groups[2].Value}(?=\n)");
                if (!end.Success)
                {
                    return document.Groups[1].Length == 0 ? '"' : throw new BoatException("A flag's value cannot stand in a quoted here-document. Remove the quotes around its delimiter.");
                }

                (i, document) = (i + end.Index + end.Length - 1, null);
            }
        }

        return open.TryPeek(out var last) ? last : ' ';
    }
}
