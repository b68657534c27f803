using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace BoatTools.Tests;

public sealed class LayeringTests
{
    [Fact]
    public void The_engine_knows_no_host() =>
        Assert.DoesNotContain(typeof(BoatSettings).Assembly.GetReferencedAssemblies(), assembly => Regex.IsMatch(assembly.Name, "^(Cake|Nuke|Fallout)"));

    [Fact]
    public void Planning_does_no_input_or_output() =>
        Assert.All(Sources("Planning"), source => Assert.DoesNotMatch(@"\b(File|Directory|Process|Environment|Console|DateTime)\.|DiskFiles|FileWalker", source));

    [Theory]
    [InlineData("Files", "Diagnostics")]
    [InlineData("Json", "Diagnostics Files")]
    [InlineData("Workspaces", "Diagnostics Files Json")]
    [InlineData("Planning", "Diagnostics Files Json Workspaces")]
    [InlineData("Processes", "")]
    [InlineData("Running", "Diagnostics Files Planning Processes")]
    public void A_folder_uses_only_those_before_it(string folder, string allowed)
    {
        var used = Sources(folder).SelectMany(source => Regex.Matches(source, @"using BoatTools\.(\w+)")).Select(match => match.Groups[1].Value);
        Assert.Empty(used.Except([folder, .. allowed.Split(' ')]));
    }

    private static List<string> Sources(string folder, [CallerFilePath] string thisFile = "")
    {
        var files = Directory.GetFiles(Path.GetFullPath($"../../../src/BoatTools.Core/{folder}", thisFile), "*.cs", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        return [.. files.Select(File.ReadAllText)];
    }
}
