using System.Text.RegularExpressions;
using BoatTools.Files;
using BoatTools.Options;
using Newtonsoft.Json.Linq;

namespace BoatTools.Generators.BuiltIn;

/// <summary>Each edit is made only where it is missing, so a second run changes nothing.</summary>
internal sealed class InitGenerator : Generator<VersionOptions>
{
    private const string SchemaFile = $".config/{ShippedSchema.FileName}";
    private const string Script = "build.cake";

    public override string Description => "Adds BoatTools to the repository's Cake or Nuke build, or creates a Cake build.";

    protected override Task GenerateAsync(VersionOptions options, GeneratorContext context)
    {
        var tree = context.Tree;
        tree.Write(SchemaFile, ShippedSchema.Text);
        if (tree.Exists("nx.json") || !tree.Exists("angular.json"))
        {
            tree.EditJson("nx.json", json => json.Set(["$schema"], json.Get("$schema") ?? $"./{SchemaFile}"));
        }

        var builds = tree.Visit().Where(file => file.EndsWith(".csproj", StringComparison.Ordinal)).Where(file => Regex.IsMatch(Text(tree, file), @"Include=.(Nuke\.Common|BoatTools\.Nuke)\b") && Text(tree, file).Contains(">Exe<", StringComparison.Ordinal)).ToList();
        builds.ForEach(project => AddToNuke(tree, project, options.BoatVersion));
        if (tree.Exists(Script) || builds.Count == 0)
        {
            AddToCake(context, options.BoatVersion);
        }

        return Task.CompletedTask;
    }

    private static string Text(Tree tree, string file) => TextFile.TryDecode(tree.ReadBytes(file) ?? [])?.Text ?? "";

    private static void AddToCake(GeneratorContext context, string version)
    {
        var tree = context.Tree;
        if (!tree.Exists(Script))
        {
            tree.Create(Script, "var target = Argument(\"target\", \"build\");\nRunTarget(target);\n");
            tree.EditJson(tree.Exists("dotnet-tools.json") ? "dotnet-tools.json" : ".config/dotnet-tools.json", json => json
                .Set(["version"], json.Get("version") ?? 1).Set(["isRoot"], json.Get("isRoot") ?? true)
                .Set(["tools", "cake.tool"], json.Get("tools", "cake.tool") ?? new JObject { ["version"] = "6.3.0", ["commands"] = new JArray("dotnet-cake") }));
        }

        tree.Edit(Script, text =>
        {
            if (text.Text.Contains("Cake.BoatTools", StringComparison.OrdinalIgnoreCase))
            {
                return;
            }

            // A line can only go before a call that follows another statement, not under an "if".
            var call = Regex.Match(text.Text, @"(?m)(?<=(\A|[;{}])(\s|//.*\n|#.*\n)*)^(?<indent>[ \t]*)(await )?RunTarget(Async)?\((?<target>.+)\);");
            text.Insert(Regex.Match(text.Text, @"\A#!.*\n").Length, $"#addin nuget:?package=Cake.BoatTools&version={version}{text.NewLine}");
            if (!call.Success || Regex.Count(text.Text, @"\bRunTarget(s|Async)*\(") > 1)
            {
                context.Log.Warning($"{Script} has no single, plain call of RunTarget. Put BoatRegisterTasks(Task, target); before the place that runs the target.");
                return;
            }

            text.Insert(call.Index, $"{call.Groups["indent"]}BoatRegisterTasks(Task, {call.Groups["target"]});{text.NewLine}");
            if (call.Groups["target"].Value.StartsWith('"'))
            {
                context.Log.Warning($"{Script} always runs {call.Groups["target"]}. To reach the workspace's targets, give both calls Argument(\"target\", {call.Groups["target"]}).");
            }
        });
    }

    private static void AddToNuke(Tree tree, string project, string version)
    {
        const string package = "BoatTools.Nuke";
        if (!Text(tree, project).Contains(package, StringComparison.Ordinal))
        {
            var central = WorkspacePath.Ancestry(WorkspacePath.Parent(project)).Select(folder => WorkspacePath.Combine(folder, "Directory.Packages.props")).FirstOrDefault(tree.Exists);
            var versioned = new Dictionary<string, string> { ["Version"] = version };
            var isCentral = central is not null && Text(tree, central).Contains("Nuke.Common", StringComparison.Ordinal);
            tree.EditProject(project, file => file.AddItem("PackageReference", package, isCentral ? null : versioned));
            if (isCentral)
            {
                tree.EditProject(central!, file => file.AddItem("PackageVersion", package, versioned));
            }
        }

        var sources = tree.Visit(WorkspacePath.Parent(project)).Where(file => file.EndsWith(".cs", StringComparison.Ordinal)).ToList();
        foreach (var file in sources.Exists(file => Text(tree, file).Contains("BoatTargets", StringComparison.Ordinal)) ? [] : sources)
        {
            if (Regex.Match(Text(tree, file), @"(?m)^(?<indent>[ \t]*)[\w ]*\bclass\s+\w+\s*:\s*NukeBuild\b") is { Success: true } build)
            {
                tree.Edit(file, text => text
                    .Insert(Regex.Match(text.Text, "(?m)^using ").Index, $"using {package};{text.NewLine}")
                    .Insert(build.Index, $"{build.Groups["indent"]}[BoatTargets]{text.NewLine}")
                    .Insert(build.Index + build.Length, ", IBoatWorkspace"));
            }
        }
    }
}
