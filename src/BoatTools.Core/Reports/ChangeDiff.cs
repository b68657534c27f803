using BoatTools.Files;
using DiffPlex.Renderer;

namespace BoatTools.Reports;

/// <summary>A change as a unified diff.</summary>
internal static class ChangeDiff
{
    public static string Of(FileChange change) => TextFile.TryDecode(change.Before ?? []) is { } before && TextFile.TryDecode(change.After ?? []) is { } after
        ? UnidiffRenderer.GenerateUnidiff(before.Text, after.Text, change.Before is null ? "/dev/null" : $"a/{change.Path}", change.After is null ? "/dev/null" : $"b/{change.Path}", ignoreWhitespace: false)
        : $"{change.Path} is a binary file.{Environment.NewLine}";
}
