using BoatTools.Diagnostics;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.JavaScript.Imports;

/// <summary>The <c>paths</c> of a tsconfig file.</summary>
internal sealed class PathMap
{
    private readonly Dictionary<string, List<string>> _exact = [];
    private readonly List<Pattern> _patterns = [];

    /// <param name="paths">The value of <c>paths</c>.</param>
    /// <param name="file">The file that has it.</param>
    /// <param name="faults">Where mistakes go.</param>
    public PathMap(JObject paths, string file, Faults faults)
    {
        File = file;
        foreach (var entry in paths.Properties())
        {
            var targets = paths.Texts(entry.Name, faults);
            switch (entry.Name.Split('*'))
            {
                case [var name]:
                    _exact[name] = targets;
                    break;
                case [var prefix, var suffix]:
                    _patterns.Add(new Pattern(prefix, suffix, targets));
                    break;
            }
        }
    }

    public string File { get; }

    /// <summary>The paths to try: those of the exact name, else of the pattern with the longest prefix.</summary>
    public List<string> Targets(string specifier)
    {
        if (_exact.TryGetValue(specifier, out var targets))
        {
            return targets;
        }

        var best = _patterns.Where(pattern => pattern.Matches(specifier)).MaxBy(pattern => pattern.Prefix.Length);
        return best?.Fill(specifier) ?? [];
    }

    private sealed record Pattern(string Prefix, string Suffix, List<string> Targets)
    {
        public bool Matches(string specifier) =>
            specifier.Length >= Prefix.Length + Suffix.Length
            && specifier.StartsWith(Prefix, StringComparison.Ordinal)
            && specifier.EndsWith(Suffix, StringComparison.Ordinal);

        public List<string> Fill(string specifier)
        {
            var star = specifier[Prefix.Length..^Suffix.Length];
            return Targets.ConvertAll(target => string.Join(star, target.Split('*', 2)));
        }
    }
}
