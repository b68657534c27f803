using System.Collections;

namespace BoatTools.Processes;

/// <summary>Environment variables, whose names have no case on Windows.</summary>
internal static class Variable
{
    public const string CacheAddress = "BOAT_REMOTE_CACHE_URL";
    public const string CacheToken = "BOAT_REMOTE_CACHE_TOKEN";

    public static StringComparer NameComparer { get; } =
        OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>The build's own environment as it is now; a script task may have changed it.</summary>
    public static Dictionary<string, string> Current()
    {
        var variables = new Dictionary<string, string>(NameComparer);
        foreach (DictionaryEntry entry in Environment.GetEnvironmentVariables())
        {
            variables[(string)entry.Key] = (string?)entry.Value ?? "";
        }

        // Each process gets its marks as it is started.
        variables.Remove(ProcessTable.MarkVariable);
        return variables;
    }

    /// <summary>
    /// Takes out what opens the shared cache, since whatever a step runs could plant entries with it.
    /// </summary>
    public static void RemoveCacheAccess<T>(IDictionary<string, T> environment)
    {
        // The address may hold a login, and is of no use without its token.
        var isSecret = environment.Remove(CacheToken)
            || (environment.TryGetValue(CacheAddress, out var address) && $"{address}".AsSpan().ContainsAny('@', '?'));
        if (isSecret)
        {
            environment.Remove(CacheAddress);
        }
    }

    /// <summary>The full path of a program on PATH, or null.</summary>
    public static string? FindProgram(string name, IReadOnlyDictionary<string, string> environment)
    {
        var folders = environment.GetValueOrDefault("PATH", "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => OperatingSystem.IsWindows() ? folder.Trim('"') : folder);
        return folders.Select(folder => ProgramAt(Path.Join(folder, name), environment)).FirstOrDefault(File.Exists);
    }

    /// <summary>
    /// The file that a program's path means. On Windows it may lack its extension, even if it has a dot.
    /// </summary>
    public static string? ProgramAt(string path, IReadOnlyDictionary<string, string> environment)
    {
        if (!OperatingSystem.IsWindows())
        {
            return path;
        }

        var extensions = environment.GetValueOrDefault("PATHEXT", ".COM;.EXE;.BAT;.CMD")
            .Split(';', StringSplitOptions.RemoveEmptyEntries);
        var isComplete = extensions.Append(".EXE").Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
        return isComplete ? path : extensions.Select(extension => path + extension).FirstOrDefault(File.Exists);
    }
}
