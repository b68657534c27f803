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

    [Fact]
    public void A_folder_uses_only_those_before_it_on_the_architecture_page()
    {
        var rows = Regex.Matches(File.ReadAllText(InRepository("docs/architecture.md")), @"(?m)^\| (`(?<folder>[A-Z]\w+)`(, )?)+ \|");
        var folders = rows.SelectMany(row => row.Groups["folder"].Captures).Select(folder => folder.Value).ToList();

        Assert.Equal(Directory.GetDirectories(InRepository("src/BoatTools.Core")).Select(Path.GetFileName).Except(["bin", "obj"]).Order(), folders.Order());
        Assert.All(folders, (folder, index) =>
            Assert.Empty(Sources(folder).SelectMany(source => Regex.Matches(source, @"using BoatTools\.(\w+)")).Select(match => match.Groups[1].Value).Except(folders.Take(index + 1))));
    }

    private static string InRepository(string path, [CallerFilePath] string thisFile = "") => Path.GetFullPath($"../../../{path}", thisFile);

    private static List<string> Sources(string folder) => [.. Directory.GetFiles(InRepository($"src/BoatTools.Core/{folder}"), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText)];
}
