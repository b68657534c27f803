using System.Collections.Concurrent;
using BoatTools.MSBuild.Protocol;
using Microsoft.Build.Definition;
using Microsoft.Build.Evaluation;
using Microsoft.Build.Evaluation.Context;
using Microsoft.Build.Exceptions;

namespace BoatTools.MSBuild.Evaluating;

/// <summary>
/// Has MSBuild evaluate a set of projects, each once for itself and once for each of its inner builds.
/// </summary>
internal sealed class Evaluator(Sdk sdk, ProjectCollection collection)
{
    private const ProjectLoadSettings Strict = ProjectLoadSettings.DoNotEvaluateElementsWithFalseCondition;

    private const ProjectLoadSettings Lenient = Strict
        | ProjectLoadSettings.IgnoreMissingImports
        | ProjectLoadSettings.IgnoreInvalidImports
        | ProjectLoadSettings.IgnoreEmptyImports;

    // A context that shared more would answer from its own caches, unseen by the observer. Early SDKs lack this policy.
    private readonly EvaluationContext _context = EvaluationContext.Create(
        Enum.TryParse<EvaluationContext.SharingPolicy>("SharedSDKCache", out var policy)
            ? policy
            : EvaluationContext.SharingPolicy.Isolated);

    private readonly ConcurrentDictionary<string, SourceText> _texts = new();

    public Evaluation[] Evaluate(IReadOnlyList<ProjectVariant> projects)
    {
        var results = new Evaluation[projects.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, projects.Count, options, index => results[index] = Evaluate(projects[index]));
        return results;
    }

    private Evaluation Evaluate(ProjectVariant variant)
    {
        var observer = new Observer();
        observer.Read(variant.File);
        var loaded = TryLoad(variant, Strict, observer, out var error) ?? TryLoad(variant, Lenient, observer, out _);
        if (loaded is null)
        {
            return new Evaluation { File = variant.File, Error = error, Observed = observer.Result() };
        }

        var project = new LoadedProject(sdk, loaded, _texts);
        var evaluation = new ProjectFacts(project)
            .Describe(error, new ProjectItems(project, observer), new ProjectReads(project, observer));
        loaded.ForEach(collection.UnloadProject);
        return evaluation;
    }

    /// <summary>The project itself, then its inner builds.</summary>
    private List<Project>? TryLoad(
        ProjectVariant variant,
        ProjectLoadSettings settings,
        Observer observer,
        out string? error)
    {
        var loaded = new List<Project>();
        try
        {
            loaded.Add(Load(variant, framework: null, settings, observer));
            foreach (var framework in InnerFrameworks(loaded[0]))
            {
                loaded.Add(Load(variant, framework, settings, observer));
            }

            error = null;
            return loaded;
        }
        catch (InvalidProjectFileException fault)
        {
            loaded.ForEach(collection.UnloadProject);
            var place = $"{fault.ProjectFile}({fault.LineNumber},{fault.ColumnNumber})";
            error = $"{place}: error {fault.ErrorCode}: {fault.BaseMessage}";
            if (File.Exists(fault.ProjectFile))
            {
                observer.Read(fault.ProjectFile);
            }

            return null;
        }
    }

    private Project Load(ProjectVariant variant, string? framework, ProjectLoadSettings settings, Observer observer)
    {
        var properties = new Dictionary<string, string>(variant.Properties, StringComparer.OrdinalIgnoreCase);
        if (framework is not null)
        {
            properties["TargetFramework"] = framework;
        }

        return Project.FromFile(variant.File, new ProjectOptions
        {
            GlobalProperties = properties,
            ProjectCollection = collection,
            LoadSettings = settings,
            EvaluationContext = _context,
            DirectoryCacheFactory = observer,
        });
    }

    private static IEnumerable<string> InnerFrameworks(Project outer) =>
        outer.GetPropertyValue("TargetFramework").Length > 0
            ? []
            : outer.List("TargetFrameworks").Distinct(StringComparer.OrdinalIgnoreCase);
}
