using BoatTools.Workspaces;

namespace BoatTools.DotNet.Steps;

/// <summary>Names a target's files in a folder that all projects share.</summary>
internal static class FileNames
{
    /// <summary>The project's name, and the target's unless that is the usual one.</summary>
    public static string Of(TargetDefinition target, string usualName)
    {
        var name = target.Name == usualName ? target.Project.Name : $"{target.Project.Name}.{target.Name}";
        return string.Concat(name.Select(c => char.IsLetterOrDigit(c) || "-_+ @".Contains(c) ? c : '.'));
    }
}
