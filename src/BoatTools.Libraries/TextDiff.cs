using DiffPlex.Renderer;

namespace BoatTools.Libraries;

/// <summary>DiffPlex.</summary>
internal static class TextDiff
{
    public static string Unified(string before, string after, string nameBefore, string nameAfter) =>
        UnidiffRenderer.GenerateUnidiff(before, after, nameBefore, nameAfter, ignoreWhitespace: false);
}
