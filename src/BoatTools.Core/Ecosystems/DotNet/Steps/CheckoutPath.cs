using System.Reflection.PortableExecutable;
using System.Text;
using BoatTools.Files;
using BoatTools.Outputs;

namespace BoatTools.DotNet.Steps;

/// <summary>Finds outputs that would act on the checkout that built them, wherever they are put.</summary>
internal static class CheckoutPath
{
    /// <summary>
    /// The path counts in an assembly's code, attributes and resources, and in manifests. It does not count in symbols,
    /// which only tell a debugger where the sources were, nor in what MSBuild checks and rewrites before it uses it.
    /// </summary>
    public static bool IsIn(OutputEntry output, string root)
    {
        var isChecked = Path.GetExtension(output.Path) is ".pdb" or ".cache" or ".editorconfig" or ".nupkg" or ".snupkg"
            || output.Path.EndsWith(".sourcelink.json", StringComparison.Ordinal);
        if (isChecked || output is not { Role: OutputRole.Written, Kind: FileKind.File })
        {
            return false;
        }

        var content = File.ReadAllBytes(Path.Join(root, output.Path));
        EraseSymbolsPath(content);
        var spellings = Spellings(root).Union(Spellings(Links.RealFolder(root)));
        return spellings.Any(text => Holds(content, Encoding.UTF8, text) || Holds(content, Encoding.Unicode, text));
    }

    /// <summary>The test SDK and Coverlet write the folders of the sources beside each test assembly.</summary>
    public static bool IsMapForCoverage(string path) =>
        Path.GetFileName(path).Split('_')[0] is ".msCoverageSourceRootsMapping" or "CoverletSourceRootsMapping";

    private static string[] Spellings(string path) =>
        [path, path.Replace('\\', '/'), path.Replace(@"\", @"\\", StringComparison.Ordinal)];

    private static bool Holds(byte[] content, Encoding encoding, string text) =>
        content.AsSpan().IndexOf(encoding.GetBytes(text)) >= 0;

    private static void EraseSymbolsPath(byte[] content)
    {
        if (content is not [(byte)'M', (byte)'Z', ..])
        {
            return;
        }

        try
        {
            using var image = new PEReader(new MemoryStream(content));
            foreach (var entry in image.ReadDebugDirectory())
            {
                Array.Clear(content, entry.DataPointer, entry.DataSize);
            }
        }
        catch (BadImageFormatException)
        {
            // It only looked like a program.
        }
    }
}
