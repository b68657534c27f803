using BoatTools.MSBuild.Protocol;
using Microsoft.Build.Definition;
using Microsoft.Build.Evaluation.Context;
using Microsoft.Build.Exceptions;
using Microsoft.Build.Execution;

namespace BoatTools.MSBuild.Building;

/// <summary>
/// A build evaluates each of its references to ask for its outputs, and one node does so one by one. After an edit that
/// takes longer than compiling. This evaluates them on all cores, and hands them to the session.
/// </summary>
internal sealed class ReferenceLoader(BuildSession session)
{
    private const string FirstQuestion = "GetTargetFrameworks";

    private readonly Dictionary<string, HashSet<string>> _knownByInherited = [];
    private Task _loading = Task.CompletedTask;

    /// <summary>
    /// Every job must wait for this, since a second instance of a project would replace the one in use.
    /// </summary>
    public Task LoadAsync(BuildJob job)
    {
        var inherited = job.Project.Properties.Where(property => job.Inherited.Contains(property.Key)).ToList();
        var own = job.Project with { Properties = job.Project.Properties.Except(inherited).ToDictionary() };
        lock (_knownByInherited)
        {
            var kind = VariantText.Describe(inherited);
            _knownByInherited.TryAdd(kind, []);
            var known = _knownByInherited[kind];
            known.Add(own.Identity());
            var missing = job.References.Where(reference => known.Add(reference.Identity())).ToList();
            if (missing.Count > 1)
            {
                _loading = Task.WhenAll(_loading, Task.Run(() => HandOverAsync(missing.ConvertAll(Complete))));
            }

            return _loading;
        }

        ProjectVariant Complete(ProjectVariant reference)
        {
            var all = inherited.UnionBy(
                reference.Properties,
                property => property.Key,
                StringComparer.OrdinalIgnoreCase);
            return reference with { Properties = all.ToDictionary() };
        }
    }

    private Task HandOverAsync(List<ProjectVariant> projects)
    {
        var context = EvaluationContext.Create(EvaluationContext.SharingPolicy.Shared);
        var instances = projects.AsParallel().Select(project => Evaluate(project, context)).ToList();
        return Task.WhenAll(instances.OfType<ProjectInstance>().Select(HandOverAsync));
    }

    private Task HandOverAsync(ProjectInstance project)
    {
        var request = new BuildRequestData(
            project,
            [FirstQuestion],
            null,
            BuildRequestDataFlags.SkipNonexistentTargets);
        return session.RunAsync(request, _ => { });
    }

    private ProjectInstance? Evaluate(ProjectVariant project, EvaluationContext context)
    {
        var options = new ProjectOptions
        {
            GlobalProperties = project.Properties.ToDictionary(StringComparer.OrdinalIgnoreCase),
            ProjectCollection = session.Projects,
            EvaluationContext = context,
        };
        try
        {
            return ProjectInstance.FromFile(project.File, options);
        }
        catch (InvalidProjectFileException)
        {
            // The build will meet it too, and report it.
            return null;
        }
    }
}
