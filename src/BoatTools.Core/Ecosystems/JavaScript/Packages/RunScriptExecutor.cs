using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Executors;
using BoatTools.Executors.Commands;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Options;
using BoatTools.Processes;
using Newtonsoft.Json.Linq;

namespace BoatTools.JavaScript.Packages;

/// <summary><c>nx:run-script</c>: a script of the project's package.json.</summary>
internal sealed class RunScriptExecutor : Executor
{
    internal override OptionSchema OptionSchema => ShippedSchema.Definition("runScript");

    internal override JObject Resolve(JObject options, Flags flags, OptionFaults faults)
    {
        if (options.String("script", faults.All) is null)
        {
            faults.All.Add(faults.Origin, $"'{faults.Subject}' needs the name of a 'script'.");
        }

        if (flags.Value("args") is { } arguments)
        {
            options["args"] = new JValue(arguments).From(Origin.Flag("args"));
        }

        return options;
    }

    // One script may call another, so all of them count.
    internal override Task<string?> HashAsync(ExecutorContext context) =>
        Task.FromResult(Scripts(context, new Faults())?.ToText());

    internal override async IAsyncEnumerable<ExecutorResult> RunAsync(ExecutorContext context)
    {
        var directory = context.FullPath(context.Project.Root);
        var script = context.Step.Options["script"]!.ToText();
        var words = ArgumentWords.Split(context.Step.Options["args"]?.ToText() ?? "");
        var program = PackageManager.Of(context);
        var lines = Variable.FindProgram(program, context.Environment) is null
            ? WithoutPackageManager(context, script, words)
            : [WithPackageManager(program, script, words)];
        var commands = new CommandSet(context, directory, context.EnvironmentIn(directory), []);
        yield return await commands.InOrderAsync(lines.Select(line => (line, (string?)null)));
    }

    private static ShellLine WithPackageManager(string program, string script, List<string> words)
    {
        var isPlainName = script.All(c => char.IsLetterOrDigit(c) || "_-.:/".Contains(c));
        var invocation = isPlainName
            ? new ShellLine().AppendCode($"{program} run {script}")
            : new ShellLine().AppendCode($"{program} run ").AppendText("script", script);
        var separator = program == "npm" && words.Count > 0 ? " --" : "";
        return Append(invocation.AppendCode(separator), words);
    }

    // Many scripts need no Node.js, so they are run the way npm would: between their pre and post scripts.
    private static List<ShellLine> WithoutPackageManager(ExecutorContext context, string script, List<string> words)
    {
        var faults = new Faults();
        var scripts = Scripts(context, faults);
        if (scripts?[script] is null)
        {
            faults.Add(null, $"The package.json of '{context.Project}' has no script '{script}'.");
        }

        faults.ThrowIfAny();
        var lines = new List<ShellLine>();
        foreach (var name in new[] { $"pre{script}", script, $"post{script}" })
        {
            if (scripts?[name] is { } code)
            {
                lines.Add(Append(new ShellLine().AppendCode(code.ToText()), name == script ? words : []));
            }
        }

        return lines;
    }

    private static JObject? Scripts(ExecutorContext context, Faults faults)
    {
        var path = WorkspacePath.Combine(context.Project.Root, "package.json");
        return JsonParser.ReadObject(context.Workspace.Files, path, faults).Object("scripts", faults);
    }

    private static ShellLine Append(ShellLine line, List<string> words) =>
        words.Aggregate(line, (result, word) => result.AppendCode(" ").AppendText("args", word));
}
