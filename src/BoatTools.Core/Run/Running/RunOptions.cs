using System.Globalization;
using BoatTools.Arguments;
using BoatTools.Diagnostics;

namespace BoatTools.Running;

/// <summary>How a plan is run.</summary>
internal sealed record RunOptions(int Workers = 1, bool KeepGoing = false)
{
    /// <summary>Null unless an executor of the plan takes its steps together.</summary>
    public Batches? Batches { get; init; }

    /// <param name="flags">The flags of the request.</param>
    /// <param name="workers">The workspace's own setting, which a flag overrides.</param>
    public static RunOptions From(Flags flags, int? workers) =>
        new(ReadWorkers(flags.Text("parallel")) ?? workers ?? 1, flags.Switch("keep-going"));

    private static int? ReadWorkers(string? text)
    {
        if (text is null)
        {
            return null;
        }

        if (bool.TryParse(text, out var isOn))
        {
            return isOn ? Environment.ProcessorCount : 1;
        }

        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count > 0)
        {
            return count;
        }

        throw new BoatException(
            new Fault(Origin.Flag("parallel"), "This flag takes a whole number above 0, or no value for one worker per core."));
    }
}
