using BoatTools.Diagnostics;
using BoatTools.DotNet.MSBuild;
using BoatTools.DotNet.Steps;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.MSBuild.Protocol;
using BoatTools.Workspaces.Merging;
using Newtonsoft.Json.Linq;

namespace BoatTools.DotNet.Projects;

/// <summary>
/// The targets that follow from a project file, written as a project.json would have them. Their inputs and outputs
/// serve selection and other steps. For the cache, each step asks MSBuild again with its own properties.
/// </summary>
/// <param name="project">The project.</param>
/// <param name="solutions">The chosen solutions.</param>
/// <param name="root">The folder that MSBuild took for the workspace.</param>
internal sealed class InferredTargets(EvaluatedProject project, Solutions solutions, string root)
{
    private const string Release = "Release";

    private readonly Evaluation _evaluation = project.Evaluation;
    private readonly string _default = solutions.DefaultConfiguration;

    // Nothing tells what such a project has, and a request must not pass over it in silence.
    private bool IsUnknown => _evaluation.Frameworks.Count == 0;

    private bool IsPackable =>
        project.AllEvaluations.Any(evaluation => evaluation.Kind.IsPackable)
        && (_evaluation.Kind.StatesPackability || _evaluation.IsRestored || !TestProjects.IsCertainly(project));

    public IEnumerable<TargetLayer> Create(Faults faults)
    {
        var targets = new JObject { ["build"] = Build(), ["clean"] = Target("clean", _default) };
        if (IsUnknown || TestProjects.MayBe(project))
        {
            targets["test"] = Test();
        }

        if (IsUnknown || IsPackable)
        {
            targets["pack"] = Pack();
        }

        if (IsUnknown || (_evaluation.Kind.IsProgram && !TestProjects.IsCertainly(project)))
        {
            targets["publish"] = Publish();
            targets["run"] = Run();
            if (IsUnknown || _evaluation.Kind.IsPublishable)
            {
                targets[ZipOptions.UsualTarget] = Zip();
            }
        }

        var origin = new Origin(project.Path);
        foreach (var value in targets.Descendants().Where(token => token is not JProperty))
        {
            value.From(origin);
        }

        return TargetLayer.ReadAll(targets, faults);
    }

    private static JArray DependsOnBuild(bool ofDependencies) =>
        [new JObject { ["target"] = "build", ["dependencies"] = ofDependencies, ["configuration"] = "forward" }];

    private JObject Build()
    {
        var build = Target("build", _default, new JProperty("noDependencies", true));
        build["dependsOn"] = DependsOnBuild(ofDependencies: true);
        var folders = _evaluation.Frameworks
            .SelectMany(framework => new[] { framework.OutputFolder, framework.IntermediateFolder })
            .ToList();
        var outputs = folders.Select(Pattern)
            .Concat(_evaluation.Frameworks.Select(framework => $"!{Pattern(framework.PublishFolder)}"));
        if (WhyNotAlone() is { } reason)
        {
            build[TargetLayer.NoteKey] =
                $"MSBuild builds it with its references, alone and without the cache, because {reason}.";
            return WithFiles(build, outputs);
        }

        return Cached(WithFiles(build, outputs), Obstacles.ToCachingBuild(_evaluation, root));
    }

    private string? WhyNotAlone()
    {
        if (project.ForeignReference is { } foreign)
        {
            return $"it refers to {foreign}, which is no project of the workspace";
        }

        return project.SharesOutputWith is { } other
            ? Obstacles.SharedFolder(other.Path)
            : Obstacles.ToBuildingAlone(_evaluation);
    }

    private JObject Test()
    {
        const string reports = "{options.resultsDirectory}/{projectName}.*";
        var test = WithFiles(
            AfterBuild("test", _default),
            [.. _evaluation.Folders.TestReports.Select(Pattern), reports]);
        if (_evaluation.Frameworks.Count > 1)
        {
            test[TargetLayer.PartsKey] = new JArray(
                "framework",
                _evaluation.Frameworks.Select(build => build.Selector));
        }

        return Cached(
            test,
            _evaluation.CustomTargets.InTest ?? Obstacles.ToWriting(_evaluation.Folders.TestReports, root));
    }

    private JObject Pack()
    {
        var names = $"{Glob.Escape(_evaluation.PackageId)}.+([0-9]).+([0-9]).*.{{nupkg,snupkg}}";
        var pack = WithFiles(
            AfterBuild("pack", Release),
            [$"{{options.output ?? {Pattern(_evaluation.Folders.PackageOutput)}}}/{names}"]);
        return Cached(pack, Obstacles.ToCachingPack(_evaluation));
    }

