using System.Xml;
using BoatTools.Diagnostics;
using BoatTools.Files;
using Microsoft.VisualStudio.SolutionPersistence.Model;
using Microsoft.VisualStudio.SolutionPersistence.Serializer;

namespace BoatTools.Workspaces.DotNet;

/// <summary>Reads which projects a .sln or .slnx file holds.</summary>
internal static class Solutions
{
    public static IEnumerable<string> ProjectsOf(string path, IWorkspaceFiles files, Faults faults)
    {
        try
        {
            using var stream = new MemoryStream(files.ReadBytes(path) ?? []);
            var opening = path.EndsWith(".slnx", StringComparison.OrdinalIgnoreCase)
                ? SolutionSerializers.SlnXml.OpenAsync(stream, CancellationToken.None)
                : SolutionSerializers.SlnFileV12.OpenAsync(stream, CancellationToken.None);
            return [.. opening.GetAwaiter().GetResult().SolutionProjects.Select(project => WorkspacePath.Normalize(project.FilePath))];
        }
        catch (Exception error) when (error is SolutionException or XmlException)
        {
            var origin = error is XmlException xml ? new Origin(path, xml.LineNumber, xml.LinePosition) : new Origin(path, ((SolutionException)error).Line ?? 0, ((SolutionException)error).Column ?? 1);
            faults.Add(origin, $"The solution cannot be read. {error.Message}");
            return [];
        }
    }
}
