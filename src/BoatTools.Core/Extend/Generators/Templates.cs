using System.Reflection;
using BoatTools.Files;

namespace BoatTools.Generators;

/// <summary>
/// A set of files to render with Scriban. In a path, <c>__name__</c> and <c>__name@kebabCase__</c> stand for a value and a final
/// <c>.template</c> is dropped. Binary files are copied as they are.
/// </summary>
public sealed class Templates
{
    private const string Suffix = ".template";

    private readonly Dictionary<string, byte[]> _files;

    private Templates(Dictionary<string, byte[]> files, string source) => _files = files.Count > 0 ? files : throw new BoatException($"There are no templates in {source}.");

    /// <summary>The files in a folder of the workspace.</summary>
    public static Templates FromFolder(Tree tree, string folder)
    {
        var start = WorkspacePath.Normalize(folder);
        return new(tree.Visit(start).ToDictionary(path => path[start.Length..].TrimStart('/'), path => tree.ReadBytes(path)!), folder);
    }

    /// <summary>The files in a folder on disk, such as one beside an assembly.</summary>
    public static Templates FromFolder(string fullPath) => new(
        (Directory.Exists(fullPath) ? Directory.GetFiles(fullPath, "*", SearchOption.AllDirectories) : []).ToDictionary(file => WorkspacePath.From(fullPath, file), File.ReadAllBytes), fullPath);

    /// <summary>The embedded resources whose logical names are paths below a folder.</summary>
    public static Templates FromResources(Assembly assembly, string folder)
    {
        var (start, files) = ($"{WorkspacePath.Normalize(folder)}/", new Dictionary<string, byte[]>());
        foreach (var name in assembly.GetManifestResourceNames().Where(name => WorkspacePath.Normalize(name).StartsWith(start, StringComparison.Ordinal)))
        {
            using var reader = new BinaryReader(assembly.GetManifestResourceStream(name)!);
            files[WorkspacePath.Normalize(name)[start.Length..]] = reader.ReadBytes((int)reader.BaseStream.Length);
        }

        return new Templates(files, $"the resources under {folder}");
    }

    /// <summary>Renders all files into a folder of the tree.</summary>
    /// <param name="tree">The tree.</param>
    /// <param name="folder">The folder, from the workspace root.</param>
    /// <param name="values">An object whose properties, in camel case, are the templates' variables.</param>
    /// <param name="onConflict">What to do about a file that exists with other content.</param>
    public void Render(Tree tree, string folder, object values, OnConflict onConflict = OnConflict.Fail)
    {
        var renderer = new TemplateRenderer(values);
        var files = _files.Select(file => (
            Path: $"{folder}/{renderer.Path(file.Key.EndsWith(Suffix, StringComparison.Ordinal) ? file.Key[..^Suffix.Length] : file.Key)}",
            Content: TextFile.TryDecode(file.Value) is { } text ? (text with { Text = renderer.Text(text.Text, file.Key) }).Encode() : file.Value)).ToList();
        var conflicts = files.FindAll(file => tree.ReadBytes(file.Path) is { } present && !FileChange.AreSame(present, file.Content));
        if (conflicts.Count > 0 && onConflict == OnConflict.Fail)
        {
            throw new BoatException($"{string.Join(", ", conflicts.Select(file => WorkspacePath.Normalize(file.Path)))} would be overwritten.");
        }

        foreach (var (path, content) in onConflict == OnConflict.Keep ? files.Except(conflicts) : files)
        {
            tree.Write(path, content);
        }
    }
}
