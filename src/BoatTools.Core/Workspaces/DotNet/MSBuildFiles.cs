using System.Xml;
using System.Xml.Linq;
using BoatTools.Diagnostics;
using BoatTools.Files;

namespace BoatTools.Workspaces.DotNet;

/// <summary>The XML files that projects are made of, each parsed once, and the paths in them.</summary>
internal sealed class MSBuildFiles(IWorkspaceFiles files, Faults faults)
{
    private readonly Dictionary<string, XElement?> _parsed = [];
    private readonly Dictionary<string, bool> _exists = [];

    public IWorkspaceFiles Workspace => files;

    public XElement? Load(string path) => _parsed.TryGetValue(path, out var root) ? root : _parsed[path] = Parse(path);

    public bool Exists(string path) => _exists.TryGetValue(path, out var exists) ? exists : _exists[path] = files.Exists(path);

    /// <summary>The workspace path for a path as MSBuild writes it, in a file or project in <paramref name="folder"/>.</summary>
    public string Resolve(string folder, string path) => Uri.UnescapeDataString(path.Trim().Replace('\\', '/')) is var plain && Path.IsPathRooted(plain)
        ? WorkspacePath.From(files.Root, plain)
        : WorkspacePath.Combine(folder, plain);

    public string FullPath(string path) => Path.GetFullPath(path, files.Root);

    /// <summary>A folder and its parents, beyond the workspace too, up to the repository's top.</summary>
    public IEnumerable<string> Ancestry(string folder)
    {
        for (; ; folder = WorkspacePath.Combine(folder, ".."))
        {
            yield return folder;
            var isInside = folder != WorkspacePath.Root && !WorkspacePath.Escapes(folder);
            if (!isInside && (Exists($"{folder}/.git") || Exists($"{folder}/.git/HEAD") || Path.GetDirectoryName(FullPath(folder)) is null))
            {
                yield break;
            }
        }
    }

    public string? FindAbove(string folder, string name) => Ancestry(folder).Select(parent => WorkspacePath.Combine(parent, name)).FirstOrDefault(Exists);

    /// <summary>The files that a path with MSBuild's wildcards stands for.</summary>
    public IEnumerable<string> Match(string path) => ToGlob(path) is { IsLiteral: false } glob ? files.Paths.Under(glob.Base).Where(glob.IsMatch) : [path];

    /// <summary>A pattern for all that a path may stand for. Only <c>*</c> and <c>?</c> are special to MSBuild.</summary>
    public static Glob ToGlob(string path)
    {
        var wildcard = path.IndexOfAny(['*', '?', MSBuildProperties.Configuration]);
        if (wildcard < 0)
        {
            return new Glob("", path);
        }

        var start = path.LastIndexOf('/', wildcard);
        return new Glob(Glob.Escape(path[(start + 1)..], except: "*?").Replace(MSBuildProperties.Configuration, '*'), start > 0 ? path[..start] : WorkspacePath.Root);
    }

    private XElement? Parse(string path)
    {
        try
        {
            if (files.ReadBytes(path) is not { } bytes)
            {
                return null;
            }

            using var reader = XmlReader.Create(new MemoryStream(bytes), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
            return XElement.Load(reader);
        }
        catch (XmlException error)
        {
            // Templates and test data hold such files. MSBuild will tell whoever builds this one.
            faults.Warn(new Origin(path, error.LineNumber, error.LinePosition), $"This is not valid XML, so its references are unknown. {error.Message}");
            return null;
        }
    }
}
