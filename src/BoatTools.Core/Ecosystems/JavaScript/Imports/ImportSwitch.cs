using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.JavaScript.Packages;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.JavaScript.Imports;

/// <summary>Whether Nx would take edges from a workspace's source files and from its package.json files.</summary>
internal static class ImportSwitch
{
    public static bool ReadsSources(IWorkspaceFiles files, JObject nxJson, Faults faults)
    {
        if (Settings(nxJson, faults) is { } settings)
        {
            return settings.Boolean("analyzeSourceFiles", faults) ?? true;
        }

        if (nxJson["pluginsConfig"] is null && ExtendsNpmPreset(nxJson))
        {
            return false;
        }

        // A broken package.json is reported where the packages are read.
        var root = JsonParser.ReadObject(files, PackageJson.FileName, new Faults());
        return HasJavaScriptPlugin(root?["dependencies"]) || HasJavaScriptPlugin(root?["devDependencies"]);
    }

    public static bool ReadsPackages(JObject nxJson, Faults faults) =>
        Settings(nxJson, faults).Boolean("analyzePackageJson", faults) ?? true;

    private static JObject? Settings(JObject nxJson, Faults faults)
    {
        var plugins = nxJson.Object("pluginsConfig", faults);
        return plugins.Object("@nx/js", faults) ?? plugins.Object("@nrwl/js", faults);
    }

    // That preset turns the switch off, but its file is there only once the npm packages are installed.
    private static bool ExtendsNpmPreset(JObject nxJson) =>
        nxJson["extends"]?.ToText().Split("/presets/") is ["nx" or "@nx/workspace" or "@nrwl/workspace", "npm.json"];

    private static bool HasJavaScriptPlugin(JToken? dependencies) =>
        dependencies is JObject packages && packages.Properties().Any(package => IsJavaScriptPlugin(package.Name));

    // Whoever still has the @nrwl packages runs an Nx that counts them.
    private static bool IsJavaScriptPlugin(string name) =>
        name.Split('/') is ["@nx" or "@nrwl", "workspace" or "js" or "node" or "next" or "react" or "angular" or "web"];
}
