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
    public static Command For(string program, IReadOnlyList<string> arguments, string directory, IReadOnlyDictionary<string, string> environment)
    {
        var path = program.AsSpan().ContainsAny('/', '\\') ? Path.GetFullPath(program, directory) : Variable.FindProgram(program, environment) ?? program;

        // Windows runs a batch file, such as npm's, through cmd, which would read the arguments as code.
        return OperatingSystem.IsWindows() && Path.GetExtension(path).ToUpperInvariant() is ".CMD" or ".BAT"
            ? arguments.Aggregate(new ShellLine().AppendCode($"\"{path}\""), (line, argument) => line.AppendCode(" ").AppendText("argument", argument)).ToCommand(directory, environment)
            : new Command(path, arguments) { Directory = directory, Environment = environment };
    }
}
