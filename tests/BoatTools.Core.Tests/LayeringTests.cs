using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace BoatTools.Tests;

public sealed class LayeringTests
{
    /// <summary>The folders of the architecture page, in its order, as Group/Folder.</summary>
    private static readonly List<string> Folders =
    [
        .. Regex.Matches(File.ReadAllText(InRepository("docs/architecture.md")), @"(?m)^\| (?<group>[A-Z]\w+) \| (`(?<folder>[A-Z]\w+)`(, )?)+ \|")
            .SelectMany(row => row.Groups["folder"].Captures.Select(folder => $"{row.Groups["group"]}/{folder}")),
    ];

    [Fact]
    public void The_engine_knows_no_host_and_no_library_that_a_build_may_have_itself() =>
        Assert.DoesNotContain(
            typeof(BoatSettings).Assembly.GetReferencedAssemblies(),
            assembly => !Regex.IsMatch(assembly.Name, @"^(System|Microsoft\.Win32|Newtonsoft\.Json$|BoatTools\.Libraries$)"));

    [Fact]
    public void Planning_does_no_input_or_output() =>
        AssertNoneMatch(Sources("Plan/Planning"), @"\b(File|Directory|Process|Environment|Console|DateTime)\.|DiskFiles|FileWalker");

    [Fact]
    public void A_folder_uses_only_those_before_it_on_the_architecture_page()
    {
        var groups = Directory.GetDirectories(InRepository("src/BoatTools.Core")).Where(group => Path.GetFileName(group) is not ("bin" or "obj"));
        var onDisk = groups.SelectMany(Directory.GetDirectories).Select(folder => $"{Path.GetFileName(Path.GetDirectoryName(folder))}/{Path.GetFileName(folder)}");
        Assert.Equal(onDisk.Order(), Folders.Order());
        Assert.All(Folders.SkipLast(1), (folder, index) => AssertNoneMatch(Sources(folder), Using(Folders.Skip(index + 1))));
    }

    [Fact]
    public void Only_the_list_of_ecosystems_names_one()
    {
        foreach (var ecosystem in Folders.Where(folder => folder.StartsWith("Ecosystems/", StringComparison.Ordinal)))
        {
            AssertNoneMatch(Folders.Except([ecosystem]).SelectMany(Sources), Using([ecosystem]));
        }
    }

    // nx.json may extend a file of an installed package: that is its format.
    [Fact]
    public void Reading_planning_and_running_know_no_ecosystems_files() =>
        AssertNoneMatch(
            Sources("Base", "Read", "Plan", "Run").Where(file => Path.GetFileName(file) != "NxJson.cs"),
            @"""[^""\n]*(node_modules|package\.json|tsconfig|\.csproj|\.sln|Dockerfile)");

    [Fact]
    public void Nothing_beneath_the_engine_calls_back_into_it() =>
        AssertNoneMatch(Folders.Except(["Host/Hosting"]).SelectMany(Sources), @"\bEngine engine\b|\bnew Engine\(");

    [Fact]
    public void Only_the_pipeline_runs_a_step()
    {
        var outside = Folders.Except(["Run/Pipeline"]).SelectMany(Sources).ToList();
        AssertNoneMatch(outside, @"\.AttemptAsync\(|new RunCache\(");
        AssertNoneMatch(outside.Where(file => Path.GetFileName(file) != "ScriptWork.cs"), @"[Ss]cript\??\.Invoke\b");
    }

    private static string Using(IEnumerable<string> folders) => $@"using BoatTools\.({string.Join('|', folders.Select(Path.GetFileName))})\b";

    private static void AssertNoneMatch(IEnumerable<string> files, string pattern) =>
        Assert.DoesNotContain(files, file => Regex.IsMatch(File.ReadAllText(file), pattern));

    private static string InRepository(string path, [CallerFilePath] string thisFile = "") => Path.GetFullPath($"{thisFile}/../../../{path}");

    private static IEnumerable<string> Sources(string folder) => Directory.GetFiles(InRepository($"src/BoatTools.Core/{folder}"), "*.cs", SearchOption.AllDirectories);

    private static IEnumerable<string> Sources(params string[] folders) => folders.SelectMany(Sources);
}
