using System.Reflection;
using BoatTools;
using BoatTools.Planning;
using BoatTools.Scripting;
using Cake.Core;
using Cake.Frosting;

namespace Cake.BoatTools;

/// <summary>Reads what the attributes on a Frosting task say to BoatTools.</summary>
internal sealed class TaskAttributes(IFrostingTask instance, CakeTask task, Func<IFrostingContext> context)
{
    private TaskSettings Settings => BoatTaskExtensions.SettingsOf(task);

    public static string NameOf(object member) => member is Type type
        ? type.GetCustomAttribute<TaskNameAttribute>()?.Name ?? type.Name
        : throw new BoatException($"A chain's member must be a name or the type of a task, not {member}.");

    public void Apply()
    {
        foreach (var attribute in instance.GetType().GetCustomAttributes())
        {
            Apply(attribute);
        }
    }

    private static void AddMembers(ChainAttribute members, ChainDraft draft)
    {
        draft.Add(Chain.Pre, members.PreTargets);
        draft.Add(Chain.Main, members.Targets);
        draft.Add(Chain.Post, members.PostTargets);
        draft.Add(Chain.Finally, members.FinallyTargets);
    }

    private void Apply(Attribute attribute)
    {
        switch (attribute)
        {
            case IsDependentOnTargetAttribute edge:
                task.Dependencies.Add(new CakeTaskDependency(edge.Target, required: true));
                break;
            case IsDependeeOfTargetAttribute edge:
                task.Dependees.Add(new CakeTaskDependency(edge.Target, required: true));
                break;
            case InputsAttribute inputs:
                Settings.AddInputs(inputs.Patterns);
                break;
            case OutputsAttribute outputs:
                Settings.AddOutputs(outputs.Patterns);
                break;
            case KeyedOnAttribute key:
                Settings.AddKey(Reader(key.Property));
                break;
            case InParallelAttribute:
                Settings.IsInParallel = true;
                break;
            case RetriesAttribute retries:
                Settings.SetRetries(retries.Count);
                break;
            case TimeoutAttribute timeout:
                Settings.SetTimeout(TimeSpan.FromSeconds(timeout.Seconds));
                break;
            case StageAttribute stage:
                var draft = Settings.Chain.Stage(stage.Name);
                draft.IsExplicit |= stage.Explicit;
                AddMembers(stage, draft);
                break;
            case ChainAttribute chain:
                AddMembers(chain, Settings.Chain);
                break;
        }
    }

    private Func<object?> Reader(string name)
    {
        const BindingFlags any = BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        foreach (var owner in new object[] { instance, context() })
        {
            if (owner.GetType().GetProperty(name, any) is { } property)
            {
                return () => property.GetValue(owner);
            }
        }

        throw new BoatException(
            $"The task '{task.Name}' is keyed on '{name}', which is no property of it or of the context.");
    }
}
