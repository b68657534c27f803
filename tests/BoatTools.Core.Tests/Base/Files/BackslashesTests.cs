using BoatTools.Files;

namespace BoatTools.Tests.Files;

public sealed class BackslashesTests
{
    [Theory]
    [InlineData(@"{projectRoot}\src\a.txt", "{projectRoot}/src/a.txt")]
    [InlineData(@"{projectRoot}\**\*.cs", "{projectRoot}/**/*.cs")]
    [InlineData(@"{projectRoot}/src\*.cs", "{projectRoot}/src/*.cs")]
    [InlineData(@"{projectRoot}/a\b\*Tests.cs", "{projectRoot}/a/b/*Tests.cs")]
    [InlineData(@"dist\{projectName}\", "dist/{projectName}/")]
    [InlineData(@"node_modules\@scope\.bin", "node_modules/@scope/.bin")]
    [InlineData(@"pages/\[id\].tsx", @"pages/\[id\].tsx")]
    [InlineData(@"src\\(a\)", @"src\\(a\)")]
    [InlineData(@"src/a\*b\{c\}", @"src/a\*b\{c\}")]
    [InlineData(@"src/[a\-c]", @"src/[a\-c]")]
    public void A_backslash_is_a_separator_unless_it_escapes_something(string pattern, string expected) =>
        Assert.Equal(expected, Backslashes.AsSeparators(pattern));
}
