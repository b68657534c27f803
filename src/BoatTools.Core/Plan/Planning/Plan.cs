using BoatTools.Arguments;
using BoatTools.Collections;
using BoatTools.Diagnostics;
using BoatTools.Workspaces;

namespace BoatTools.Planning;

/// <summary>Everything that a request runs, checked and in order.</summary>
public sealed class Plan
{
    internal Plan(Workspace workspace, PlanRequest request, IReadOnlyList<Step> steps)
    {
        Workspace = workspace;
        Request = request.Targets;
        Flags = request.Flags;
        Scripts = request.Scripts;
        Steps = steps;
    }

    /// <summary>The steps in the order of a sequential run. Each comes after all that it waits for.</summary>
    public IReadOnlyList<Step> Steps { get; }

    /// <summary>The workspace that it was made for.</summary>
    internal Workspace Workspace { get; }

    /// <summary>The names that were asked for.</summary>
    internal IReadOnlyList<string> Request { get; }

    /// <summary>The flags that came with them, and that its run goes by.</summary>
    internal Flags Flags { get; }

    internal ScriptTasks Scripts { get; }

    /// <summary>The step that answers each requested name.</summary>
    internal IReadOnlyList<Step> Roots { get; init; } = [];

    internal IReadOnlyList<Fault> Warnings { get; init; } = [];

    /// <summary>Is set where it is one machine's part of the request.</summary>
    internal PlannedJob? Job { get; init; }

    /// <summary>The steps of the whole request, also those that other machines run.</summary>
    internal IReadOnlyList<Step> StepsOfRequest => Job?.StepsOfRequest ?? Steps;

    /// <summary>Whether it holds nothing but tasks that the host can run as if BoatTools were not there.</summary>
    internal bool IsHostsOwn =>
        Job is null && Steps.All(step => step is ScriptStep { Script.IsPlain: true, SkipReason: null });

    /// <summary>
    /// The continuous steps that serve no other work, and so are what the user wants to keep running.
    /// </summary>
    internal HashSet<Step> OpenEnds()
    {
        // A job's server may be there for the steps of other jobs.
        if (Job is not null)
        {
            return [];
        }

        var working = Steps.Where(step => step.HasActions);
        var serving = Graphs.PostOrder(working.SelectMany(Prerequisites), Prerequisites);
        return [.. Steps.Where(step => step is TargetStep { Target.Continuous: true }).Except(serving)];

        static IEnumerable<Step> Prerequisites(Step step) => step.Needs.Concat(step.Follows);
    }
}
