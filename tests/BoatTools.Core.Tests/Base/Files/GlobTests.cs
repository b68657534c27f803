using BoatTools.Files;

namespace BoatTools.Tests.Files;

public sealed class GlobTests
{
    [Theory]
    [InlineData("src/**/*.cs", "src/a.cs src/x/.y/b.cs", "a.cs src/a.csx srcs/a.cs")]
    [InlineData("**/?(*.)+(spec|test).[jt]s?(x)?(.snap)", "spec.ts a/b.test.jsx a.spec.tsx.snap", "a.ts myspec.ts")]
    [InlineData("*.{cfg,i{n,m}i}", "a.cfg b.imi", "a.txt x/a.cfg")]
    [InlineData("!(*.spec).ts", "a.ts", "a.spec.ts")]
    [InlineData("a/**", "a/b a/b/c", "a ab")]
    [InlineData("v[!0-4]?", "v5a", "v4a v5 v/a")]
    [InlineData("(group)/*", "(group)/a", "group/a")]
    [InlineData("{,**/}a.ts", "a.ts x/y/a.ts", "data.ts x/data.ts")]
    [InlineData("{a,b/**}/c", "a/c b/c b/x/c", "c a/x/c")]
    [InlineData("**(a|b).ts", "x.ts xab.ts", "x/a.ts")]
    public void A_pattern_matches_as_in_nx(string pattern, string matches, string others)
    {
        Assert.All(matches.Split(' '), path => Assert.True(new Glob(pattern).IsMatch(path), path));
        Assert.All(others.Split(' '), path => Assert.False(new Glob(pattern).IsMatch(path), path));
    }

    [Fact]
    public void The_folder_is_literal() => Assert.True(new Glob("*.ts", "app/[slug]").IsMatch("app/[slug]/a.ts"));
}
