namespace BoatTools.JavaScript.Imports;

/// <summary>
/// Splits JavaScript or TypeScript in UTF-8 just far enough to tell code from comments and literals. Any bytes will
/// do, and the time is linear in their number.
/// </summary>
internal sealed class Tokenizer(byte[] source)
{
    // For each open brace, whether it belongs to the "${" of a template literal.
    private readonly Stack<bool> _braces = new();
    private readonly int _lastCommentEnd = source.AsSpan().LastIndexOf("*/"u8);
    private int _position;

    // Text in JSX has quotes and slashes that open nothing. One that is not closed marks the rest of its line as such.
    private int _proseEnd;

    public Token Current { get; private set; }

    /// <summary>Where each comment with <c>nx-ignore-next-line</c> ends. As in Nx, none behind code counts.</summary>
    public List<int> IgnoreComments { get; } = [];

    public ReadOnlySpan<byte> Text => source.AsSpan(Current.Start, Current.Length);

    public bool IsWord(ReadOnlySpan<byte> word) => Current.Kind == TokenKind.Word && Text.SequenceEqual(word);

    public bool IsSign(char sign) => Current.Kind == TokenKind.Sign && source[Current.Start] == sign;

    public void Advance()
    {
        SkipSpaceAndComments();
        Current = _position < source.Length ? Read() : new Token(TokenKind.End, source.Length, 0);
    }

    private static bool IsWordPart(byte value) =>
        char.IsAsciiLetterOrDigit((char)value) || value is (byte)'_' or (byte)'$' or > 127;

    private char At(int position) => position < source.Length ? (char)source[position] : '\0';

    private void SkipSpaceAndComments()
    {
        var startsLine = _position == 0;
        while (_position < source.Length)
        {
            var length = SpaceLength(_position);
            if (length > 0)
            {
                startsLine |= At(_position) == '\n';
                _position += length;
            }
            else if (At(_position) == '/' && OpensComment())
            {
                SkipComment(startsLine);
            }
            else
            {
                return;
            }
        }
    }

    // Pasted code brings no-break spaces, and joined files bring byte-order marks.
    private int SpaceLength(int position) => source[position] switch
    {
        <= (byte)' ' => 1,
        0xC2 when At(position + 1) == 0xA0 => 2,
        0xEF when At(position + 1) == 0xBB && At(position + 2) == 0xBF => 3,
        _ => 0,
    };

    // A "/*" that nothing closes is text in JSX, such as "src/*".
    private bool OpensComment() =>
        At(_position + 1) == '/' || (At(_position + 1) == '*' && _position + 2 <= _lastCommentEnd);

    private void SkipComment(bool startsLine)
    {
        var isBlock = At(_position + 1) == '*';
        var rest = source.AsSpan(_position + 2);
        var length = isBlock ? rest.IndexOf("*/"u8) : rest.IndexOfAny((byte)'\n', (byte)'\r');
        var comment = length < 0 ? rest : rest[..length];
        _position += 2 + comment.Length;
        if (startsLine && comment.IndexOf("nx-ignore-next-line"u8) >= 0)
        {
            IgnoreComments.Add(_position);
        }

        _position += isBlock ? 2 : 0;
    }

    private Token Read()
    {
        if (IsWordPart(source[_position]))
        {
            return ReadWord();
        }

        switch (At(_position))
        {
            case '"' or '\'' when _position >= _proseEnd:
                return ReadToClosing(TokenKind.Quoted);
            case '/' when _position >= _proseEnd && ExpectsValue():
                return ReadToClosing(TokenKind.Value);
            case '`':
                return ReadTemplate(TokenKind.Template);
            case '{':
                _braces.Push(false);
                return ReadSign();
            case '}':
                _braces.TryPop(out var isInTemplate);
                return isInTemplate ? ReadTemplate(TokenKind.Value) : ReadSign();
            default:
                return ReadSign();
        }
    }

    private Token ReadSign() => new(TokenKind.Sign, _position++, 1);

    private Token ReadWord()
    {
        var start = _position;
        while (_position < source.Length && IsWordPart(source[_position]) && SpaceLength(_position) == 0)
        {
            _position++;
        }

        return new Token(TokenKind.Word, start, _position - start);
    }

    // Reads a string or a regular expression, neither of which may leave its line.
    private Token ReadToClosing(TokenKind kind)
    {
        var closing = At(_position);
        var start = _position + 1;
        var end = start;
        var isInClass = false;
        while (end < source.Length && At(end) is not ('\n' or '\r'))
        {
            var character = At(end);
            if (character == closing && !isInClass)
            {
                _position = end + 1;
                return new Token(kind, start, end - start);
            }

            if (closing == '/' && character is '[' or ']')
            {
                isInClass = character == '[';
            }

            end += character == '\\' ? EscapeLength(end) : 1;
        }

        _proseEnd = end;
        return ReadSign();
    }

    private int EscapeLength(int position) => At(position + 1) == '\r' && At(position + 2) == '\n' ? 3 : 2;

    // Reads up to the closing backtick, or up to the next "${", whose brace is then the token.
    private Token ReadTemplate(TokenKind kind)
    {
        var start = _position + 1;
        for (var end = start; end < source.Length; end += At(end) == '\\' ? 2 : 1)
        {
            if (At(end) == '`')
            {
                _position = end + 1;
                return new Token(kind, start, end - start);
            }

            if (At(end) == '$' && At(end + 1) == '{')
            {
                _braces.Push(true);
                _position = end + 1;
                return ReadSign();
            }
        }

        return ReadSign();
    }

    // Only a parser can be sure whether a slash divides. The token before it nearly always tells.
    private bool ExpectsValue() => Current.Kind switch
    {
        TokenKind.End => true,
        TokenKind.Sign => !EndsValue(Current.Start),
        TokenKind.Word => IsWord("return"u8) || IsWord("typeof"u8) || IsWord("case"u8) || IsWord("default"u8)
            || IsWord("else"u8) || IsWord("yield"u8) || IsWord("await"u8) || IsWord("void"u8),
        _ => false,
    };

    private bool EndsValue(int sign) => At(sign) switch
    {
        // "</" closes an element in JSX.
        ')' or ']' or '}' or '<' => true,
        '+' or '-' => sign > 0 && At(sign - 1) == At(sign),

        // TypeScript's "count! / 2", but not "!/x/.test(text)".
        '!' => At(sign + 1) == ' ' && sign > 0 && At(sign - 1) != ' ',
        _ => false,
    };
}
