namespace BoatTools.Generators;

/// <summary>What happens where a tree and what is added to it disagree about a file.</summary>
public enum OnConflict
{
    /// <summary>An error names the files, and nothing is added.</summary>
    Fail,

    /// <summary>The tree keeps its own file.</summary>
    Keep,

    /// <summary>The added file wins.</summary>
    Overwrite,
}
