using BoatTools.Files;
using BoatTools.Libraries;

namespace BoatTools.Reports;

/// <summary>A change as a unified diff.</summary>
internal static class ChangeDiff
{
    public static string Of(FileChange change)
    {
        var before = TextFile.TryDecode(change.Before ?? []);
        var after = TextFile.TryDecode(change.After ?? []);
        if (before is null || after is null)
        {
            return $"{change.Path} is a binary file.{Environment.NewLine}";
        }

        return TextDiff.Unified(
            before.Text,
            after.Text,
            change.Before is null ? "/dev/null" : $"a/{change.Path}",
            change.After is null ? "/dev/null" : $"b/{change.Path}");
    }
}
