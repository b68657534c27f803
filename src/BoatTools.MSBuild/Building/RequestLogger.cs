using System.Collections.Concurrent;
using Microsoft.Build.Framework;
using Microsoft.Build.Logging;

namespace BoatTools.MSBuild.Building;

/// <summary>
/// Gives each request the lines that <c>dotnet build</c> would show for it. It is a console logger because MSBuild
/// spares itself the detailed messages only when it knows the type of every logger.
/// </summary>
internal sealed class RequestLogger() : ConsoleLogger(LoggerVerbosity.Minimal)
{
    private readonly ConcurrentDictionary<int, Action<string>> _logs = new();

    public void Listen(int submission, Action<string> log) => _logs[submission] = log;

    public override void Initialize(IEventSource eventSource, int nodeCount) => Initialize(eventSource);

    public override void Initialize(IEventSource eventSource)
    {
        eventSource.ErrorRaised += (_, error) => Write(error, Describe(error));
        eventSource.WarningRaised += (_, warning) => Write(warning, Describe(warning));
        eventSource.MessageRaised += (_, message) =>
        {
            if (message.Importance == MessageImportance.High && message is not TaskCommandLineEventArgs)
            {
                Write(message, $"  {message.Message}");
            }
        };
    }

    public override void Shutdown()
    {
        // The console logger underneath was never set up.
    }

    private static string Describe(BuildErrorEventArgs error) => Diagnostic(
        Place(error.File, error.LineNumber, error.ColumnNumber),
        $"error {error.Code}",
        error.Message,
        error.ProjectFile);

    private static string Describe(BuildWarningEventArgs warning) => Diagnostic(
        Place(warning.File, warning.LineNumber, warning.ColumnNumber),
        $"warning {warning.Code}",
        warning.Message,
        warning.ProjectFile);

    // Editors and CI services recognize this form.
    private static string Diagnostic(string place, string kind, string? message, string? project) =>
        string.IsNullOrEmpty(project) ? $"{place}: {kind}: {message}" : $"{place}: {kind}: {message} [{project}]";

    private static string Place(string? file, int line, int column)
    {
        var name = string.IsNullOrEmpty(file) ? "MSBUILD" : file;
        return line > 0 ? $"{name}({line},{column})" : $"{name} ";
    }

    private void Write(BuildEventArgs source, string line)
    {
        if (source.BuildEventContext is { } context && _logs.TryGetValue(context.SubmissionId, out var log))
        {
            log(line);
        }
        else
        {
            Console.Error.WriteLine(line);
        }
    }
}
