using BoatTools.Diagnostics;

namespace BoatTools;

/// <summary>
/// A mistake in the workspace or the request, or a step that failed. The message tells the whole story.
/// </summary>
public sealed class BoatException : Exception
{
    /// <summary>Creates an error that is shown to the user without a stack trace.</summary>
    public BoatException(string message, Exception? innerException = null)
        : base(CiText.Defuse(message), innerException) => Faults = [new Fault(null, message)];

    internal BoatException(params IReadOnlyList<Fault> faults)
        : base(CiText.Defuse(Describe(faults))) => Faults = faults;

    internal IReadOnlyList<Fault> Faults { get; }

    /// <summary>
    /// The message alone: hosts print this text, and our stack says nothing about the user's mistake.
    /// </summary>
    public override string ToString() => Message;

    private static string Describe(IReadOnlyList<Fault> faults)
    {
        var lines = faults.Select(fault => fault.ToString());
        var count = faults.Count(fault => !fault.IsAdvice);
        return string.Join(
            $"{Environment.NewLine}  ",
            count == 1 ? lines : lines.Prepend($"{count} faults were found:"));
    }
}
