using System.Collections.Concurrent;
using BoatTools.Diagnostics;
using BoatTools.Inputs;
using BoatTools.Planning;
using BoatTools.Workspaces;

namespace BoatTools.Caching;

/// <summary>What the steps of a plan declare for the cache, read and checked before anything runs.</summary>
internal sealed class CachedSteps
{
    private readonly Workspace _workspace;
    private readonly Dictionary<Step, TargetInputs> _inputs = [];
    private readonly ConcurrentDictionary<WorkStep, OutputSet> _outputs = new();

    public CachedSteps(Plan plan, Faults faults)
    {
        _workspace = plan.Workspace;
        Reader = new InputReader(_workspace, faults);
        foreach (var step in plan.Steps.OfType<WorkStep>())
        {
            if (step.Definition.Cache)
            {
                _inputs[step] = Reader.Read(step.Definition);
                _outputs[step] = OutputPatterns.Of(step, _workspace, faults);
            }
            else
            {
                // A key may count the outputs of a step that is not cached itself.
                OutputPatterns.CheckTokens(step, faults);
            }
        }

        Reader.CheckInherited(_inputs.Values);
    }

    public InputReader Reader { get; }

    public IEnumerable<TargetInputs> AllInputs => _inputs.Values;

    public TargetInputs InputsOf(WorkStep step) => _inputs[step];

    public OutputSet OutputsOf(WorkStep step) =>
        _outputs.GetOrAdd(step, _ => OutputPatterns.Of(step, _workspace, new Faults()));
}
