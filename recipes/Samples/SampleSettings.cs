namespace BoatTools.Samples;

/// <summary>How a package offers what it brings: <c>new BoatSettings().AddSamples()</c>.</summary>
public static class SampleSettings
{
    /// <summary>Adds the samples under the package name <c>samples</c>.</summary>
    public static BoatSettings AddSamples(this BoatSettings settings) => settings
        .AddExecutor("samples:markdown", new MarkdownExecutor())
        .AddGenerator("samples:service", new ServiceGenerator());
}
