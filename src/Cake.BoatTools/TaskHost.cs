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
    /// <summary>What the script's tasks are called with. On Frosting it is of the build's own type.</summary>
    public ICakeContext ContextOfTasks { get; init; } = Context;

    public required CakeMode Mode { get; init; }

    public required bool IsExclusive { get; init; }

    /// <summary>Whether the command line names a target.</summary>
    public required bool NamesTarget { get; init; }

    /// <summary>Whether several targets share their dependencies even if all are the script's plain tasks.</summary>
    public bool RunsDependenciesOnce { get; init; } = true;

    /// <summary>Finds the name of a chain's member that the script gives as an object.</summary>
    public Func<object, string> NameOfTask { get; init; } = member => ((CakeTaskBuilder)member).Task.Name;

    /// <summary>The object that prints the report.</summary>
    public required object Reporter { get; init; }

    public static TaskHost Of(IScriptHost host) => new(host.Context, host.Tasks, host.Task, host.Teardown)
    {
        Mode = CakeInternals.ModeOf(host),
        IsExclusive = host.Settings.Exclusive,
        NamesTarget = host.Context.Arguments.HasArgument("target"),
        Reporter = host,
    };
}
