using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Planning;

namespace BoatTools.Inputs;

/// <summary>The .env files that a step's variables may come from.</summary>
internal static class EnvFiles
{
    /// <summary>
    /// Their names, the most specific first. Each counts in the project's folder, and then at the root.
    /// </summary>
    public static string[] Names(string target, string? configuration)
    {
        string[] suffixes = configuration is null
            ? [$".{target}"]
            : [$".{target}.{configuration}", $".{configuration}", $".{target}"];
        var specific = suffixes.SelectMany(
            suffix => new[] { $".env{suffix}.local", $".env{suffix}", $"{suffix}.local.env", $"{suffix}.env" });
        return [.. specific, ".env.local", ".local.env", ".env"];
    }

    /// <summary>Their paths from the workspace root, whether they exist or not.</summary>
    public static IEnumerable<string> Of(Step step)
    {
        if (step is not TargetStep { Target: var target, Options: var options })
        {
            return [];
        }

        var names = Names(target.Name, step.Configuration);
        var named = options["envFile"] is { } file
            ? [WorkspacePath.Normalize(file.ToText())]
            : Array.Empty<string>();
        return [.. names.Select(name => WorkspacePath.Combine(target.Project.Root, name)), .. names, .. named];
    }
}
