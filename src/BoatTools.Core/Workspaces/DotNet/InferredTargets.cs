using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Workspaces.Merging;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces.DotNet;

/// <summary>The targets that follow from a project file, written as a project.json would have them.</summary>
/// <param name="project">The project.</param>
/// <param name="files">The workspace's MSBuild files.</param>
/// <param name="knowsAllReferences">False when it refers to a project that has no step, which MSBuild must then build.</param>
internal sealed class InferredTargets(MSBuildProject project, MSBuildFiles files, bool knowsAllReferences)
{
    private static readonly string[] TestPackages =
        ["Microsoft.NET.Test.Sdk", "MSTest", "TUnit", "xunit.v3", "xunit.v3.mtp-v1", "xunit.v3.mtp-v2", "Microsoft.Testing.Platform.MSBuild"];

    private static readonly string[] GitVersioning = ["MinVer", "Nerdbank.GitVersioning", "GitVersion.MsBuild", "GitInfo"];

    private readonly MSBuildProperties _properties = project.Properties;
    private readonly OutputFolders _folders = new(project, files);
    private readonly Origin _origin = new(project.Path);

    private bool IsWeb => project.UsesSdk("Sdk.Web") || project.UsesSdk("Sdk.Worker") || project.UsesSdk("BlazorWebAssembly");

    private bool IsTest => _properties.Switch("IsTestProject") ?? (project.UsesPackage(TestPackages) || project.UsesSdk("MSTest.Sdk"));

    private bool IsProgram => !IsTest && (_properties["OutputType"]?.EndsWith("exe", StringComparison.OrdinalIgnoreCase) ?? IsWeb);

    private bool IsPackable => _properties.Switch("IsPackable") ?? (_properties.Switch("PackAsTool") == true || _properties["PackageId"] is not null || !(IsTest || IsProgram));

    // What a floating version resolves to stands in no file.
    private bool IsCacheable => knowsAllReferences && _folders is { Bin: not null, Obj: not null }
        && !project.Items.Exists(item => item.Version is not null && _properties.Expand(item.Version)[^1].Contains('*'));

    public IEnumerable<TargetLayer> Create(Faults faults)
    {
        var targets = new JObject { ["build"] = Build(), ["clean"] = Clean() };
        if (IsTest)
        {
            targets["test"] = Cached(AfterBuild("test", "Debug"), [$"{Glob.Escape(project.Folder)}/TestResults"]);
        }

        if (IsPackable)
        {
            targets["pack"] = Cached(AfterBuild("pack", "Release"), _folders.Packages is null || PackageFiles() is not { } names ? null : [$"{{options.output ?? {_folders.Packages}}}/{names}"]);
        }

        if (IsProgram)
        {
            targets["publish"] = Cached(OneFramework(AfterBuild("publish", "Release")), _folders.Publish is null ? null : [$"{{options.output ?? {_folders.Publish}}}/**"]);
            targets["run"] = OneFramework(AfterBuild("run", "Debug"));
            targets["run"]!["continuous"] = IsWeb;
        }

        foreach (var value in targets.Descendants().Where(token => token is not JProperty))
        {
            value.From(_origin);
        }

        return TargetLayer.ReadAll(targets, faults);
    }

    private JObject Build()
    {
        var build = Target("build", "Debug");
        build["options"]!["noDependencies"] = knowsAllReferences;
        build["dependsOn"] = new JArray(new JObject { ["target"] = "build", ["dependencies"] = true, ["configuration"] = "forward" });
        var packsElsewhere = _properties.Switch("GeneratePackageOnBuild") == true && _folders.Packages != _folders.Bin;
        string[] others = _properties.Switch("GeneratePackageOnBuild") == true ? [] : [$"!{_folders.Bin}/*.{{nupkg,snupkg}}"];
        return Cached(build, packsElsewhere ? null :
        [
            $"{_folders.Bin}/**", $"{_folders.Obj}/**", .. others, $"!{_folders.Bin}/**/{{publish,TestResults}}{{,/**}}",

            // These hold one machine's paths. NuGet's own files lie above the configuration's folder, unless a project moves that.
            $"!{_folders.Obj}/**/{{*.assets.cache,*.FileListAbsolute.txt,PublishOutputs.*.txt,project.assets.json,project.nuget.cache,*.nuget.g.*,*.nuget.dgspec.json,*.nuspec}}",
        ]);
    }

    private JObject Clean()
    {
        var clean = Target("clean", "Debug");
        foreach (var configuration in ((JObject)clean["configurations"]!).Properties())
        {
            var folders = new[] { _folders.Bin, _folders.Obj }.OfType<string>().Where(folder => folder.EndsWith("/{options.configuration}", StringComparison.Ordinal) && !folder.Contains('\\'));
            configuration.Value["folders"] = new JArray(folders.Select(folder => folder.Replace("{options.configuration}", configuration.Name, StringComparison.Ordinal)));
        }

        return clean;
    }

    private JObject AfterBuild(string verb, string configuration)
    {
        var target = Target(verb, configuration);
        target["options"]!["noBuild"] = true;
        target["dependsOn"] = new JArray(new JObject { ["target"] = "build", ["configuration"] = "forward" });
        return target;
    }

    private JObject Target(string verb, string defaultConfiguration)
    {
        var own = _properties["Configurations"]?.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Where(MSBuildProperties.IsCertain) ?? [];
        return new JObject
        {
            ["executor"] = $"dotnet:{verb}",
            ["options"] = new JObject { ["projectFile"] = project.Path, ["configuration"] = defaultConfiguration },
            ["configurations"] = new JObject(own.Union(["Debug", "Release"]).Select(name => new JProperty(name, new JObject { ["configuration"] = name }))),
            ["defaultConfiguration"] = defaultConfiguration,
        };
    }

    private JObject OneFramework(JObject target)
    {
        if (_properties["TargetFrameworks"]?.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).LastOrDefault(MSBuildProperties.IsCertain) is { } framework)
        {
            target["options"]!["framework"] = framework;
        }

        return target;
    }

    private string? PackageFiles() => (_properties["PackageId"] ?? _properties["AssemblyName"] ?? project.Name) is var id && MSBuildProperties.IsCertain(id)
        ? $"{Glob.Escape(id)}.+([0-9]).+([0-9]).*.{{nupkg,snupkg}}"
        : null;

    private JObject Cached(JObject target, string[]? outputs)
    {
        var inputs = new JArray("{projectRoot}/**/*", "^{projectRoot}/**/*", new JObject { ["dependentTasksOutputFiles"] = "**/*.{dll,exe}" });
        foreach (var name in _properties.Unset.Union(["Version", "VersionPrefix", "VersionSuffix"]))
        {
            inputs.Add(new JObject { ["env"] = name });
        }

        if (project.UsesPackage(GitVersioning))
        {
            inputs.Add(new JObject { ["runtime"] = "git describe --tags --always --long" });
        }

        // Manifests for static web assets and for web tests hold full paths.
        if (project.UsesSdk("Sdk.Web") || project.UsesSdk("Razor") || project.UsesSdk("Blazor") || project.UsesPackage("Microsoft.AspNetCore.Mvc.Testing"))
        {
            inputs.Add(new JObject { ["workingDirectory"] = "absolute" });
        }

        target["inputs"] = inputs;
        if (outputs is not null && !Array.Exists(outputs, output => output.StartsWith('/')))
        {
            target["outputs"] = new JArray(outputs);
        }

        if (IsCacheable && outputs is not null)
        {
            target["cache"] = true;
        }

        return target;
    }
}
