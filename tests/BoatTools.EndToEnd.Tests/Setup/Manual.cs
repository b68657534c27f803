using System.Text.RegularExpressions;

namespace BoatTools.Tests.Setup;

/// <summary>A page of the docs, whose code blocks can be carried out. Only the feed's path and our version are replaced.</summary>
public sealed class Manual(string page, Packages packages)
{
    private readonly string _text = System.IO.File.ReadAllText(Path.Join(Packages.Repository, page)).ReplaceLineEndings("\n")
        .Replace("/path/to/boattools/artifacts/packages", packages.Feed).Replace("0.2.0", packages.Version);

    /// <summary>The block whose line before ends with <c>`file`:</c>.</summary>
    public string File(string name) => Regex.Match(_text, $@"(?ms)`{Regex.Escape(name)}`:\n\n```\w+\n(.*?)^```").Groups[1].Value;

    /// <summary>The page's blocks of one language.</summary>
    public string[] Blocks(string language) => Find($@"(?ms)^```{language}\n(.*?)^```");

    /// <summary>The first group of each match, of which there must be one.</summary>
    public string[] Find(string pattern)
    {
        string[] found = [.. Regex.Matches(_text, pattern).Select(match => match.Groups[1].Value)];
        Assert.True(found.Length > 0, $"{page} has nothing like {pattern}.");
        return found;
    }

    /// <summary>Runs each sh block under a heading, and saves each block whose line before ends with <c>`file`:</c>. Returns the output.</summary>
    public string Follow(string heading, TempFolder folder)
    {
        var section = Regex.Match(_text, $@"(?ms)^#+ {Regex.Escape(heading)}\n(.*?)(?=^##+ |\z)");
        Assert.True(section.Success, $"{page} has no section '{heading}'.");
        var output = "";
        foreach (Match block in Regex.Matches(section.Value, @"(?ms)(`(?<file>[^`\n]+)`:)?\n\n```(?<language>\w+)\n(?<code>.*?)^```"))
        {
            if (block.Groups["language"].Value == "sh")
            {
                output += new Program("bash", "-ec", block.Groups["code"].Value).Run(folder.Root).Succeeds().Output;
            }
            else if (block.Groups["file"].Success)
            {
                folder.Write(block.Groups["file"].Value, block.Groups["code"].Value);
            }
        }

        return output;
    }
}
