using BoatTools.Arguments;
using BoatTools.Collections;
using BoatTools.Diagnostics;
using BoatTools.Json;
using BoatTools.Logging;
using BoatTools.Planning;

namespace BoatTools.Requests;

/// <summary>No request succeeds silently while doing something else than its flags suggest.</summary>
internal sealed class FlagReview(Plan plan, Flags flags, Faults faults, Output output)
{
    private const string DryRun = "dry-run";

    // What people type who know the idea, but not our word for it.
    private static readonly Dictionary<string, string> Synonyms = new(StringComparer.OrdinalIgnoreCase)
    {
        ["stage"] = "run",
        ["stages"] = "run",
        ["no-cache"] = "skip-cache",
        ["max-parallel"] = "parallel",
        ["maxParallel"] = "parallel",
        ["config"] = "configuration",
    };

    private readonly List<WorkStep> _working =
        [.. plan.Steps.OfType<WorkStep>().Where(step => step is not ScriptStep { Script.IsEmpty: true })];

    private bool HasScriptCode => _working.Exists(step => step is ScriptStep { Script.IsBuiltIn: false });

    public void Apply()
    {
        // A built-in task has flags of its own.
        if (!plan.IsHostsOwn && !_working.Exists(step => step is ScriptStep { Script.IsBuiltIn: true }))
        {
            WarnOfNearMisses();
            CheckLoneJobFlag();
        }

        if (BoatFlags.IsDryRun(flags))
        {
            ApplyDryRun();
        }

        if (flags.IsTyped("parallel") && flags.Text("parallel") is not ("false" or "1") && !IsBuildsOwn("parallel"))
        {
            ExplainIdleWorkers();
        }
    }

    private static bool Takes(WorkStep step, string flag) =>
        step.Options.Descendants()
            .Any(value => value.Origin() is { IsFlag: true } origin && Flags.SameName(origin.Source, flag));

    private bool IsBuildsOwn(string flag) => plan.Scripts.Declares?.Invoke(flag) == true;

    private void WarnOfNearMisses()
    {
        foreach (var flag in flags.Without([.. BoatFlags.All]).Names.Where(flag => flag.Length > 2 && !IsBuildsOwn(flag)))
        {
            var meant = Synonyms.GetValueOrDefault(flag) ?? Spelling.Nearest(flag, BoatFlags.All);
            if (meant is not null
                && !_working.Exists(step => Takes(step, flag) || Takes(step, Flags.WithoutNegation(flag))))
            {
                faults.Warn(Origin.Flag(flag), $"BoatTools has no such flag. Did you mean --{meant}?");
            }
        }
    }

    // A job's own plan has neither flag. Scripts had --jobs for other uses before we did.
    private void CheckLoneJobFlag()
    {
        var lone = Array.Find(
            BoatFlags.OfJob,
            flag => flags.IsTyped(flag) && !IsBuildsOwn(flag) && !_working.Exists(step => Takes(step, flag)));
        if (lone is null)
        {
            return;
        }

        var problem = "One job needs both --jobs and --job.";
        if (lone == "jobs" && File.Exists(Path.Combine(plan.Workspace.Root, flags.Text(lone) ?? "")))
        {
            throw new BoatException(new Fault(Origin.Flag(lone), problem));
        }

        faults.Warn(Origin.Flag(lone), $"{problem} The whole request runs.");
    }

    private void ApplyDryRun()
    {
        var takers = _working.FindAll(TakesDryRun);
        if (takers.Count > 0)
        {
            var others = _working.Except(takers)
                .OfType<TargetStep>()
                .Where(step => step.IsRequested || step.IsMember)
                .ToList();
            if (others.Count > 0)
            {
                faults.Warn(
                    Origin.Flag(DryRun),
                    $"These do not take this flag, and run in earnest: {Spelling.FirstFew(others, 3)}.");
            }
        }
        else if (HasScriptCode && plan.Scripts.Declares is null)
        {
            faults.Warn(
                Origin.Flag(DryRun),
                "Everything runs, since a task of the script may read this flag. Cake's own --dryrun runs nothing.");
        }
        else
        {
            var names = _working.Where(step => step.SkipReason is null)
                .Select(step => $"{Environment.NewLine}  {step}");
            output.Information($"This is a dry run. Without --{DryRun}, these would run:{string.Concat(names)}");
            _working.ForEach(step => step.SkipReason = "this is a dry run");
        }
    }

    private bool TakesDryRun(WorkStep step) => step switch
    {
        ScriptStep { Script: { IsBuiltIn: true } task } => task.TakesDryRun,
        ScriptStep => IsBuildsOwn(DryRun),
        _ => Takes(step, DryRun),
    };

    private void ExplainIdleWorkers()
    {
        var neighbours = _working.Zip(_working.Skip(1))
            .Where(pair => !WaitsFor(pair.Second, pair.First))
            .Select(pair => new[] { pair.First, pair.Second });
        var alone = new List<WorkStep>();
        foreach (var pair in neighbours)
        {
            if (Array.TrueForAll(pair, step => step.Definition.Parallelism))
            {
                return;
            }

            alone.AddRange(pair.Where(step => !step.Definition.Parallelism));
        }

        if (_working.Count > 1)
        {
            output.Information($"--parallel can do nothing here: {WhyOneByOne(alone)}");
        }
    }

    private static string WhyOneByOne(List<WorkStep> alone) => alone.FirstOrDefault() switch
    {
        null => "each step waits for the one before it.",
        ScriptStep task => $"a task of the script, such as '{task}', runs alone unless it says InParallel().",
        var target => $"'{target}' has 'parallelism': false.",
    };

    // Only steps without work lie between the two, so the search is short.
    private static bool WaitsFor(Step step, Step previous) =>
        Graphs.PostOrder([step], next => next.Predecessors.Where(earlier => earlier.Index >= previous.Index))
            .Contains(previous);
}