    private JObject Publish()
    {
        var publish = OneFramework(AfterBuild("publish", Release));
        var folder = _evaluation.Frameworks is [.., var last] ? Pattern(last.PublishFolder) : "";
        if (_evaluation.Kind.PublishesForRuntime)
        {
            // It is compiled for the runtime while it is published, so its plain build would be wasted.
            publish["dependsOn"] = DependsOnBuild(ofDependencies: true);
            folder = folder.EndsWith("/publish", StringComparison.Ordinal)
                ? $"{WorkspacePath.Parent(folder)}/**/publish"
                : $"{folder}*";
        }

        return Cached(
            WithFiles(publish, [$"{{options.output ?? {folder}}}/**"]),
            Obstacles.ToCachingPublish(_evaluation));
    }

    private JObject Zip()
    {
        var zip = OneFramework(AfterBuild("zip", Release));
        var inRelease = project.AllEvaluations.FirstOrDefault(evaluation => evaluation.Configuration == Release);
        var runtimes = (inRelease ?? _evaluation).RuntimeIdentifiers;
        zip[TargetLayer.PartsKey] = new JArray("runtime", runtimes);
        if (_evaluation.Kind.PublishesForRuntime || runtimes.Count > 0)
        {
            zip["dependsOn"] = DependsOnBuild(ofDependencies: true);
        }

        const string names = "{projectName}?([-.]*).zip?(.sha256)";
        return Cached(
            WithFiles(zip, [$"{{options.output ?? {ZipOptions.DefaultOutput}}}/{names}"]),
            Obstacles.ToCachingPublish(_evaluation));
    }

    private JObject Run()
    {
        var run = OneFramework(AfterBuild("run", _default));
        run["continuous"] = _evaluation.Kind.IsServer;
        return run;
    }

    private JObject AfterBuild(string verb, string configuration)
    {
        var target = Target(verb, configuration, new JProperty("noBuild", true));
        target["dependsOn"] = DependsOnBuild(ofDependencies: false);
        return target;
    }

    private JObject Target(string verb, string defaultConfiguration, params JProperty[] options)
    {
        var configurations = project.Configurations
            .Select(name => new JProperty(name, new JObject { ["configuration"] = name }));
        return new JObject
        {
            ["executor"] = $"dotnet:{verb}",
            ["options"] = new JObject(
                new JProperty("projectFile", project.Path),
                new JProperty("configuration", defaultConfiguration),
                options),
            ["configurations"] = new JObject(configurations),
            ["defaultConfiguration"] = defaultConfiguration,
            [TargetLayer.LeftOutKey] = new JArray(project.Configurations.Where(IsLeftOut)),
        };
    }

    private bool IsLeftOut(string configuration) =>
        project.IsOutsideSolution
            || solutions.Find(Path.GetFullPath(project.Path, root), configuration) is { IsRequested: false };

    private JObject OneFramework(JObject target)
    {
        if (_evaluation.Frameworks is [.., { Selector.Length: > 0 } last] && target["options"] is JObject options)
        {
            options["framework"] = last.Selector;
        }

        return target;
    }

    private JObject WithFiles(JObject target, IEnumerable<string> outputs)
    {
        // A project may have its documentation written among its sources.
        var folder = Path.GetDirectoryName(_evaluation.File) ?? "";
        var written = _evaluation.Frameworks.SelectMany(build => build.OtherOutputs)
            .Select(file => WorkspacePath.From(folder, file))
            .Where(path => !WorkspacePath.Escapes(path) && !ProjectFiles.IsBuildFolder(path.Split('/')[0]));
        target["inputs"] = new JArray(
            "{projectRoot}/**/*",
            "^{projectRoot}/**/*",
            written.Distinct().Select(path => $"!{{projectRoot}}/{Glob.Escape(path)}"));
        if (!IsUnknown)
        {
            target["outputs"] = new JArray(outputs.Where(IsUsable).Distinct());
        }

        return target;

        static bool IsUsable(string pattern) =>
            pattern.TrimStart('!').Length > 0 && !pattern.Contains("../", StringComparison.Ordinal);
    }

    private static JObject Cached(JObject target, string? obstacle)
    {
        if (obstacle is null)
        {
            target["cache"] = true;
        }
        else
        {
            target[TargetLayer.NoteKey] = $"It is not cached, because {obstacle}.";
        }

        return target;
    }

    /// <summary>A pattern for a folder in every configuration; empty for one that no pattern may name.</summary>
    private string Pattern(string folder)
    {
        var path = folder.Length == 0 ? WorkspacePath.Root : WorkspacePath.From(root, folder);
        if (WorkspacePath.Escapes(path) || WorkspacePath.Contains(path, project.Path))
        {
            return "";
        }

        // The artifacts layout writes it in lower case, with the framework after an underscore.
        var segments = path.Split('/').Select(segment => Glob.Escape(segment)).ToArray();
        var name = _evaluation.Configuration;
        var index = Array.FindLastIndex(
            segments,
            segment => segment.Split('_')[0].Equals(name, StringComparison.OrdinalIgnoreCase));
        if (index >= 0)
        {
            var token = segments[index].StartsWith(name, StringComparison.Ordinal)
                ? "{options.configuration}"
                : "{options.configuration|lower}";
            segments[index] = token + segments[index][name.Length..];
        }

        return string.Join('/', segments);
    }
}
