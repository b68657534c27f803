using BoatTools.Running;

namespace BoatTools.Hosting.Tasks;

/// <summary>Sends a report to the console or, with <c>--file</c>, to a file, where no banner of the host surrounds it.</summary>
internal static class ReportOutput
{
    public static void Write(Engine engine, string text)
    {
        if (engine.Flags.Value("file") is not { } file)
        {
            engine.Output.Write(OutputKind.StandardOutput, text + Environment.NewLine);
            return;
        }

        var path = Path.GetFullPath(file, engine.Root);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text + Environment.NewLine);
        engine.Output.Information($"Wrote {path}");
    }
}
