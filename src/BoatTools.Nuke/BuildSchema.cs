using BoatTools.Files;
using Nuke.Common;
using Nuke.Common.Execution;

namespace BoatTools.Nuke;

/// <summary>
/// Nuke writes <c>build.schema.json</c> on every start, and loads every type of every assembly to do so. The result
/// follows from the build's code, so it is written only when that or the file itself has changed.
/// </summary>
internal static class BuildSchema
{
    private static string StampFile => NukeBuild.TemporaryDirectory / "build.schema.stamp";

    /// <summary>Takes the place of Nuke's own step, which must be the next one.</summary>
    public static void WriteIfChanged(NukeBuild build, IReadOnlyCollection<ExecutableTarget> targets)
    {
        if (NukeInternals.TakeSchemaWriter(build) is not { } writer)
        {
            return;
        }

        // The same step answers a shell that asks for completions.
        var onlyWrites = NukeBuild.BuildProjectFile is not null && !CommandLine.All.Has("shell-completion");
        if (onlyWrites && ReadStamp() == CurrentStamp())
        {
            return;
        }

        writer.OnBuildCreated(targets);
        if (onlyWrites && !BuildParameters.HasComputedValues(build.GetType()))
        {
            WriteStamp();
        }
    }

    private static string CurrentStamp()
    {
        var folder = NukeBuild.TemporaryDirectory.Parent;
        string[] written = [folder / "build.schema.json", folder / "parameters.json"];
        var code = Directory.GetFiles(AppContext.BaseDirectory).Order(StringComparer.Ordinal);
        return string.Join(Environment.NewLine, code.Concat(written).Select(Describe));
    }

    private static string Describe(string file)
    {
        var stamp = FileStamp.Of(file);
        return $"{file} {stamp.Size} {stamp.Modified} {stamp.Changed}";
    }

    private static string? ReadStamp()
    {
        try
        {
            return File.Exists(StampFile) ? File.ReadAllText(StampFile) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static void WriteStamp()
    {
        try
        {
            File.WriteAllText(StampFile, CurrentStamp());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next build then writes the schema again.
        }
    }
}
