using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using Newtonsoft.Json.Linq;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace BoatTools.Workspaces.Reading;

/// <summary>Which package.json files the workspaces of npm, yarn, pnpm and Lerna take in.</summary>
internal sealed class PackageWorkspaces
{
    private const string PnpmFile = "pnpm-workspace.yaml";

    private readonly List<Glob> _included = [];
    private readonly List<Glob> _excluded = [];

    public PackageWorkspaces(IWorkspaceFiles files, Faults faults)
    {
        var root = JsonParser.ReadObject(files, PackageJson.FileName, faults);
        var patterns = root?["workspaces"] is JObject workspaces ? workspaces.Texts("packages", faults) : root.Texts("workspaces", faults);
        if (files.ReadText(PnpmFile) is { } yaml)
        {
            patterns.AddRange(ReadPnpm(yaml, faults));
        }

        if (JsonParser.ReadObject(files, "lerna.json", faults) is { } lerna)
        {
            patterns.AddRange(lerna.Texts("packages", faults).DefaultIfEmpty("packages/*"));
        }

        foreach (var pattern in patterns)
        {
            var folder = pattern.TrimStart('!');
            var file = WorkspacePath.Name(folder) == PackageJson.FileName ? folder : $"{folder.TrimEnd('/')}/{PackageJson.FileName}";
            (pattern.StartsWith('!') ? _excluded : _included).Add(new Glob(file));
        }

        if (_included.Count == 0 && _excluded.Count > 0)
        {
            _included.Add(new Glob($"**/{PackageJson.FileName}"));
        }

        if (root?["nx"] is not null)
        {
            _included.Add(new Glob(PackageJson.FileName));
        }
    }

    public bool Contains(string path) => _included.Exists(glob => glob.IsMatch(path)) && !_excluded.Exists(glob => glob.IsMatch(path));

    private static List<string> ReadPnpm(string yaml, Faults faults)
    {
        try
        {
            var stream = new YamlStream();
            stream.Load(new StringReader(yaml));
            return stream.Documents is [{ RootNode: YamlMappingNode top }, ..] && top.Children.TryGetValue("packages", out var node) && node is YamlSequenceNode list
                ? [.. list.OfType<YamlScalarNode>().Select(item => item.Value ?? "")]
                : [];
        }
        catch (YamlException error)
        {
            // The type of the error's position differs between the versions that hosts bring along; its text does not.
            faults.Add(new Origin(PnpmFile), error.ToString().Split('\n')[0].Trim());
            return [];
        }
    }
}
