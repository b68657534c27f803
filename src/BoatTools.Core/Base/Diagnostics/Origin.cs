namespace BoatTools.Diagnostics;

/// <summary>Where a value was written: a place in a file, or a flag.</summary>
internal sealed record Origin(string Source, int Line = 0, int Column = 0)
{
    public bool IsFlag { get; private init; }

    /// <summary>Whether it is a flag that was given without a value.</summary>
    public bool IsBare { get; init; }

    public static Origin Flag(string name) => new($"--{name}") { IsFlag = true };

    public override string ToString() => Line > 0 ? $"{Source}:{Line}:{Column}" : Source;
}
