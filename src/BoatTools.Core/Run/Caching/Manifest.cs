using System.Text;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Logging;
using BoatTools.Outputs;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Caching;

/// <summary>What a cache entry says about the run that made it.</summary>
/// <param name="Key">The key that it was stored under.</param>
/// <param name="Step">The target and configuration.</param>
/// <param name="Outputs">What the run left, each folder before its content.</param>
/// <param name="Log">What it printed.</param>
internal sealed record Manifest(
    string Key,
    string Step,
    IReadOnlyList<OutputEntry> Outputs,
    IReadOnlyList<OutputChunk> Log)
{
    /// <summary>The parts of the key, one to a line, for explaining a later miss.</summary>
    public string Inputs { get; init; } = "";

    public static Manifest Parse(byte[] bytes)
    {
        try
        {
            var text = new StringReader(Encoding.UTF8.GetString(bytes));
            using var reader = new JsonTextReader(text) { DateParseHandling = DateParseHandling.None };
            var json = JObject.Load(reader, new JsonLoadSettings { LineInfoHandling = LineInfoHandling.Ignore });
            var outputs = json["outputs"]!.Select(ReadOutput);
            var log = json["log"]!.Select(ReadChunk);
            return new Manifest(Text(json["key"]), Text(json["step"]), [.. outputs], [.. log])
            {
                Inputs = Text(json["inputs"]),
            };
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException
            or FormatException or OverflowException)
        {
            throw new InvalidDataException("Its manifest cannot be read.", error);
        }
    }

    public byte[] ToBytes() => Encoding.UTF8.GetBytes(new JObject
    {
        ["key"] = Key,
        ["step"] = Step,
        ["outputs"] = new JArray(Outputs.Select(output => new JArray(
            output.Path,
            output.Kind.ToString(),
            output.Mode,
            output.Size,
            output.Content,
            output.Role.ToString(),
            output.Source))),
        ["log"] = new JArray(Log.Select(chunk => new JArray(chunk.Kind.ToString(), chunk.Text))),
        ["inputs"] = Inputs,
    }.ToString(Formatting.None));

    /// <summary>
    /// Refuses an entry that is for another key, or that would write anywhere but to the declared outputs.
    /// </summary>
    /// <param name="key">The key that was looked up.</param>
    /// <param name="declared">The step's outputs.</param>
    /// <param name="isTrusted">
    /// False for another machine's entry, whose links may not lead out of the workspace either.
    /// </param>
    public void Check(string key, OutputSet declared, bool isTrusted)
    {
        if (key != Key)
        {
            throw new InvalidDataException("It belongs to another key.");
        }

        // Two names that differ only in case are one file on Windows and macOS.
        var comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        var leaves = Outputs.Where(output => output.Kind != FileKind.Folder)
            .Select(output => output.Path)
            .ToHashSet(comparer);
        foreach (var output in Outputs)
        {
            var isUntrustedLink = !isTrusted && output is { IsOwn: true, Kind: FileKind.Link };
            if (!IsPlain(output)
                || !declared.Contains(output.Path)
                || HasLeafAsFolder(output, leaves)
                || (isUntrustedLink && Escapes(output, leaves)))
            {
                throw new InvalidDataException("It holds a path that is not among the step's outputs.");
            }
        }
    }

    private static OutputChunk ReadChunk(JToken item) => new(Enum.Parse<OutputKind>(Text(item[0])), Text(item[1]));

    private static OutputEntry ReadOutput(JToken item) =>
        new(
            Text(item[0]),
            Enum.Parse<FileKind>(Text(item[1])),
            (int)item[2]! & FileStamp.PermissionBits,
            (long)item[3]!,
            Text(item[4]))
        {
            Role = Enum.Parse<OutputRole>(Text(item[5])),
            Source = Text(item[6]),
        };

    private static bool IsPlain(OutputEntry output)
    {
        var isPlainKind = !output.IsOwn || output.Kind is FileKind.File or FileKind.Folder or FileKind.Link;
        return isPlainKind && Array.TrueForAll(output.Path.Split('/'), IsPlainName);
    }

    private static bool IsPlainName(string name)
    {
        if (name is "" or "." or ".." || name.ToUpperInvariant() is ".GIT" or ".BOAT" || name.Contains('\0'))
        {
            return false;
        }

        return !OperatingSystem.IsWindows() || !IsSpecialOnWindows(name);
    }

    private static bool IsSpecialOnWindows(string name) =>
        name.AsSpan().ContainsAny('\\', ':') || name[^1] is '.' or ' ';

    private static bool HasLeafAsFolder(OutputEntry output, HashSet<string> leaves)
    {
        var folders = WorkspacePath.Ancestry(output.Path).Skip(output.Kind == FileKind.Folder ? 0 : 1);
        return folders.Any(leaves.Contains);
    }

    // After a step through another link, ".." no longer means what the text suggests.
    private static bool Escapes(OutputEntry link, HashSet<string> leaves)
    {
        var fromRoot = link.Content.StartsWith(OutputEntry.RootToken, StringComparison.Ordinal);
        var place = fromRoot ? WorkspacePath.Root : WorkspacePath.Parent(link.Path);
        var target = fromRoot ? link.Content[OutputEntry.RootToken.Length..] : link.Content;
        foreach (var segment in target.Split('/', '\\'))
        {
            if (segment == ".." && (place == WorkspacePath.Root || WorkspacePath.Ancestry(place).Any(leaves.Contains)))
            {
                return true;
            }

            place = WorkspacePath.Combine(place, segment);
        }

        return Path.IsPathRooted(link.Content);
    }

    private static string Text(JToken? token) =>
        (string?)token ?? throw new InvalidDataException("Its manifest is incomplete.");
}
