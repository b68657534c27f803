namespace BoatTools.DotNet.MSBuild;

/// <summary>On whose behalf MSBuild does a job.</summary>
internal sealed record JobContext(WorkerEnvironment Environment)
{
    public Action<string> Log { get; init; } = _ => { };

    public CancellationToken Cancellation { get; init; }
}

/// <summary>What must hold while a build runs.</summary>
internal sealed record BuildNeeds
{
    /// <summary>The files that MSBuild must have loaded, with the hash of each.</summary>
    public required IReadOnlyDictionary<string, string> Files { get; init; }

    /// <summary>Whether it may write to what other projects' builds use.</summary>
    public bool RunsAlone { get; init; }

    /// <summary>A restore with other properties may have replaced NuGet's files since they were checked.</summary>
    public Func<bool> IsRestored { get; init; } = () => true;

    public Action PutRestoreBack { get; init; } = () => { };
}
