using Nuke.Common;
using Nuke.Common.Execution;

namespace BoatTools.Nuke;

/// <summary>Put this on the build class to make the workspace's targets Nuke targets.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class BoatTargetsAttribute : BuildExtensionAttributeBase, IOnBuildCreated, IOnBuildInitialized, IOnBuildFinished
{
    // After Nuke has read its parameters (100 and up), and just before it writes its schema (75).
    private const float BetweenNukesOwn = 76;

    private TargetRegistration? _registration;

    /// <summary>Creates the attribute.</summary>
    public BoatTargetsAttribute()
    {
        Priority = BetweenNukesOwn;
        if (!CommandLine.GeneratesCiFiles)
        {
            NukeEngines.StartReading();
            BuildLog.BeforeNukeOpensIt();
        }
    }

    /// <summary>
    /// What runs when neither the command line nor <c>Execute</c> names a target. It is <c>build</c> unless set.
    /// </summary>
    public string DefaultTarget { get; set; } = "build";

    void IOnBuildCreated.OnBuildCreated(IReadOnlyCollection<ExecutableTarget> executableTargets)
    {
        if (CommandLine.GeneratesCiFiles)
        {
            return;
        }

        BuildSchema.WriteIfChanged((NukeBuild)Build, executableTargets);
        BuildLog.AfterNukeOpenedIt();
        var targets = executableTargets as List<ExecutableTarget>
            ?? throw new BoatException("This version of Nuke does not let BoatTools add targets.");
        _registration = new TargetRegistration((NukeBuild)Build, NukeEngines.Get(Build), targets);
        _registration.BeforeNukePlans(DefaultTarget);
    }

    void IOnBuildInitialized.OnBuildInitialized(
        IReadOnlyCollection<ExecutableTarget> executableTargets,
        IReadOnlyCollection<ExecutableTarget> executionPlan) => _registration?.AfterNukePlans();

    void IOnBuildFinished.OnBuildFinished() => _registration?.Finish();
}
