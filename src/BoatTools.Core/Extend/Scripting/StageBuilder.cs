using BoatTools.Planning;

namespace BoatTools.Scripting;

/// <summary>Describes a stage of a chain.</summary>
/// <typeparam name="TTask">The host's type for a task.</typeparam>
public sealed class StageBuilder<TTask>
    where TTask : class
{
    private readonly ChainDraft _draft;

    internal StageBuilder(ChainDraft draft) => _draft = draft;

    /// <summary>Leaves the stage out unless <c>--run</c> names it.</summary>
    public StageBuilder<TTask> Explicit()
    {
        _draft.IsExplicit = true;
        return this;
    }

    /// <summary>Adds members that run before all <c>Targets</c>, each once.</summary>
    public StageBuilder<TTask> PreTargets(params Member<TTask>[] members) => Add(Chain.Pre, members);

    /// <summary>Adds members that run one after another.</summary>
    public StageBuilder<TTask> Targets(params Member<TTask>[] members) => Add(Chain.Main, members);

    /// <summary>Adds members that run after all <c>Targets</c>, each once.</summary>
    public StageBuilder<TTask> PostTargets(params Member<TTask>[] members) => Add(Chain.Post, members);

    /// <summary>Adds members that run last, also after a failure or Ctrl-C.</summary>
    public StageBuilder<TTask> FinallyTargets(params Member<TTask>[] members) => Add(Chain.Finally, members);

    private StageBuilder<TTask> Add(string block, Member<TTask>[] members)
    {
        _draft.Add(block, Member<TTask>.Unwrap(members));
        return this;
    }
}
