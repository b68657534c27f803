using BoatTools.Scripts;
using Cake.Core.IO;

namespace Cake.BoatTools;

/// <summary>
/// Cake's tools write straight to the build's own streams. For a task that runs beside others, this sends their output
/// through the console instead, and so into that task's.
/// </summary>
internal sealed class CapturingProcessRunner(IProcessRunner runner) : IProcessRunner
{
    public IProcess Start(FilePath filePath, ProcessSettings settings)
    {
        if (!ConsoleCapture.MissesPrograms)
        {
            return runner.Start(filePath, settings);
        }

        settings = CakeInternals.Copy(settings);
        if (!settings.RedirectStandardOutput)
        {
            settings.RedirectStandardOutput = true;
            settings.RedirectedStandardOutputHandler = line => PassOn(line, Console.Out);
        }

        if (!settings.RedirectStandardError)
        {
            settings.RedirectStandardError = true;
            settings.RedirectedStandardErrorHandler = line => PassOn(line, Console.Error);
        }

        return runner.Start(filePath, settings);
    }

    // Cake keeps whatever is returned.
    private static string? PassOn(string? line, TextWriter console)
    {
        if (line is not null)
        {
            console.WriteLine(line);
        }

        return null;
    }
}
