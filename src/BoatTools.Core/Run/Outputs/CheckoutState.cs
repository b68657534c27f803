using BoatTools.Files;

namespace BoatTools.Outputs;

/// <summary>What tells whose a file among a step's outputs is.</summary>
/// <param name="Hashes">Its content.</param>
/// <param name="Ledgers">Which target has written it.</param>
/// <param name="IsIgnored">Whether git ignores it.</param>
internal sealed record CheckoutState(FileHashes Hashes, Ledgers Ledgers, Func<string, bool> IsIgnored);
