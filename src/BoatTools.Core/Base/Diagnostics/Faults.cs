namespace BoatTools.Diagnostics;

/// <summary>Collects mistakes and warnings, so that one run reports all of them.</summary>
internal sealed class Faults
{
    private readonly List<Fault> _errors = [];
    private readonly List<Fault> _warnings = [];

    public bool HasErrors => _errors.Count > 0;

    public IReadOnlyList<Fault> Errors => Snapshot(_errors);

    public IReadOnlyList<Fault> Warnings => Snapshot(_warnings);

    public void Add(Origin? origin, string message) => Append(_errors, new Fault(origin, message));

    public void Add(BoatException error)
    {
        foreach (var fault in error.Faults)
        {
            Append(_errors, fault);
        }
    }

    public void AddAll(Faults others)
    {
        foreach (var error in others.Errors)
        {
            Append(_errors, error);
        }

        foreach (var warning in others.Warnings)
        {
            Append(_warnings, warning);
        }
    }

    public void Warn(Origin? origin, string message) => Append(_warnings, new Fault(origin, message));

    public void ThrowIfAny()
    {
        if (HasErrors)
        {
            throw new BoatException(Errors);
        }
    }

    private static void Append(List<Fault> faults, Fault fault)
    {
        lock (faults)
        {
            faults.Add(fault);
        }
    }

    // A mistake in targetDefaults is met once for each project.
    private static Fault[] Snapshot(List<Fault> faults) => faults.Count == 0 ? [] : [.. faults.Distinct()];
}
