using System.Reflection;
using BoatTools.Files;

namespace BoatTools.Generators;

/// <summary>
/// A set of files to render with Scriban. In a path, <c>__name__</c> and <c>__name@kebabCase__</c> stand for a value
/// and a final <c>.template</c> is dropped. Binary files are copied as they are.
/// </summary>
public sealed class Templates
{
    private const string Suffix = ".template";

    private readonly Dictionary<string, byte[]> _files;

    private Templates(Dictionary<string, byte[]> files, string source)
    {
        if (files.Count == 0)
        {
            throw new BoatException($"There are no templates in {source}.");
        }

        _files = files;
    }

    /// <summary>The files in a folder of the workspace.</summary>
    public static Templates FromFolder(Tree tree, string folder)
    {
        var start = WorkspacePath.Normalize(folder);
        var files = tree.Visit(start).ToDictionary(path => path[start.Length..].TrimStart('/'), Read);
        return new Templates(files, folder);

        byte[] Read(string path) => tree.ReadBytes(path) ?? throw new BoatException($"{path} does not exist.");
    }

    /// <summary>The files in a folder on disk, such as one beside an assembly.</summary>
    public static Templates FromFolder(string fullPath)
    {
        var paths = Directory.Exists(fullPath) ? Directory.GetFiles(fullPath, "*", SearchOption.AllDirectories) : [];
        var files = paths.ToDictionary(file => WorkspacePath.From(fullPath, file), File.ReadAllBytes);
        return new Templates(files, fullPath);
    }

    /// <summary>The embedded resources whose logical names are paths below a folder.</summary>
    public static Templates FromResources(Assembly assembly, string folder)
    {
        var start = $"{WorkspacePath.Normalize(folder)}/";
        var files = new Dictionary<string, byte[]>();
        foreach (var name in assembly.GetManifestResourceNames())
        {
            var path = WorkspacePath.Normalize(name);
            if (path.StartsWith(start, StringComparison.Ordinal))
            {
                files[path[start.Length..]] = ReadResource(assembly, name);
            }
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
        var files = _files.Select(file => RenderFile(renderer, folder, file.Key, file.Value)).ToList();
        var conflicts = files.FindAll(file => HasOtherContent(tree, file.Path, file.Content));
        if (conflicts.Count > 0 && onConflict == OnConflict.Fail)
        {
            var paths = string.Join(", ", conflicts.Select(file => WorkspacePath.Normalize(file.Path)));
            throw new BoatException($"{paths} would be overwritten.");
        }

        var toWrite = onConflict == OnConflict.Keep ? files.Except(conflicts) : files;
        foreach (var (path, content) in toWrite)
        {
            tree.Write(path, content);
        }
    }

    private static byte[] ReadResource(Assembly assembly, string name)
    {
        var stream = assembly.GetManifestResourceStream(name);
        ArgumentNullException.ThrowIfNull(stream);
        using var reader = new BinaryReader(stream);
        return reader.ReadBytes((int)stream.Length);
    }

    private static (string Path, byte[] Content) RenderFile(
        TemplateRenderer renderer,
        string folder,
        string name,
        byte[] content)
    {
        var withoutSuffix = name.EndsWith(Suffix, StringComparison.Ordinal) ? name[..^Suffix.Length] : name;
        var path = $"{folder}/{renderer.Path(withoutSuffix)}";
        if (TextFile.TryDecode(content) is not { } template)
        {
            return (path, content);
        }

        var rendered = template with { Text = renderer.Text(template.Text, name) };
        return (path, rendered.Encode());
    }

    private static bool HasOtherContent(Tree tree, string path, byte[] content) =>
        tree.ReadBytes(path) is { } present && !FileChange.AreSame(present, content);
}
