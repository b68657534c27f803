namespace BoatTools.Tests;

/// <summary>Tells why a test cannot run on this machine.</summary>
public static class Needs
{
    /// <summary>The reason to skip a test that needs these programs, or "linux" or "windows"; null when all are there.</summary>
    public static string Reason(params string[] programs) =>
        programs.FirstOrDefault(program => !IsThere(program)) is { } missing ? $"This needs '{missing}'." : null;

    // Windows may have an sh, but the engine uses cmd there.
    public static string Find(string program) => program == "sh" && OperatingSystem.IsWindows()
        ? null
        : Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Append("/usr/sbin")
            .SelectMany(folder => (OperatingSystem.IsWindows() ? new[] { ".exe", ".cmd" } : [""]).Select(extension => Path.Join(folder, program + extension)))
            .FirstOrDefault(File.Exists);

    private static bool IsThere(string program) => program switch
    {
        "linux" => OperatingSystem.IsLinux(),
        "windows" => OperatingSystem.IsWindows(),
        _ => Find(program) is not null,
    };
}

/// <summary>A fact that is skipped, with the reason, where one of the programs is missing. "sh" also means: not on Windows.</summary>
public sealed class FactNeedingAttribute : FactAttribute
{
    public FactNeedingAttribute(params string[] programs) => Skip = Needs.Reason(programs);
}

/// <inheritdoc cref="FactNeedingAttribute"/>
public sealed class TheoryNeedingAttribute : TheoryAttribute
{
    public TheoryNeedingAttribute(params string[] programs) => Skip = Needs.Reason(programs);
}
