using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Json;
using BoatTools.Options;
using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Running;
using Newtonsoft.Json.Linq;

namespace BoatTools.Executors.Commands;

/// <summary>
/// <c>nx:run-commands</c>: shell commands. Nearly every build uses it, so its options are checked by reading them;
/// loading the schema validator would cost more than a whole cached run. Its schema serves as help.
/// </summary>
internal sealed class RunCommandsExecutor : Executor
{
    internal override OptionSchema OptionSchema => ShippedSchema.Definition("runCommands");

    internal override JObject Resolve(JObject options, Flags flags, OptionFaults faults)
    {
        var read = new RunCommandsOptions(options, faults.All);
        if (!flags.IsEmpty && ApplyFlags(options, read, flags))
        {
            read = new RunCommandsOptions(options, faults.All);
        }

        if (read.Commands.Count == 0 && !options.ContainsKey("commands"))
        {
            faults.All.Add(faults.Origin, $"'{faults.Subject}' needs a 'command' or a list of 'commands'.");
        }

        if (read is { ReadyWhen.Count: > 0, Parallel: false })
        {
            faults.All.Add(options["readyWhen"].Origin(), "'readyWhen' cannot be used when 'parallel' is false.");
        }

        foreach (var command in read.Commands.Where(command => CommandTemplate.MixesForms(command.Text)))
        {
            faults.All.Add(command.Origin, "A command can have {args} or {args.name}, but not both.");
        }

        return options;
    }

    internal override bool ReportsReadiness(JObject options) => options.Texts("readyWhen", new Faults()).Count > 0;

    internal override void AddEnvironment(JObject options, StepEnvironment environment)
    {
        var read = new RunCommandsOptions(options, new Faults());
        try
        {
            environment.AddFiles(read.EnvFile is { Length: > 0 } file && environment.LoadsFiles ? [file] : []);
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            var fault = new Fault(options["envFile"].Origin(), $"The envFile '{read.EnvFile}' does not exist.");
            throw new BoatException(fault);
        }

        // As in Nx, where the values are not expanded, so that "bin:$PATH" would lose every program.
        foreach (var (name, value) in read.Env.Where(variable => !Variable.NameComparer.Equals(variable.Key, "PATH")))
        {
            environment.All[name] = value;
        }

        if (read.Color)
        {
            environment.All["FORCE_COLOR"] = "true";
        }
    }

    // A placeholder may take its value from the environment, and a flag is quoted where an option is not.
    internal override Task<string?> HashAsync(ExecutorContext context)
    {
        var options = new RunCommandsOptions(context.Options, new Faults());
        var template = new CommandTemplate(options, context.Environment);
        var lines = options.Commands.Select(template.Render);
        var texts = lines.SelectMany(line => line.Variables.Values.Prepend(line.ToString()));
        return Task.FromResult<string?>(string.Join('\0', texts));
    }

    internal override async IAsyncEnumerable<ExecutorResult> RunAsync(ExecutorContext context)
    {
        var options = new RunCommandsOptions(context.Step.Options, new Faults());
        var directory = context.FullPath(options.Cwd);
        var template = new CommandTemplate(options, context.Environment);
        var commands = options.Commands.Select(entry => (template.Render(entry), entry.Prefix)).ToList();
        var set = new CommandSet(context, directory, context.EnvironmentIn(directory), options.ReadyWhen);
        var running = options.Parallel && commands.Count > 1 ? set.TogetherAsync(commands) : set.InOrderAsync(commands);
        if (options.ReadyWhen.Count > 0 && commands.Count > 0)
        {
            await Task.WhenAny(set.Ready, running);
            if (set.Ready.IsCompleted)
            {
                yield return ExecutorResult.Ready;
            }
            else if ((await running).Succeeded)
            {
                var awaited = string.Join("\" and \"", options.ReadyWhen);
                yield return ExecutorResult.Failure($"The command ended without printing \"{awaited}\".");
                yield break;
            }
        }

        yield return await running;
    }

    // Scripts take secrets as flags, so only those get through that the target has a declared use for.
    private static bool ApplyFlags(JObject options, RunCommandsOptions read, Flags all)
    {
        var flags = all.ForTargets();
        var asked = AskedByPlaceholders(read, flags, all);
        string[] replaceable =
            [.. read.Extra.Select(option => option.Name), "args", "cwd", "envFile", "readyWhen", "command"];
        var given = replaceable.Where(name => flags.Has(name) && !IsOnlyForPlaceholder(name)).ToList();
        foreach (var name in given)
        {
            options.Set(name, new JValue(flags.Text(name)).From(flags.OriginOf(name)));
        }

        string[] switches = ["color", "forwardAllArgs"];
        foreach (var name in switches.Where(name => flags.Has(name) && !asked.ContainsKey(name)))
        {
            options.Set(name, new JValue(flags.Switch(name)).From(Origin.Flag(name)));
        }

        if (asked.Count > 0)
        {
            options[RunCommandsOptions.FlagsKey] = asked;
        }

        return given.Count > 0;

        bool IsOnlyForPlaceholder(string name) => asked.ContainsKey(name) && !options.ContainsKey(name);
    }

    private static JObject AskedByPlaceholders(RunCommandsOptions read, Flags forTargets, Flags all)
    {
        var asked = new JObject();
        foreach (var name in read.Commands.SelectMany(command => CommandTemplate.Names(command.Text)))
        {
            var flags = name == "configuration" ? all : forTargets;
            if (flags.Text(name) is { } text)
            {
                asked[name] = new JValue(text).From(Origin.Flag(name));
            }
        }

        return asked;
    }
}
