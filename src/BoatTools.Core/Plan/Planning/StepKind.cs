namespace BoatTools.Planning;

/// <summary>What a step stands for.</summary>
public enum StepKind
{
    /// <summary>A target that an executor runs.</summary>
    Target,

    /// <summary>A chain. It comes after its members and has no work of its own.</summary>
    Chain,

    /// <summary>
    /// A bare target name, or a target with a step for each framework or runtime. It comes after the steps that it
    /// gathers, and has no work of its own.
    /// </summary>
    Group,

    /// <summary>A task of the build script, or a built-in task.</summary>
    Script,
}
