using BoatTools.Arguments;
using BoatTools.Generators;
using BoatTools.Logging;
using BoatTools.Processes;
using BoatTools.Reports;
using BoatTools.Requests;
using Newtonsoft.Json.Linq;

namespace BoatTools.Tasks;

/// <summary>Generators at work on one tree, up to its commit and their follow-up tasks.</summary>
internal sealed class Generation
{
    private readonly BuildServices _services;
    private readonly BuildContext _build;

    public Generation(BuildServices services)
    {
        _services = services;
        _build = services.Build;
        var workspaces = services.Workspaces;
        Catalog = new GeneratorCatalog(_build.Settings.Generators, workspaces.Current.Settings.Json);
        Context = new GeneratorContext(new Tree(workspaces.OpenFiles()), Catalog, workspaces.Read, _build.Output);
    }

    public GeneratorCatalog Catalog { get; }

    public GeneratorContext Context { get; }

    public bool SkipsFollowUps { get; init; }

    public bool IsDry => _build.Flags.Switch("dry-run");

    public void Run(GeneratorCatalog.Entry entry, JObject? given, Flags flags, Prompter? prompter = null) =>
        entry.Generator.RunAsync(Catalog.Options(entry, given, flags, prompter), Context).GetAwaiter().GetResult();

    /// <summary>Runs a program with its output in the build's.</summary>
    public void Call(ToolCall call)
    {
        var processes = new ProcessGroup();
        using var interruption = new Interruption(processes, () => true, () => { });
        var running = processes.RunAsync(
            call.Command,
            text => _build.Output.Write(OutputKind.StandardOutput, text),
            text => _build.Output.Write(OutputKind.StandardError, text),
            interruption.Token);
        var code = running.GetAwaiter().GetResult();
        if (code != 0)
        {
            throw new BoatException($"{call.Name} exited with code {code}.");
        }
    }

    public void ShowDiff()
    {
        foreach (var change in Context.Tree.Changes)
        {
            _build.Output.Write(OutputKind.StandardOutput, $"{change}{Environment.NewLine}{ChangeDiff.Of(change)}");
        }
    }

    public void Finish()
    {
        var changes = Context.Tree.Changes;
        if (changes.Count == 0)
        {
            _build.Output.Information("No file needs to change.");
        }
        else if (IsDry)
        {
            ShowDiff();
            _build.Output.Information("This was a dry run, so nothing was written.");
        }
        else
        {
            // A signal waits until all files are written.
            using (new Interruption(new ProcessGroup(), () => true, () => { }))
            {
                Context.Tree.Source.Apply(changes);
            }

            changes.ForEach(change => _build.Output.Information(change.ToString()));
        }

        // Several generators may each ask for the same restore.
        foreach (var followUp in Context.FollowUps.DistinctBy(object (next) => next is FollowUp.Code ? next : next.Description))
        {
            Run(followUp);
        }
    }

    private void Run(FollowUp followUp)
    {
        if (IsDry || SkipsFollowUps)
        {
            _build.Output.Information($"Would run: {followUp.Description}");
            return;
        }

        _build.Output.Information($"Running: {followUp.Description}");
        switch (followUp)
        {
            case FollowUp.Program program:
                Call(new ToolCall(program.Name, Command.For(program.Name, program.Arguments, _build.Root, _build.Environment())));
                break;
            case FollowUp.Target target:
                _services.Workspaces.Reload();
                _services.Runner.Run(target.Name, _build.Flags.Only("parallel", "skip-cache"));
                break;
            case FollowUp.Code code:
                code.Run().GetAwaiter().GetResult();
                break;
        }
    }
}
