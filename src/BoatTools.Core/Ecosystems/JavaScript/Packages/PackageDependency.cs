using BoatTools.Diagnostics;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.JavaScript.Packages;

/// <summary>An entry among the dependencies of the package.json in <c>Folder</c>.</summary>
internal sealed record PackageDependency(string Name, string Range, string Folder)
{
    private static readonly string[] Sections =
        ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];

    public static IEnumerable<PackageDependency> AllIn(JObject json, string folder, Faults faults) =>
        Sections.SelectMany(section => json.Object(section, faults).Entries())
            .Select(entry => new PackageDependency(entry.Name, entry.Value.ToText(), folder));

    public static PackageDependency? In(JObject? json, string folder, string name)
    {
        var range = Sections.Select(section => (json?[section] as JObject)?[name]).OfType<JToken>().FirstOrDefault();
        return range is null ? null : new PackageDependency(name, range.ToText(), folder);
    }
}
