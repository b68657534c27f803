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
    private static readonly (string LockFile, string Program)[] PackageManagers =
        [("bun.lock", "bun"), ("bun.lockb", "bun"), ("yarn.lock", "yarn"), ("pnpm-lock.yaml", "pnpm")];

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
    internal override Task<string?> HashAsync(ExecutorContext context) => Task.FromResult(Scripts(context, new Faults())?.ToText());

    internal override async IAsyncEnumerable<ExecutorResult> RunAsync(ExecutorContext context)
    {
        var directory = context.FullPath(context.Project.Root);
        var script = context.Step.Options["script"]!.ToText();
        var words = ArgumentWords.Split(context.Step.Options["args"]?.ToText() ?? "");
        var program = Array.Find(PackageManagers, manager => File.Exists(context.FullPath(manager.LockFile))).Program ?? "npm";
        var lines = Variable.FindProgram(program, context.Environment) is null
            ? WithoutPackageManager(context, script, words)
            : [Append(Invocation(program, script).AppendCode(program == "npm" && words.Count > 0 ? " --" : ""), words)];
        yield return await new CommandSet(context, directory, context.EnvironmentIn(directory), []).InOrderAsync(lines.Select(line => (line, (string?)null)));
    }

    private static ShellLine Invocation(string program, string script) => script.All(c => char.IsLetterOrDigit(c) || "_-.:/".Contains(c))
        ? new ShellLine().AppendCode($"{program} run {script}")
        : new ShellLine().AppendCode($"{program} run ").AppendText("script", script);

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
        return [.. new[] { $"pre{script}", script, $"post{script}" }.Where(scripts!.ContainsKey)
            .Select(name => Append(new ShellLine().AppendCode(scripts[name]!.ToText()), name == script ? words : []))];
    }

    private static JObject? Scripts(ExecutorContext context, Faults faults) =>
        JsonParser.ReadObject(context.Workspace.Files, WorkspacePath.Combine(context.Project.Root, "package.json"), faults).Object("scripts", faults);

    private static ShellLine Append(ShellLine line, List<string> words) => words.Aggregate(line, (result, word) => result.AppendCode(" ").AppendText("args", word));
}
