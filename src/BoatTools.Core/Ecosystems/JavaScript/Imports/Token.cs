namespace BoatTools.JavaScript.Imports;

internal enum TokenKind
{
    End,

    /// <summary>A name, a keyword or a number.</summary>
    Word,

    /// <summary>A string in single or double quotes.</summary>
    Quoted,

    /// <summary>A template literal that has no <c>${…}</c>.</summary>
    Template,

    /// <summary>A regular expression, or the last part of a template literal.</summary>
    Value,

    /// <summary>One character of punctuation.</summary>
    Sign,
}

/// <summary>A piece of JavaScript, by its place in the source. A literal's place leaves out its quotes.</summary>
internal readonly record struct Token(TokenKind Kind, int Start, int Length);
