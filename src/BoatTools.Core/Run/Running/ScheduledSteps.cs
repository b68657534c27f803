using BoatTools.Files;
using BoatTools.Logging;
using BoatTools.Planning;

namespace BoatTools.Running;

/// <summary>The state of each step of a plan during one run.</summary>
internal sealed class ScheduledSteps
{
    private readonly ScheduledStep[] _steps;

    public ScheduledSteps(Plan plan, Output output)
    {
        var held = new HeldOutputs(() => StateFolder.Create(plan.Workspace.Root, StagedFile.Folder));
        _steps = [.. plan.Steps.Select(step => new ScheduledStep(step, new StepOutput(output, new HeldOutput(held))))];
        for (var index = _steps.Length - 1; index >= 0; index--)
        {
            var step = _steps[index];
            step.PathLength += step.HasWork ? 1 : 0;
            foreach (var predecessor in step.Step.Predecessors.Select(earlier => this[earlier]))
            {
                predecessor.Successors.Add(step);
                predecessor.PathLength = Math.Max(predecessor.PathLength, step.PathLength);
                step.Waiting++;
            }
        }
    }

    public IReadOnlyList<ScheduledStep> All => _steps;

    public ScheduledStep this[Step step] => _steps[step.Index];

    /// <summary>Whether it cleans up after a chain that has begun.</summary>
    public bool IsOwed(Step step) => step.CleanUp?.Guarded.Any(guarded => this[guarded].HasStarted) == true;

    public string DescribeProgress(IEnumerable<ScheduledStep> running)
    {
        var working = Array.FindAll(_steps, step => step.HasWork);
        var done = working.Count(step => step.Result is not null);
        var names = running.Select(
            step => step.Output.Status is { } status ? $"{step.Step} ({status})" : step.Step.Name);
        return $"[{done}/{working.Length}] running {string.Join(", ", names)}".ReplaceLineEndings(" ");
    }
}
