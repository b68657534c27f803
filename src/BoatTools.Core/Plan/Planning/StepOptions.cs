using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Json;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Planning;

/// <summary>Resolves the options of steps, and only once for all steps that get the same ones.</summary>
internal sealed class StepOptions(IOptionResolver executors, Faults faults)
{
    private readonly Dictionary<Work, JObject> _plain = [];

    /// <summary>The options of a target, whether or not they are valid.</summary>
    public static JObject Of(TargetReference reference, IOptionResolver executors, Flags flags)
    {
        var work = Work.Of(reference.Target, reference.Configuration).Configured(flags.Value("configuration"));
        return new StepOptions(executors, new Faults()).Resolve(work, flags);
    }

    /// <summary>Later wins: the target's options, its configuration, what a dependent forwards, flags.</summary>
    public JObject Resolve(Work work, Flags flags, JObject? forwarded = null)
    {
        if (!flags.IsEmpty || forwarded is not null)
        {
            return Combine(work, flags, forwarded);
        }

        return _plain.TryGetValue(work, out var known) ? known : _plain[work] = Combine(work, flags, null);
    }

    private JObject Combine(Work work, Flags flags, JObject? forwarded)
    {
        var options = work.Definition.OptionsFor(work.Configuration);
        if (forwarded is not null)
        {
            options = JsonValues.Overlay(options, forwarded);
        }

        if (work.Definition.IsChain)
        {
            return Chain.WithFlags(options, flags);
        }

        return work.Target is null ? options : executors.Resolve(work.Target, options, flags, faults);
    }
}
