namespace BoatTools.Files;

/// <summary>The text files that the engine carries inside its assembly.</summary>
internal static class Resources
{
    public static string Text(string name)
    {
        var stream = typeof(Resources).Assembly.GetManifestResourceStream(name);
        ArgumentNullException.ThrowIfNull(stream);
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }
}
