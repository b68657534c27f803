using System.Reflection;
using BoatTools;
using Cake.Cli;
using Cake.Core;
using Cake.Frosting;
using Microsoft.Extensions.DependencyInjection;

namespace Cake.BoatTools;

/// <summary>
/// Frosting has no hook between registering its own tasks and using them, so this stands in front of its engine and
/// waits for that moment.
/// </summary>
#pragma warning disable CA1852 // DispatchProxy derives from this class.
internal class FrostingEngine : DispatchProxy
#pragma warning restore CA1852
{
    private const string Default = "Default";

    private ICakeEngine _engine = null!;
    private IServiceProvider _services = null!;
    private BoatSettings? _pending;

    public static ICakeEngine Around(ICakeEngine engine, IServiceProvider services, BoatSettings settings)
    {
        var proxy = Create<ICakeEngine, FrostingEngine>();
        var own = (FrostingEngine)proxy;
        (own._engine, own._services, own._pending) = (engine, services, settings);
        return proxy;
    }

    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args)
    {
        ArgumentNullException.ThrowIfNull(targetMethod);
        var usesTasks = targetMethod.Name is nameof(ICakeEngine.RunTargetAsync) or $"get_{nameof(ICakeEngine.Tasks)}";
        if (usesTasks && Interlocked.Exchange(ref _pending, null) is { } settings)
        {
            Register(settings, args ?? []);
        }

        return targetMethod.Invoke(_engine, BindingFlags.DoNotWrapExceptions, null, args, null);
    }

    private void Register(BoatSettings settings, object?[] arguments)
    {
        var strategy = arguments.OfType<IExecutionStrategy>().FirstOrDefault();
        var execution = arguments.OfType<ExecutionSettings>().FirstOrDefault();
        var context = _services.GetRequiredService<ICakeContext>();
        var typed = context.Arguments.GetArguments("target").DefaultIfEmpty(Default).ToList();
        var hasDefault = _engine.Tasks.Any(task => task.Name.Equals(Default, StringComparison.OrdinalIgnoreCase));
        var targets = typed is [Default] && !hasDefault ? ["build"] : typed;
        execution?.SetTargets(targets);
        ReadAttributes();
        var host = new TaskHost(context, _engine.Tasks, _engine.RegisterTask, _engine.RegisterTeardownAction)
        {
            ContextOfTasks = arguments.OfType<ICakeContext>().FirstOrDefault() ?? context,
            Mode = ModeOf(strategy),
            RunsDependenciesOnce = false,
            NameOfTask = TaskAttributes.NameOf,
            IsExclusive = execution?.Exclusive ?? false,
            NamesTarget = typed is not [Default],
            Reporter = _services.GetRequiredService<BuildScriptHost<IFrostingContext>>(),
        };
        new TaskRegistration(CakeEngines.Create(context, settings), host).Register(targets);
    }

    private static CakeMode ModeOf(IExecutionStrategy? strategy)
    {
        if (strategy is not null)
        {
            return strategy.GetType().Name.StartsWith(nameof(CakeMode.DryRun), StringComparison.Ordinal)
                ? CakeMode.DryRun
                : CakeMode.Run;
        }

        return Environment.GetCommandLineArgs().Any(word => word is "--tree" or "--showtree")
            ? CakeMode.Tree
            : CakeMode.Description;
    }

    private void ReadAttributes()
    {
        foreach (var instance in _services.GetServices<IFrostingTask>())
        {
            var name = TaskAttributes.NameOf(instance.GetType());
            if (_engine.Tasks.FirstOrDefault(task => task.Name == name) is CakeTask task)
            {
                new TaskAttributes(instance, task, _services.GetRequiredService<IFrostingContext>).Apply();
            }
        }
    }
}
