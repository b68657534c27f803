using BoatTools.Logging;

namespace BoatTools.Tasks;

/// <summary>
/// Sends a report to the console or, with <c>--file</c>, to a file, where no banner of the host surrounds it.
/// </summary>
internal static class ReportOutput
{
    public static void Write(BuildContext build, string text)
    {
        if (build.Flags.Value("file") is not { } file)
        {
            build.Output.Write(OutputKind.StandardOutput, text + Environment.NewLine);
            return;
        }

        var path = Path.GetFullPath(file, build.Root);
        Directory.CreateDirectory(Path.GetDirectoryName(path) ?? build.Root);
        File.WriteAllText(path, text + Environment.NewLine);
        build.Output.Information($"Wrote {path}");
    }
}
