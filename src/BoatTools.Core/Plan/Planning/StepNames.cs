namespace BoatTools.Planning;

/// <summary>Gives each step a name that is unique without regard to case, as the hosts need.</summary>
internal static class StepNames
{
    public static void Assign(IReadOnlyList<Step> steps, List<PlanRoot> roots, ScriptTasks scripts)
    {
        // The host looks a requested step up by the name that was typed.
        foreach (var root in roots.Where(root => root.Step.Kind != StepKind.Script))
        {
            root.Step.Name = root.Name;
        }

        var counts = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (var step in roots.Select(root => root.Step).Union(steps))
        {
            var name = step.Name;
            while (!counts.TryAdd(step.Name, 1) || HasNameOfOtherTask(step))
            {
                step.Name = $"{name} ({++counts[name]})";
            }
        }

        bool HasNameOfOtherTask(Step step) =>
            scripts.Find(step.Name) is { } owner && owner != (step as ScriptStep)?.Script;
    }
}
