using BoatTools.Files;

namespace BoatTools.Tests.Files;

public sealed class IgnoreRulesTests
{
    [Theory]
    [InlineData("//*", "a", false)]
    [InlineData("a//", "a", false)]
    [InlineData("**//", "a", false)]
    [InlineData("[a", "[a", false)]
    [InlineData("a\\", "a ", false)]
    [InlineData("a\\  ", "a ", true)]
    [InlineData("Icon\r\r\n", "Icon", false)]
    [InlineData("Icon\r\r\n", "Icon\r", true)]
    public void An_odd_rule_hides_a_folder_only_if_it_does_in_git(string rule, string name, bool isHidden)
    {
        var rules = new IgnoreRules(ignoresCase: false).Inside(WorkspacePath.Root, rule, IgnoredBy.Git);
        Assert.Equal(isHidden ? IgnoredBy.Git : IgnoredBy.Nobody, rules.Judge(name, name, isFolder: true));
    }
}
