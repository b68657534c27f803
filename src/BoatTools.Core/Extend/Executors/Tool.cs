using BoatTools.Logging;
using BoatTools.Processes;

namespace BoatTools.Executors;

/// <summary>A program that an executor calls, in the step's environment.</summary>
internal sealed record Tool(ExecutorContext Context, string Program)
{
    public string Directory { get; init; } = Context.Workspace.Root;

    public IReadOnlyDictionary<string, string> Environment { get; init; } = Context.Environment;

    /// <summary>Texts that are never shown, even if the program prints them.</summary>
    public IReadOnlyList<string?> Secrets { get; init; } = [];

    /// <summary>Arguments that are left out when the command line is logged.</summary>
    public IReadOnlyList<string> Unlogged { get; init; } = [];

    /// <summary>Sees each line of its standard output, and gives the text to show for it.</summary>
    public Func<string, string>? OnLine { get; init; }

    /// <summary>A flag with its value, or nothing where there is no value.</summary>
    public static string[] Value(string name, string? value) => value is null ? [] : [name, value];

    public Tool With(string variable, string value)
    {
        var environment = new Dictionary<string, string>(Environment, Variable.NameComparer) { [variable] = value };
        return this with { Environment = environment };
    }

    /// <summary>Runs it with its output in the step's.</summary>
    public async Task<ExecutorResult> RunAsync(params IReadOnlyList<string> arguments)
    {
        // A secret may be split between two pieces of output, so such output is shown whole.
        var code = Secrets.Count > 0 ? Show(await ReadAsync(arguments)) : await StreamAsync(arguments);
        var verb = arguments.Count > 0 ? arguments[0] : "";
        return ExecutorResult.FromExitCode(code, $"{Program} {verb}".TrimEnd());
    }

    /// <summary>Runs it and keeps its output.</summary>
    public async Task<ProcessResult> ReadAsync(params IReadOnlyList<string> arguments)
    {
        var result = await Context.Processes.ReadAsync(Prepare(arguments), Context.Cancellation);
        return result with { Output = Mask(result.Output), Error = Mask(result.Error) };
    }

    /// <summary>Puts output that was kept into the step's, and returns the exit code.</summary>
    public int Show(ProcessResult result)
    {
        Writer(OutputKind.StandardOutput)(result.Output);
        Writer(OutputKind.StandardError)(result.Error);
        return result.ExitCode;
    }

    private async Task<int> StreamAsync(IReadOnlyList<string> arguments)
    {
        var show = Writer(OutputKind.StandardOutput);
        using var lines = OnLine is null ? null : new LineBuffer(line => show(OnLine(line)));
        return await Context.Processes.RunAsync(
            Prepare(arguments),
            lines is null ? show : lines.Write,
            Writer(OutputKind.StandardError),
            Context.Cancellation);
    }

    private Action<string> Writer(OutputKind kind) => text =>
    {
        if (text.Length > 0)
        {
            Context.Output.Write(kind, text);
        }
    };

    private Command Prepare(IReadOnlyList<string> arguments)
    {
        var logged = arguments.Where(argument => !Unlogged.Contains(argument));
        Context.Log.Verbose(Mask($"{Program} {string.Join(' ', logged)}"));
        return Command.For(Program, arguments, Directory, Environment);
    }

    private string Mask(string text)
    {
        foreach (var secret in Secrets)
        {
            if (!string.IsNullOrEmpty(secret))
            {
                text = text.Replace(secret, "***", StringComparison.Ordinal);
            }
        }

        return text;
    }
}
