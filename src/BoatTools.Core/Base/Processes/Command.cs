namespace BoatTools.Processes;

/// <summary>A process to start.</summary>
internal sealed record Command(string Program, IReadOnlyList<string> Arguments)
{
    public required string Directory { get; init; }

    /// <summary>The whole environment; null for the build's own.</summary>
    public IReadOnlyDictionary<string, string>? Environment { get; init; }

    /// <summary>A command line to use as it is, for cmd, which has quoting rules of its own.</summary>
    public string? VerbatimArguments { get; init; }

    /// <summary>Whether it shares the build's standard input. If not, it finds that closed.</summary>
    public bool HasInput { get; init; } = true;

    /// <summary>The mark of the step that starts it.</summary>
    public string? Mark { get; init; }

    /// <summary>A program, looked up on the environment's own PATH, whose arguments stay text.</summary>
    public static Command For(
        string program,
        IReadOnlyList<string> arguments,
        string directory,
        IReadOnlyDictionary<string, string> environment)
    {
        var isPath = program.AsSpan().ContainsAny('/', '\\');
        var named = isPath ? Path.GetFullPath(program, directory) : program;
        var path = (isPath ? Variable.ProgramAt(named, environment) : Variable.FindProgram(named, environment))
            ?? named;
        var isBatchFile = OperatingSystem.IsWindows() && Path.GetExtension(path).ToUpperInvariant() is ".CMD" or ".BAT";
        if (!isBatchFile)
        {
            return new Command(path, arguments) { Directory = directory, Environment = environment };
        }

        // Windows runs a batch file, such as npm's, through cmd, which would read the arguments as code.
        var line = new ShellLine().AppendCode($"\"{path}\"");
        foreach (var argument in arguments)
        {
            line.AppendCode(" ").AppendText("argument", argument);
        }

        return line.ToCommand(directory, environment);
    }
}
