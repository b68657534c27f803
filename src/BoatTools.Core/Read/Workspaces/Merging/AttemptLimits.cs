using BoatTools.Diagnostics;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces.Merging;

/// <summary>A target's <c>retries</c> and <c>timeout</c>.</summary>
internal static class AttemptLimits
{
    /// <summary>Timers take no more than about 24 days.</summary>
    public static readonly TimeSpan LongestTimeout = TimeSpan.FromDays(20);

    public static int ReadRetries(JObject target, Faults faults)
    {
        switch (target["retries"])
        {
            case null or JValue { Value: null }:
                return 0;
            case JValue { Value: long count and >= 0 and < int.MaxValue }:
                return (int)count;
            case var wrong:
                faults.Add(wrong.Origin(), "'retries' must be a whole number, 0 or more.");
                return 0;
        }
    }

    public static TimeSpan? ReadTimeout(JObject target, Faults faults)
    {
        var value = target["timeout"];
        if (value is null or JValue { Value: null })
        {
            return null;
        }

        var seconds = value.Type is JTokenType.Integer or JTokenType.Float ? (double)value : 0;
        if (seconds > 0)
        {
            return TimeSpan.FromSeconds(Math.Min(seconds, LongestTimeout.TotalSeconds));
        }

        faults.Add(value.Origin(), "'timeout' must be a number of seconds above 0.");
        return null;
    }
}
