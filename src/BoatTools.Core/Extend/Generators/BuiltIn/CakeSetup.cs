using System.Text.RegularExpressions;
using BoatTools.Editing;
using Newtonsoft.Json.Linq;

namespace BoatTools.Generators.BuiltIn;

/// <summary>Adds BoatTools to the Cake script, and creates the script if there is none.</summary>
internal sealed class CakeSetup(Tree tree, IBoatLog log, string version)
{
    public const string Script = "build.cake";

    private const string Shebang = @"\A#!.*\n";
    private const string AnyRunCall = @"\bRunTarget(s|Async)*\(";

    // A line can only go before a call that follows another statement, not under an "if".
    private const string PlainRunCall =
        @"(?m)(?<=(\A|[;{}])(\s|//.*\n|#.*\n)*)^(?<indent>[ \t]*)(await )?RunTarget(Async)?\((?<target>.+)\);";

    public void Add()
    {
        if (!tree.Exists(Script))
        {
            tree.Create(Script, "var target = Argument(\"target\", \"build\");\nRunTarget(target);\n");
            var manifest = tree.Exists("dotnet-tools.json") ? "dotnet-tools.json" : ".config/dotnet-tools.json";
            tree.EditJson(manifest, AddCakeTool);
        }

        tree.Edit(Script, AddToScript);
    }

    private static void AddCakeTool(JsonEditor manifest)
    {
        SetIfMissing(["version"], 1);
        SetIfMissing(["isRoot"], true);
        var tool = new JObject { ["version"] = "6.3.0", ["commands"] = new JArray("dotnet-cake") };
        SetIfMissing(["tools", "cake.tool"], tool);

        void SetIfMissing(string[] path, JToken value) => manifest.Set(path, manifest.Get(path) ?? value);
    }

    private void AddToScript(TextEdits script)
    {
        if (script.Text.Contains("Cake.BoatTools", StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        var afterShebang = Regex.Match(script.Text, Shebang).Length;
        script.Insert(afterShebang, $"#addin nuget:?package=Cake.BoatTools&version={version}{script.NewLine}");

        var call = Regex.Match(script.Text, PlainRunCall);
        if (!call.Success || Regex.Count(script.Text, AnyRunCall) > 1)
        {
            log.Warning(
                $"{Script} has no single, plain call of RunTarget. "
                + "Put BoatRegisterTasks(Task, target); before the place that runs the target.");
            return;
        }

        var target = call.Groups["target"].Value;
        script.Insert(call.Index, $"{call.Groups["indent"]}BoatRegisterTasks(Task, {target});{script.NewLine}");
        if (target.StartsWith('"'))
        {
            log.Warning(
                $"{Script} always runs {target}. "
                + $"To reach the workspace's targets, give both calls Argument(\"target\", {target}).");
        }
    }
}
