namespace BoatTools.Benchmark;

/// <summary>
/// How large and how deep a generated solution is. NuGet walks every path through the references, so each further
/// layer triples the time and memory of a restore, with or without BoatTools.
/// </summary>
internal sealed record SolutionSize(int Projects, int Layers)
{
    public static SolutionSize Small { get; } = new(Projects: 30, Layers: 6);

    public static SolutionSize Large { get; } = new(Projects: 150, Layers: 10);
}
