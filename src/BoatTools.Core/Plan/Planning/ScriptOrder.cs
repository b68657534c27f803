using BoatTools.Collections;

namespace BoatTools.Planning;

/// <summary>
/// Applies the order that script tasks ask for among themselves, such as Nuke's <c>After</c> and <c>Before</c>.
/// </summary>
internal static class ScriptOrder
{
    public static IReadOnlyList<Step> Apply(IReadOnlyList<Step> steps, ScriptTasks scripts)
    {
        var scriptSteps = steps.OfType<ScriptStep>().ToList();
        var byTask = scriptSteps.ToLookup(ScriptTask? (step) => step.Script);
        var changed = false;
        foreach (var step in scriptSteps)
        {
            foreach (var earlier in step.Script.After.SelectMany(name => byTask[scripts.Find(name)].Take(1)))
            {
                // A chain that says the opposite wins.
                if (!Graphs.PostOrder<Step>([earlier], next => next.Predecessors).Contains(step))
                {
                    step.After = [.. step.After, earlier];
                    changed = true;
                }
            }
        }

        return changed ? Graphs.PostOrder(steps, step => step.Predecessors) : steps;
    }
}
