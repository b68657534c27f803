using BoatTools.Planning;

namespace BoatTools.Requests;

/// <summary>Lays a plan out as host tasks, in running order.</summary>
internal static class HostTasks
{
    /// <summary>Hosts plan and report in worse than linear time, so above this many steps they are folded.</summary>
    public const int FoldAbove = 500;

    public static List<HostTask> From(Plan plan, bool mayFold)
    {
        var folds = mayFold && plan.Steps.Count > FoldAbove;
        var stretches = new List<List<Step>>();
        foreach (var step in plan.Steps)
        {
            if (folds && stretches.Count > 0 && IsFoldable(step) && IsFoldable(stretches[^1][0]))
            {
                stretches[^1].Add(step);
            }
            else
            {
                stretches.Add([step]);
            }
        }

        var tasks = stretches.ConvertAll(steps => new HostTask(steps));
        var byStep = tasks.SelectMany(task => task.Steps.Select(_ => task)).ToList();
        foreach (var task in tasks)
        {
            var needs = task.Steps.SelectMany(step => step.Needs).Select(need => byStep[need.Index]);
            task.Needs = [.. needs.Distinct().Where(need => need != task)];
        }

        return tasks;

        bool IsFoldable(Step step) => step is not ScriptStep && !plan.Roots.Contains(step);
    }
}
