using BoatTools.Generators;
using BoatTools.JavaScript;
using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Reports;
using BoatTools.Running;
using Newtonsoft.Json.Linq;

namespace BoatTools.Hosting.Tasks;

/// <summary>Generators at work on one tree, up to its commit and their follow-up tasks.</summary>
internal sealed class Generation
{
    private readonly Engine _engine;

    public Generation(Engine engine)
    {
        _engine = engine;
        Catalog = new GeneratorCatalog(engine.Settings.Generators, engine.Workspace.Settings.Json);
        Context = new GeneratorContext(new Tree(engine.OpenFiles(engine.Root)), Catalog, engine.Read, engine.Output);
    }

    public GeneratorCatalog Catalog { get; }

    public GeneratorContext Context { get; }

    public bool IsDry => _engine.Flags.Switch("dry-run");

    /// <summary>Runs the workspace's own Nx or Angular CLI.</summary>
    public static void HandOver(Engine engine, bool prefersAngular, Func<NodeTools.Cli, IEnumerable<string>> arguments)
    {
        var node = new NodeTools(engine.Workspace.Files, engine.Environment);
        var cli = node.Missing is { } missing ? throw new BoatException($"Generators that are written in JavaScript cannot run, because {missing}.") : node.Choose(prefersAngular);
        RunProgram(engine, cli.Name, Command.For("node", [cli.Script, .. arguments(cli)], engine.Root, NodeTools.Quiet(engine.Environment())));
    }

    public void Run(GeneratorCatalog.Entry entry, JObject? given, Flags flags, Prompter? prompter = null) =>
        entry.Generator.RunAsync(Catalog.Options(entry, given, flags, prompter), Context).GetAwaiter().GetResult();

    public void ShowDiff() => Context.Tree.Changes.ForEach(change => _engine.Output.Write(OutputKind.StandardOutput, $"{change}{Environment.NewLine}{ChangeDiff.Of(change)}"));

    public void Finish()
    {
        var changes = Context.Tree.Changes;
        if (changes.Count == 0)
        {
            _engine.Output.Information("No file needs to change.");
        }
        else if (IsDry)
        {
            ShowDiff();
            _engine.Output.Information("This was a dry run, so nothing was written.");
        }
        else
        {
            // A signal waits until all files are written.
            using (new Interruption(new ProcessGroup(), () => true, () => { }))
            {
                Context.Tree.Source.Apply(changes);
            }

            changes.ForEach(change => _engine.Output.Information(change.ToString()));
        }

        // Several generators may each ask for the same restore.
        foreach (var followUp in Context.FollowUps.DistinctBy(followUp => followUp is FollowUp.Code ? followUp : (object)followUp.Description))
        {
            Run(followUp);
        }
    }

    private static void RunProgram(Engine engine, string name, Command command)
    {
        var processes = new ProcessGroup();
        using var interruption = new Interruption(processes, () => true, () => { });
        var running = processes.RunAsync(command, text => engine.Output.Write(OutputKind.StandardOutput, text), text => engine.Output.Write(OutputKind.StandardError, text), interruption.Token);
        if (running.GetAwaiter().GetResult() is var code and not 0)
        {
            throw new BoatException($"{name} exited with code {code}.");
        }
    }

    private void Run(FollowUp followUp)
    {
        var skips = IsDry || _engine.SkipsFollowUps;
        _engine.Output.Information($"{(skips ? "Would run" : "Running")}: {followUp.Description}");
        switch (skips ? null : followUp)
        {
            case FollowUp.Program program:
                RunProgram(_engine, program.Name, Command.For(program.Name, program.Arguments, _engine.Root, _engine.Environment()));
                break;
            case FollowUp.Target target:
                _engine.Reload();
                _engine.RunTarget(target.Name, _engine.Flags.Only("parallel", "skip-cache"));
                break;
            case FollowUp.Code code:
                code.Run().GetAwaiter().GetResult();
                break;
        }
    }
}
