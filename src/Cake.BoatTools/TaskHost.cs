using Cake.Core;
using Cake.Core.Scripting;

namespace Cake.BoatTools;

/// <summary>What Cake was asked to do with its tasks.</summary>
internal enum CakeMode
{
    Run,
    DryRun,
    Tree,
    Description,
}

/// <summary>The parts of Cake that registering tasks needs.</summary>
internal sealed record TaskHost(
    ICakeContext Context,
    IReadOnlyList<ICakeTaskInfo> Tasks,
    Func<string, CakeTaskBuilder> RegisterTask,
    Action<Action<ITeardownContext>> RegisterTeardown)
{
    public required CakeMode Mode { get; init; }

    public required bool IsExclusive { get; init; }

    /// <summary>Whether the command line names a target.</summary>
    public required bool NamesTarget { get; init; }

    /// <summary>The object that prints the report.</summary>
    public required object Reporter { get; init; }

    public static TaskHost Of(IScriptHost host) => new(host.Context, host.Tasks, host.Task, host.Teardown)
    {
        // Cake keeps its own switches from the script; only the type of its host shows them.
        Mode = Enum.GetValues<CakeMode>().LastOrDefault(mode => host.GetType().Name.StartsWith(mode.ToString(), StringComparison.Ordinal)),
        IsExclusive = host.Settings.Exclusive,
        NamesTarget = host.Context.Arguments.HasArgument("target"),
        Reporter = host,
    };
}
