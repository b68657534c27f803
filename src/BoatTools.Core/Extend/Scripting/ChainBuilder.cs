using BoatTools.Planning;

namespace BoatTools.Scripting;

/// <summary>Describes a chain: members that run in order, in blocks, and stages that <c>--run</c> selects.</summary>
/// <typeparam name="TTask">The host's type for a task.</typeparam>
public sealed class ChainBuilder<TTask>
    where TTask : class
{
    private readonly ChainDraft _draft;

    internal ChainBuilder(ChainDraft draft) => _draft = draft;

    /// <summary>Adds members that run before all <c>Targets</c>, each once.</summary>
    public ChainBuilder<TTask> PreTargets(params Member<TTask>[] members) => Add(Chain.Pre, members);

    /// <summary>Adds members that run one after another.</summary>
    public ChainBuilder<TTask> Targets(params Member<TTask>[] members) => Add(Chain.Main, members);

    /// <summary>Adds members that run after all <c>Targets</c>, each once.</summary>
    public ChainBuilder<TTask> PostTargets(params Member<TTask>[] members) => Add(Chain.Post, members);

    /// <summary>Adds members that run last, also after a failure or Ctrl-C.</summary>
    public ChainBuilder<TTask> FinallyTargets(params Member<TTask>[] members) => Add(Chain.Finally, members);

    /// <summary>Adds a stage, whose members follow the chain's own and those of earlier stages in each block.</summary>
    /// <param name="name">The name that <c>--run</c> selects it by.</param>
    /// <param name="describe">Adds its members.</param>
    public ChainBuilder<TTask> Stage(string name, Action<StageBuilder<TTask>> describe)
    {
        ArgumentNullException.ThrowIfNull(describe);
        describe(new StageBuilder<TTask>(_draft.Stage(name)));
        return this;
    }

    private ChainBuilder<TTask> Add(string block, Member<TTask>[] members)
    {
        _draft.Add(block, Member<TTask>.Unwrap(members));
        return this;
    }
}
