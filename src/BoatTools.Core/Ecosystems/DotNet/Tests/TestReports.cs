using BoatTools.DotNet.Steps;
using BoatTools.Files;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.Tests;

/// <summary>
/// The files of one test command. The runner writes them into an empty folder, so that they are known to be its own,
/// and a coverage report gets a name that is the same in every run.
/// </summary>
internal sealed class TestReports(MSBuildStep step, TestPlan plan, FrameworkBuild build, string folder) : IDisposable
{
    private readonly ScratchFolder _scratch = new(step.Root);

    public string Scratch => _scratch.Path;

    /// <summary>Makes a line of the runner's name the place where a file will be.</summary>
    public string WithFinalPaths(string line)
    {
        var start = line.IndexOf(Scratch, StringComparison.Ordinal);
        if (start < 0)
        {
            return line;
        }

        var path = line[start..].TrimEnd();
        var final = FinalPathOf(path[Scratch.Length..].Replace('\\', '/').TrimStart('/'));
        return line[..start] + final + line[(start + path.Length)..];
    }

    /// <summary>Moves the files into place, and returns their full paths.</summary>
    public List<string> Deliver()
    {
        // A TRX report takes a copy of each attachment, which lies deeper than the original.
        var files = _scratch.Files().OrderByDescending(file => file.Count(c => c == '/'));
        var delivered = new List<string>();
        foreach (var file in files)
        {
            var final = FinalPathOf(file);
            Directory.CreateDirectory(Path.GetDirectoryName(final) ?? folder);
            Patiently.Move(Path.Join(Scratch, file), final, overwrite: true);
            delivered.Add(final);
        }

        (step.Context.Work.Footprint as ReportFootprint)?.Delivered.UnionWith(delivered.Select(step.Relative));
        return delivered;
    }

    public void Dispose() => _scratch.Dispose();

    private static bool IsCoverage(string file) =>
        file.EndsWith(".xml", StringComparison.Ordinal)
        && Path.GetFileName(file).Contains(".cobertura.", StringComparison.Ordinal);

    private string FinalPathOf(string file)
    {
        if (plan.HasCoverage && IsCoverage(file))
        {
            return plan.CoverageFileOf(build);
        }

        var prefix = $"{plan.NameOf(build)}.";
        var mayClash = plan.IsPresetsFolder
            && Path.HasExtension(file)
            && !file.Contains('/')
            && !file.StartsWith(prefix, StringComparison.Ordinal);
        return Path.Join(folder, mayClash ? prefix + file : file.Replace('/', Path.DirectorySeparatorChar));
    }
}
