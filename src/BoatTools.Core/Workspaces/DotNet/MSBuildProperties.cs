using System.Text.RegularExpressions;

namespace BoatTools.Workspaces.DotNet;

/// <summary>
/// A project's properties, as far as they can be known without MSBuild. Each has a list of possible values, and a part
/// that cannot be known is written as <see cref="Unknown"/>.
/// </summary>
internal sealed partial class MSBuildProperties(Func<string, string, string?> findAbove)
{
    public const char Unknown = '\uE000';

    /// <summary>Stands for <c>$(Configuration)</c>, which is only known once a step runs.</summary>
    public const char Configuration = '\uE001';

    private const int MostValues = 16;
    private const int LongestValue = 16 * 1024;

    private readonly Dictionary<string, List<string>> _values = new(StringComparer.OrdinalIgnoreCase) { ["Configuration"] = [$"{Configuration}"] };

    /// <summary>The properties that were used without being set. MSBuild takes those from the environment.</summary>
    public SortedSet<string> Unset { get; } = new(StringComparer.Ordinal);

    public static bool IsCertain(string value) => !value.Contains(Unknown) && !value.Contains(Configuration);

    /// <summary>The value that a property most likely has; null when nothing sets it.</summary>
    public string? this[string name] => _values.GetValueOrDefault(name)?[^1].Trim();

    public bool? Switch(string name) => bool.TryParse(this[name], out var on) ? on : null;

    /// <summary>Whether files set the property to more than one value, depending on conditions.</summary>
    public bool Varies(string name) => _values.GetValueOrDefault(name)?.Count(value => value.Length > 0 && !value.Contains(Unknown)) > 1;

    public void Set(string name, string value) => _values[name] = [value];

    /// <param name="name">The property.</param>
    /// <param name="text">Its new value, not yet expanded.</param>
    /// <param name="certainly">False under a condition that cannot be decided; the earlier values then stay possible.</param>
    public void Assign(string name, string text, bool certainly)
    {
        if (!name.Equals("Configuration", StringComparison.OrdinalIgnoreCase))
        {
            var values = Expand(text);
            _values[name] = certainly ? values : [.. (_values.GetValueOrDefault(name) ?? [$"{Unknown}", ""]).Except(values).Concat(values).TakeLast(MostValues)];
        }
    }

    public List<string> Expand(string text)
    {
        List<string> results = [""];
        var position = 0;
        foreach (Match reference in Reference().Matches(text))
        {
            var (literal, values) = (text[position..reference.Index], reference.Value[0] == '$' ? Evaluate(reference.Value[2..^1].Trim()) : [$"{Unknown}"]);
            results = [.. results.SelectMany(start => values.Select(value => start.Length > LongestValue ? $"{Unknown}" : start + literal + value)).Distinct().TakeLast(MostValues)];
            position = reference.Index + reference.Length;
        }

        return results.ConvertAll(start => start + text[position..]);
    }

    private List<string> Evaluate(string expression)
    {
        if (_values.TryGetValue(expression, out var values))
        {
            return values;
        }

        if (expression.All(c => char.IsLetterOrDigit(c) || c is '_' or '-'))
        {
            Unset.Add(expression);
            return [$"{Unknown}", ""];
        }

        var call = Call().Match(expression);
        if (!call.Success)
        {
            // The property before a method, as in $(Name.Trim()), may still come from the environment.
            _ = expression.Split('.')[0] is var name && !name.Contains('[') && name != expression ? Evaluate(name) : null;
            return [$"{Unknown}"];
        }

        string[] arguments = [.. call.Groups["argument"].Captures.Select(argument => Expand(argument.Value.Trim().Trim('\'', '"', '`'))[^1].Replace('\\', '/'))];
        return [Array.Exists(arguments, argument => argument.Contains(Unknown)) ? $"{Unknown}" : Invoke(call.Groups["name"].Value.ToUpperInvariant(), arguments)];
    }

    private string Invoke(string function, string[] arguments) => (function, arguments) switch
    {
        ("GETPATHOFFILEABOVE", [var file, .. var start]) => findAbove(start.FirstOrDefault() ?? this["MSBuildThisFileDirectory"]!, file) ?? "",
        ("GETDIRECTORYNAMEOFFILEABOVE", [var start, var file]) => findAbove(start, file) is { } found ? found[..^(file.Length + 1)] : "",
        ("NORMALIZEPATH" or "COMBINE" or "GETFULLPATH", _) => Path.Combine(arguments),
        ("NORMALIZEDIRECTORY" or "ENSURETRAILINGSLASH", _) => Path.Combine(arguments).TrimEnd('/') + "/",
        _ => $"{Unknown}",
    };

    [GeneratedRegex(@"[$@%]\((?>[^()]+|(?<depth>\()|(?<-depth>\)))*(?(depth)(?!))\)")]
    private static partial Regex Reference();

    [GeneratedRegex(@"^\[(MSBuild|System\.IO\.Path)\]::(?<name>\w+)\(((?<argument>(?>[^(),]+|(?<depth>\()|(?<-depth>\))|(?(depth),|(?!)))+(?(depth)(?!))),?)+\)$", RegexOptions.IgnoreCase)]
    private static partial Regex Call();
}
