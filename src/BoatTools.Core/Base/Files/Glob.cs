using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace BoatTools.Files;

/// <summary>
/// A pattern in the dialect that Nx uses. No .NET globbing library knows its groups, as in
/// <c>**/?(*.)+(spec|test).[jt]s</c>, which nearly every nx.json holds.
/// </summary>
internal sealed class Glob
{
    private const string Special = "*?[{(\\";

    private static readonly ConcurrentDictionary<string, Regex> Expressions = new();
    private static readonly ConcurrentDictionary<string, Regex> ExpressionsWithoutCase = new();

    private readonly string _rest;
    private readonly Regex? _expression;
    private readonly StringComparison _comparison = StringComparison.Ordinal;

    /// <param name="pattern">The pattern, relative to <paramref name="folder"/>.</param>
    /// <param name="folder">A literal path, whatever characters it holds.</param>
    public Glob(string pattern, string folder = WorkspacePath.Root)
    {
        // The literal start is kept apart: it narrows searches, and lets all projects share one expression.
        var segments = pattern.Split('/');
        var literal = 0;
        while (literal < segments.Length && !IsPattern(segments[literal]))
        {
            literal++;
        }

        Base = WorkspacePath.Combine(folder, string.Join('/', segments, 0, literal));
        _rest = string.Join('/', segments, literal, segments.Length - literal).TrimEnd('/');
        if (!IsLiteral && !IsWholeFolder)
        {
            _expression = Expressions.GetOrAdd(_rest, rest => GlobSyntax.Compile(rest, ignoresCase: false));
        }
    }

    private Glob(Glob exact)
    {
        Base = exact.Base;
        _rest = exact._rest;
        _comparison = StringComparison.OrdinalIgnoreCase;
        if (exact._expression is not null)
        {
            _expression = ExpressionsWithoutCase.GetOrAdd(_rest, rest => GlobSyntax.Compile(rest, ignoresCase: true));
        }
    }

    /// <summary>The path that every match is at or below.</summary>
    public string Base { get; }

    public bool IsLiteral => _rest.Length == 0;

    public bool IsWholeFolder => _rest is "**" or "**/*";

    public static bool IsPattern(string text) => text.AsSpan().IndexOfAny(Special) >= 0;

    /// <summary>A pattern that matches exactly this text, but for the characters that are to stay special.</summary>
    public static string Escape(string text, string except = "")
    {
        return IsPattern(text) ? string.Concat(text.Select(Escaped)) : text;

        string Escaped(char c) => Special.Contains(c) && !except.Contains(c) ? $"\\{c}" : $"{c}";
    }

    /// <summary>The same pattern for the files in a folder, whose file system may ignore letter case.</summary>
    public Glob For(string root) => LetterCase.IsIgnoredIn(root) ? new Glob(this) : this;

    /// <summary>Whether the path is <see cref="Base"/>.</summary>
    public bool StartsAt(string path) => Base.Equals(path, _comparison);

    /// <summary>Whether <see cref="Base"/> is the folder or lies in it.</summary>
    public bool StartsIn(string folder) => WorkspacePath.Contains(folder, Base, _comparison);

    /// <summary>Whether the path is <see cref="Base"/> or lies in it.</summary>
    public bool Spans(string path) => WorkspacePath.Contains(Base, path, _comparison);

    public bool IsMatch(string path)
    {
        if (IsLiteral)
        {
            return StartsAt(path);
        }

        if (StartsAt(path) || !Spans(path))
        {
            return false;
        }

        var belowBase = path.AsSpan(Base == WorkspacePath.Root ? 0 : Base.Length + 1);
        return _expression is null || _expression.IsMatch(belowBase);
    }

    /// <summary>Whether the path matches or, where the pattern is a plain path, lies below it.</summary>
    public bool Covers(string path) => IsLiteral ? Spans(path) : IsMatch(path);

    /// <summary>False when a folder at or below <see cref="Base"/> lies too deep to hold a match.</summary>
    public bool MayMatchBelow(string folder) =>
        _rest.Contains("**", StringComparison.Ordinal) || StartsAt(folder) || Depth(folder) < Depth(ToString());

    public override string ToString()
    {
        if (IsLiteral)
        {
            return Base;
        }

        return Base == WorkspacePath.Root ? _rest : $"{Base}/{_rest}";
    }

    private static int Depth(string path) => path.AsSpan().Count('/');
}
