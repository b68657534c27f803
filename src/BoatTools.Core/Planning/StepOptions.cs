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
    public static JObject Of(TargetReference reference, IOptionResolver executors, Flags flags) =>
        new StepOptions(executors, new Faults()).Resolve(reference.Target, reference.Target.ChooseConfiguration(reference.Configuration ?? flags.Value("configuration")), flags);

    /// <summary>Later wins: the target's options, its configuration, what a dependent forwards, flags.</summary>
    public JObject Resolve(TargetDefinition target, string? configuration, Flags flags, JObject? forwarded = null)
    {
        var key = flags.IsEmpty && forwarded is null ? Work.Of(target, configuration) : null;
        if (key is not null && _plain.TryGetValue(key, out var known))
        {
            return known;
        }

        var options = forwarded is null ? target.OptionsFor(configuration) : JsonValues.Overlay(target.OptionsFor(configuration), forwarded);
        options = target.IsChain ? Chain.WithFlags(options, flags) : executors.Resolve(target, options, flags, faults);
        return key is null ? options : _plain[key] = options;
    }
}
