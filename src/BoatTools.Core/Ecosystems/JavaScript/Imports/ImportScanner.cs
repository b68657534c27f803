using System.Text;
using BoatTools.Files;

namespace BoatTools.JavaScript.Imports;

/// <summary>Finds what one source file names in <c>import</c>, <c>export … from</c> and <c>require</c>.</summary>
internal sealed class ImportScanner
{
    private readonly Tokenizer _tokens;

    private ImportScanner(byte[] code) => _tokens = new Tokenizer(code);

    /// <summary>The specifiers in their order, each once.</summary>
    public static string[] Scan(string path, byte[] content)
    {
        var code = AsUtf8(content);
        if (path.EndsWith(".vue", StringComparison.Ordinal))
        {
            code = VueScripts.Of(code);
        }

        var scanner = new ImportScanner(code);
        var imports = scanner.ReadAll();
        if (scanner._tokens.IgnoreComments is { Count: > 0 } comments)
        {
            RemoveIgnored(imports, comments, code);
        }

        return [.. imports.Select(import => import.Specifier).Distinct()];
    }

    private static byte[] AsUtf8(byte[] content)
    {
        var encoding = TextFile.EncodingOf(content);
        return encoding is UTF8Encoding ? content : Encoding.Convert(encoding, TextFile.PlainUtf8, content);
    }

    private static void RemoveIgnored(List<Import> imports, List<int> comments, byte[] code)
    {
        var lineEnds = Enumerable.Range(0, code.Length).Where(position => code[position] == '\n').ToList();
        var ignored = comments.Select(end => LineOf(end) + 1).ToHashSet();
        imports.RemoveAll(import => ignored.Contains(LineOf(import.Position)));

        int LineOf(int position)
        {
            var index = lineEnds.BinarySearch(position);
            return index < 0 ? ~index : index;
        }
    }

    private List<Import> ReadAll()
    {
        var imports = new List<Import>();
        _tokens.Advance();
        while (_tokens.Current.Kind != TokenKind.End)
        {
            var position = _tokens.Current.Start;
            if (ReadNext() is { Length: > 0 } specifier)
            {
                imports.Add(new Import(specifier, position));
            }
        }

        return imports;
    }

    // Stops at the first token that does not fit, because that may start the next import.
    private string? ReadNext()
    {
        if (TakeWord("import"u8))
        {
            return TakeSign('(') ? ReadDynamicImport() : TakeQuoted() ?? ReadClause();
        }

        if (TakeWord("export"u8))
        {
            // Nx does not count "export type *".
            var isType = TakeWord("type"u8);
            return _tokens.IsSign('{') || (_tokens.IsSign('*') && !isType) ? ReadClause() : null;
        }

        if (TakeWord("require"u8))
        {
            return ReadRequire();
        }

        _tokens.Advance();
        return null;
    }

    // The names between the keyword and the specifier: "a, { b as c } from", or "* as a from".
    private string? ReadClause()
    {
        while (true)
        {
            if (TakeSign('{'))
            {
                SkipNames();
                return TakeSign('}') && TakeWord("from"u8) ? TakeQuoted() : null;
            }

            if (TakeWord("from"u8))
            {
                if (TakeQuoted() is { } specifier)
                {
                    return specifier;
                }
            }
            else if (_tokens.Current.Kind == TokenKind.Word || _tokens.IsSign(',') || _tokens.IsSign('*'))
            {
                _tokens.Advance();
            }
            else
            {
                return null;
            }
        }
    }

    private void SkipNames()
    {
        while (_tokens.Current.Kind is TokenKind.Word or TokenKind.Quoted || _tokens.IsSign(','))
        {
            _tokens.Advance();
        }
    }

    // Also "require.resolve(…)" and "require.main.require(…)".
    private string? ReadRequire()
    {
        while (TakeSign('.') && _tokens.Current.Kind == TokenKind.Word)
        {
            _tokens.Advance();
        }

        var specifier = TakeSign('(') ? TakeLiteral() : null;
        return _tokens.IsSign(')') || _tokens.IsSign(',') ? specifier : null;
    }

    // Nx does not count one with a second argument.
    private string? ReadDynamicImport()
    {
        var specifier = TakeLiteral();
        return _tokens.IsSign(')') ? specifier : null;
    }

    private string? TakeLiteral() => TakeQuoted() ?? TakeText(TokenKind.Template);

    private string? TakeQuoted() => TakeText(TokenKind.Quoted);

    private string? TakeText(TokenKind kind)
    {
        var text = _tokens.Current.Kind == kind ? Encoding.UTF8.GetString(_tokens.Text) : null;
        AdvanceIf(text is not null);
        return text;
    }

    private bool TakeWord(ReadOnlySpan<byte> word) => AdvanceIf(_tokens.IsWord(word));

    private bool TakeSign(char sign) => AdvanceIf(_tokens.IsSign(sign));

    private bool AdvanceIf(bool fits)
    {
        if (fits)
        {
            _tokens.Advance();
        }

        return fits;
    }

    private sealed record Import(string Specifier, int Position);
}
