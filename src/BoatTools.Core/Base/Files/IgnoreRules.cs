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
    public static readonly IgnoreRules None = new(null, [], path => path, IgnoredBy.Nobody);

    private readonly IgnoreRules? _outer;
    private readonly List<Rule> _rules;
    private readonly Func<string, string> _relative;
    private readonly IgnoredBy _author;

    private IgnoreRules(IgnoreRules? outer, List<Rule> rules, Func<string, string> relative, IgnoredBy author)
    {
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
        var outer = _outer?.WithoutGits() ?? None;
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

    private static List<Rule> Parse(string text)
    {
        var rules = new List<Rule>();
        foreach (var raw in text.Split('\n'))
        {
            var line = raw.TrimEnd('\r', ' ');
            line = line.EndsWith('\\') ? line + " " : line;
            var negated = line.StartsWith('!');
            var pattern = (negated ? line[1..] : line).TrimEnd('/');
            if (pattern.Length > 0 && !line.StartsWith('#'))
            {
                var matches = Matcher(pattern.TrimStart('/'));
                rules.Add(new Rule(matches, negated, Anchored: pattern.Contains('/'), FoldersOnly: line.EndsWith('/')));
            }
        }

        return rules;
    }

    // A stock .NET ignore file has hundreds of rules, and nearly all are a name or an extension.
    private static Func<string, bool> Matcher(string pattern)
    {
        if (!Glob.IsPattern(pattern))
        {
            return text => text == pattern;
        }

        var suffix = pattern[0] == '*' ? pattern[1..] : null;
        if (suffix is not null && !Glob.IsPattern(suffix) && !suffix.Contains('/'))
        {
            return text => text.EndsWith(suffix, StringComparison.Ordinal) && !text.Contains('/');
        }

        try
        {
            // Git has no groups.
            return GlobSyntax.Compile(Regex.Replace(pattern, @"(?<!\\)[({]", @"\$0")).IsMatch;
        }
        catch (BoatException)
        {
            // Git lets a malformed pattern match nothing.
            return _ => false;
        }
    }

    private sealed record Rule(Func<string, bool> Matches, bool Negated, bool Anchored, bool FoldersOnly);
}
