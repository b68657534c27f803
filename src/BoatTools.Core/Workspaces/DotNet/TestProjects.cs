using System.Text.RegularExpressions;

namespace BoatTools.Workspaces.DotNet;

/// <summary>
/// Tells test projects. Their packages say so to MSBuild, but only once they are restored, and a plan is made before
/// that. Until then a project that may have tests gets the target, which does nothing if it turns out to have none.
/// </summary>
internal static partial class TestProjects
{
    public static bool IsCertainly(EvaluatedProject project) =>
        project.Evaluation.Kind.IsTest ?? (!project.IsRestored && project.Evaluation.Packages.Any(Runner().IsMatch));

    public static bool MayBe(EvaluatedProject project)
    {
        if (IsCertainly(project) || project.AllEvaluations.Any(evaluation => evaluation.Kind.IsTest == true))
        {
            return true;
        }

        if (project.IsRestored || project.Evaluation.Kind.IsTest == false)
        {
            return false;
        }

        var packages = project.References.Prepend(project).SelectMany(source => source.Evaluation.Packages).ToList();
        return packages.Count > 0 && (TestName().IsMatch(project.Name) || project.Evaluation.Packages.Any(TestPackage().IsMatch));
    }

    [GeneratedRegex(@"\A(Microsoft\.NET\.Test\.Sdk|MSTest|TUnit|xunit(\.v3)?(\.core)?(\.aot)?(\.mtp-\w+)?|Microsoft\.Testing\.Platform\.MSBuild)\z", RegexOptions.IgnoreCase)]
    private static partial Regex Runner();

    [GeneratedRegex(@"(Tests?|Specs?)\z", RegexOptions.IgnoreCase)]
    private static partial Regex TestName();

    [GeneratedRegex(@"TestAdapter|TestSdk|Test\.Sdk|\.runner\.visualstudio|\ATUnit\.Engine", RegexOptions.IgnoreCase)]
    private static partial Regex TestPackage();
}
