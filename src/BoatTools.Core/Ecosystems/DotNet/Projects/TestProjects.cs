using System.Text.RegularExpressions;

namespace BoatTools.DotNet.Projects;

/// <summary>
/// Tells test projects. Their packages say so to MSBuild, but only once they are restored, and a plan is made before
/// that. Until then a project that may have tests gets the target, which does nothing if it turns out to have none.
/// </summary>
internal static partial class TestProjects
{
    public static bool IsCertainly(EvaluatedProject project) =>
        project.Evaluation.Kind.IsTest
            ?? (!project.Evaluation.IsRestored && project.Evaluation.Packages.Any(Runner().IsMatch));

    public static bool MayBe(EvaluatedProject project)
    {
        var evaluation = project.Evaluation;
        if (project.AllEvaluations.Any(other => other.Kind.IsTest == true))
        {
            return true;
        }

        if (evaluation.Kind.IsTest == false)
        {
            return false;
        }

        // Even a restored project may have got such a package since.
        if (evaluation.Packages.Any(package => Runner().IsMatch(package) || Adapter().IsMatch(package)))
        {
            return true;
        }

        var hasPackages = project.References.Prepend(project).Any(source => source.Evaluation.Packages.Count > 0);
        return !evaluation.IsRestored && hasPackages && TestName().IsMatch(project.Name);
    }

    [GeneratedRegex(
        @"\A(Microsoft\.NET\.Test\.Sdk|MSTest|TUnit|xunit(\.v3)?(\.core)?(\.aot)?(\.mtp-\w+)?"
        + @"|Microsoft\.Testing\.Platform\.MSBuild)\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex Runner();

    [GeneratedRegex(@"(Tests|Specs|\.Test|\.Spec)\z", RegexOptions.IgnoreCase)]
    private static partial Regex TestName();

    [GeneratedRegex(@"TestAdapter|TestSdk|Test\.Sdk|\.runner\.visualstudio|\ATUnit\.Engine", RegexOptions.IgnoreCase)]
    private static partial Regex Adapter();
}
