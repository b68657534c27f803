using System.Collections;

namespace BoatTools.Processes;

/// <summary>Environment variables, whose names have no case on Windows.</summary>
internal static class Variable
{
    public static StringComparer NameComparer { get; } = OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>The build's own environment as it is now; a script task may have changed it.</summary>
    public static Dictionary<string, string> Current()
    {
        var variables = new Dictionary<string, string>(NameComparer);
        foreach (DictionaryEntry entry in Environment.GetEnvironmentVariables())
        {
            variables[(string)entry.Key] = (string?)entry.Value ?? "";
        }

        return variables;
    }

    /// <summary>The full path of a program on PATH, or null.</summary>
    public static string? FindProgram(string name, IReadOnlyDictionary<string, string> environment)
    {
        var extensions = OperatingSystem.IsWindows() && !Path.HasExtension(name) ? environment.GetValueOrDefault("PATHEXT", ".EXE;.CMD").Split(';') : [""];
        return environment.GetValueOrDefault("PATH", "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(folder => extensions.Select(extension => Path.Join(folder, name + extension)))
            .FirstOrDefault(File.Exists);
    }
}
