namespace BoatTools.Planning;

/// <summary>What a step stands for.</summary>
public enum StepKind
{
    /// <summary>A target that an executor runs.</summary>
    Target,

    /// <summary>A chain. It comes after its members and has no work of its own.</summary>
    Chain,

    /// <summary>
    /// A bare target name. It comes after that target of each selected project and has no work of its own.
    /// </summary>
    Group,

    /// <summary>A task of the build script, or a built-in task.</summary>
    Script,
}
