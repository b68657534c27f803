using System.Text.RegularExpressions;

namespace BoatTools.Files;

/// <summary>Whose rule hides a path. Tracking a file overrides only git's.</summary>
internal enum IgnoredBy
{
    Nobody,
    Git,
    Nx,
}

/// <summary>The rules of the ignore files that apply in one folder. A deeper or later rule wins, as in git.</summary>
internal sealed class IgnoreRules
{
    private readonly IgnoreRules? _outer;
    private readonly List<Rule> _rules;
    private readonly Func<string, string> _relative;
    private readonly IgnoredBy _author;
    private readonly bool _ignoresCase;

    /// <summary>No rules yet. Git ignores letter case where the file system does.</summary>
    public IgnoreRules(bool ignoresCase)
    {
        _ignoresCase = ignoresCase;
        _rules = [];
        _relative = path => path;
    }

    private IgnoreRules(IgnoreRules outer, List<Rule> rules, Func<string, string> relative, IgnoredBy author)
    {
        _ignoresCase = outer._ignoresCase;
        _outer = outer;
        _rules = rules;
        _relative = relative;
        _author = author;
    }

    /// <summary>Adds a file that stands in <paramref name="folder"/> of the workspace.</summary>
    public IgnoreRules Inside(string folder, string text, IgnoredBy author) =>
        new(this, Parse(text), path => folder == WorkspacePath.Root ? path : path[(folder.Length + 1)..], author);

    /// <summary>Adds git's rules for a folder from which <paramref name="root"/> leads to the workspace.</summary>
    public IgnoreRules Above(string root, string text) =>
        new(this, Parse(text), path => root == WorkspacePath.Root ? path : $"{root}/{path}", IgnoredBy.Git);

    /// <summary>The rules that reach into another repository.</summary>
    public IgnoreRules WithoutGits()
    {
        var outer = _outer?.WithoutGits() ?? this;
        return _author == IgnoredBy.Nx ? new(outer, _rules, _relative, _author) : outer;
    }

    public IgnoredBy Judge(string path, string name, bool isFolder)
    {
        for (var i = _rules.Count - 1; i >= 0; i--)
        {
            var rule = _rules[i];
            if ((isFolder || !rule.FoldersOnly) && rule.Matches(rule.Anchored ? _relative(path) : name))
            {
                return rule.Negated ? IgnoredBy.Nobody : _author;
            }
        }

        return _outer?.Judge(path, name, isFolder) ?? IgnoredBy.Nobody;
    }

    private List<Rule> Parse(string text)
    {
        var rules = new List<Rule>();
        foreach (var raw in text.Split('\n'))
        {
            var line = WithoutPadding(raw);
            var negated = line.StartsWith('!');
            var foldersOnly = line.EndsWith('/');
            var pattern = negated ? line[1..] : line;
            pattern = foldersOnly ? pattern[..^1] : pattern;
            var anchored = pattern.Contains('/');
            pattern = pattern.StartsWith('/') ? pattern[1..] : pattern;

            // Git drops one slash at each end. No path ends with another.
            if (pattern.Length > 0 && !line.StartsWith('#') && !pattern.EndsWith('/'))
            {
                rules.Add(new Rule(Matcher(pattern), negated, anchored, foldersOnly));
            }
        }

        return rules;
    }

    // Only one carriage return belongs to the line's end: the usual rule for macOS is "Icon\r".
    private static string WithoutPadding(string raw)
    {
        var line = raw.EndsWith('\r') ? raw[..^1] : raw;
        var length = line.AsSpan().TrimEnd(' ').Length;
        var backslashes = length - line.AsSpan(0, length).TrimEnd('\\').Length;
        var keepsOneSpace = backslashes % 2 == 1 && length < line.Length;
        return line[..(keepsOneSpace ? length + 1 : length)];
    }

    // A stock .NET ignore file has hundreds of rules, and nearly all are a name or an extension.
    private Func<string, bool> Matcher(string pattern)
    {
        var comparison = LetterCase.Comparison(_ignoresCase);
        if (!Glob.IsPattern(pattern))
        {
            return text => text.Equals(pattern, comparison);
        }

        var suffix = pattern[0] == '*' ? pattern[1..] : null;
        if (suffix is not null && !Glob.IsPattern(suffix) && !suffix.Contains('/'))
        {
            return text => text.EndsWith(suffix, comparison) && !text.Contains('/');
        }

        if (GlobSyntax.IsCutShort(pattern))
        {
            return MatchesNothing;
        }

        try
        {
            // Git has no groups.
            return GlobSyntax.Compile(Regex.Replace(pattern, @"(?<!\\)[({]", @"\$0"), _ignoresCase).IsMatch;
        }
        catch (BoatException)
        {
            return MatchesNothing;
        }
    }

    // Git lets a malformed pattern match nothing.
    private static bool MatchesNothing(string text) => false;

    private sealed record Rule(Func<string, bool> Matches, bool Negated, bool Anchored, bool FoldersOnly);
}
