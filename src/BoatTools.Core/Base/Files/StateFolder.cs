namespace BoatTools.Files;

/// <summary>The folder <c>.boat</c>, where a workspace's state lives. It hides itself from git.</summary>
internal static class StateFolder
{
    public const string Name = ".boat";

    public static void Clear(string root)
    {
        if (Directory.Exists(Path.Join(root, Name)))
        {
            Patiently.DeleteFolder(Path.Join(root, Name), recursive: true);
        }
    }

    /// <summary>Replaces a file in a folder of the state, so that nobody ever sees half of it.</summary>
    public static void Write(string root, string inside, string name, Action<Stream> write)
    {
        var folder = Create(root, inside);
        using var file = new StagedFile(folder);
        file.Write(write);
        file.MoveTo(Path.Join(folder, name));
    }

    /// <summary>Makes sure that the folder, or one inside it, exists, and returns its full path.</summary>
    public static string Create(string root, string inside = "")
    {
        var folder = Directory.CreateDirectory(Path.Join(root, Name, inside)).FullName;
        var ignore = Path.Join(root, Name, ".gitignore");
        try
        {
            if (new FileInfo(ignore) is not { Exists: true, Length: > 0 })
            {
                File.WriteAllText(ignore, "*\n");
            }
        }
        catch (IOException) when (File.Exists(ignore))
        {
            // Another build is writing the same text.
        }

        return folder;
    }
}
