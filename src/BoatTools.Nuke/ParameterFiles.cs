using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using Newtonsoft.Json.Linq;
using Nuke.Common;

namespace BoatTools.Nuke;

/// <summary>
/// Nuke's <c>parameters.json</c> and the profiles that the command line names, the last of which wins.
/// </summary>
internal static class ParameterFiles
{
    private static readonly Lazy<JObject> All = new(Read);

    /// <summary>A list comes with commas, as a flag would.</summary>
    public static string? ValueOf(string name)
    {
        var text = All.Value.Properties().LastOrDefault(entry => Flags.SameName(entry.Name, name))?.Value.ToText();
        return string.IsNullOrEmpty(text) ? null : text;
    }

    private static JObject Read()
    {
        var folder = new DiskFiles(Path.GetDirectoryName(NukeBuild.TemporaryDirectory) ?? NukeBuild.RootDirectory);
        var files = NukeBuild.LoadedLocalProfiles.Select(profile => $"parameters.{profile}.json")
            .Prepend("parameters.json");

        // Nuke reports a broken file itself.
        return JsonValues.Overlay([.. files.Select(file => JsonParser.ReadObject(folder, file, new Faults()))]);
    }
}
