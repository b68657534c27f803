using BoatTools.Editing;
using BoatTools.Workspaces;

namespace BoatTools.Tests.Editing;

public sealed class ProjectFileEditorTests
{
    [Fact]
    public void Edits_leave_comments_quotes_conditions_and_line_ends_alone()
    {
        const string before = """
            <?xml version='1.0'?>
            <Project Sdk='x'>
                <!-- <Version>0</Version> -->
                <PropertyGroup Condition="'$(A)' > '1'"><Version>9</Version></PropertyGroup>
                <PropertyGroup>
                    <Version >1</Version>
                </PropertyGroup>

                <ItemGroup>
                    <PackageReference Include='Old'/>
                    <PackageReference Include='Kept'/> <!-- why -->
                </ItemGroup>
            </Project>
            """;
        var editor = new ProjectFileEditor(before.ReplaceLineEndings("\r\n"), "f");

        editor.SetProperty("version", "2").SetProperty("Title", "a < b").RemoveItem("PackageReference", "old").AddItem("PackageReference", "kept")
            .AddItem("PackageReference", "New", new Dictionary<string, string> { ["Version"] = "1" }).AddItem("Using", "A&B");

        var expected = before.Replace(">1</Version>", ">2</Version>\n        <Title>a &lt; b</Title>").Replace("        <PackageReference Include='Old'/>\n", "")
            .Replace("why -->", "why -->\n        <PackageReference Include=\"New\" Version=\"1\" />")
            .Replace("</ItemGroup>", "</ItemGroup>\n    <ItemGroup>\n        <Using Include=\"A&amp;B\" />\n    </ItemGroup>");
        Assert.Equal(expected.ReplaceLineEndings("\r\n"), editor.ToString());
        Assert.Equal("a < b", editor.GetProperty("Title"));
    }

    [Fact]
    public void An_element_that_closes_itself_is_opened() => Assert.Equal(
        "<Project Sdk='x'>\n  <PropertyGroup>\n    <A>1</A>\n  </PropertyGroup>\n</Project>", new ProjectFileEditor("<Project Sdk='x' />", "f").SetProperty("A", "1").ToString());
}
