using System.Text.RegularExpressions;
using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

/// <summary>Follows the README's quick starts and the docs' walk-throughs word for word in an empty folder.</summary>
[Collection(nameof(Packages))]
public sealed class ManualTests(Packages packages)
{
    [TheoryNeeding("sh", "bash")]
    [InlineData("With Cake")]
    [InlineData("With Nuke")]
    public void A_quick_start_ends_with_a_running_chain(string section)
    {
        using var folder = new TempFolder();
        var manual = new Manual("README.md", packages);

        manual.Follow("Quick start", folder);
        var output = manual.Follow(section, folder);

        Assert.Equal(["cleaning", "compiling", "zipping"], Regex.Matches(output, @"(?m)^(\w+ing)$").Select(match => match.Value));
    }

    [TheoryNeeding("sh", "bash")]
    [InlineData("docs/executors.md", "From nothing to a tested executor")]
    [InlineData("docs/writing-generators.md", "From nothing to a tested generator")]
    public void A_walk_through_ends_with_a_passing_test(string page, string section)
    {
        using var folder = new TempFolder();

        Assert.Matches(@"Failed:\s+0, Passed:\s+1,", new Manual(page, packages).Follow(section, folder));
    }
}
