namespace BoatTools.Diagnostics;

/// <summary>Bounds far above real use, past which input is refused instead of exhausting time or memory.</summary>
internal static class Limits
{
    public const int FileBytes = 32 * 1024 * 1024;
    public const int JsonDepth = 128;
    public const int ChainNesting = 100;
    public const int PlanSteps = 100_000;
}
