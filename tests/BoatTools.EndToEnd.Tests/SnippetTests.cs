using System.Text.RegularExpressions;
using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

/// <summary>Runs the snippets and command lines that stand outside the walk-throughs, each in the least that it needs around it.</summary>
[Collection(nameof(Manual))]
public sealed class SnippetTests(Packages packages) : IDisposable
{
    private const string Register = "\nvar target = Argument(\"target\", \"build\");\nBoatRegisterTasks(Task, target);\nRunTarget(target);\n";

    private readonly TempFolder _folder = new TempFolder().Write(".nuke/.keep", "").Write(".gitignore", "bin\nobj\nartifacts\nTestResults\n");

    private Program Nuke => packages.Compile(
        "snippets",
        $"using BoatTools.Nuke; using Nuke.Common; [BoatTargets] class Build : NukeBuild, IBoatWorkspace {{ static int Main() => Execute<Build>(); {Page("nuke").Blocks("csharp")[0]} }}",
        "BoatTools.Nuke");

    [TheoryNeeding("bash")]
    [InlineData(Host.Cake6)]
    [InlineData(Host.Nuke)]
    public void The_command_lines_for_dotnet_projects_work(Host host)
    {
        WriteSolution();
        var build = host == Host.Nuke ? Nuke : Cake("");
        var lines = Page("dotnet").Find(host == Host.Nuke ? @"(?m)^\| [^|`]+ \| `--[^|]+ \| `([^`]+)` \|$" : @"(?m)^\| [^|`]+ \| `(--[^`]+)` \| `");

        var output = string.Concat(lines.Select(line => Type(build, line)));

        Assert.Equal(8, lines.Length);
        Assert.Contains("one+two", output);
        string[] made = ["artifacts/apps/App.zip", "App/bin/Release/App.1.4.0.nupkg", "App.Tests/TestResults/App.Tests.trx", "App.Tests/TestResults/App.Tests.cobertura.xml"];
        Assert.All(made, file => Assert.True(File.Exists(_folder[file]), file));
    }

    [FactNeeding("bash")]
    public void Init_gives_a_plain_solution_a_build_and_the_first_screen_runs_in_it()
    {
        WriteSolution();
        _folder.Write("setup.cake", packages.CakeDirective("addin", "Cake.BoatTools") + Register);
        packages.Cake("6.3.0").With("setup.cake", "--target=boat:generate", "--generator=init", $"--boatVersion={packages.Version}").Run(_folder.Root).Succeeds();
        _folder.Write("build.cake", _folder.Read("build.cake").Replace("nuget:?", $"nuget:{new Uri(packages.Feed).AbsoluteUri}/?"));
        Assert.Contains("App.Tests:build", Type(packages.Cake("6.3.0"), ""));

        var settings = "var configuration = \"Release\"; var version = \"2.3.4\";\n" + Page("script-tasks").Blocks("csharp")[0];
        var output = Type(Cake(settings + "Task(\"Clean\");\n" + new Manual("README.md", packages).Blocks("csharp")[0]), "--target=Ci --run=check,package");
        Assert.Matches(@"Passed:\s+1,[\s\S]*App\.2\.3\.4\.nupkg", output);
    }

    [FactNeeding("bash")]
    public void The_chain_runs_what_its_table_says_in_JSON_and_in_CSharp()
    {
        var page = Page("chains");
        string[] members = ["Clean", "Lint", "Compile", "Test", "Zip", "Report"];
        var commands = members.Select(name => name.ToLowerInvariant()).Select(name => $"\"{name}\": {{\"command\": \"echo ran {name}\"}},");
        _folder.Write("app/project.json", $"{{\"targets\": {{ {string.Concat(commands)} \"build\": {page.Blocks("json")[0]} }} }}");
        var script = Cake(string.Concat(members.Select(name => $"Task(\"{name}\").Does(() => Information(\"ran {name.ToLowerInvariant()}\"));\n")) + page.Blocks("csharp")[0]);

        foreach (var (flags, expected) in page.Find(@"(?m)^\| `build([^`]*)` \|").Zip(page.Find(@"(?m)^\| `build[^`]*` \| (.*) \|$")))
        {
            Assert.Equal(expected, Ran(Type(Nuke, $"build{flags}")));
            Assert.Equal(expected, Ran(Type(script, $"--target=Ci{flags}")));
        }

        static string Ran(string output) => string.Join(", ", Regex.Matches(output, @"(?m)^ran (\w+)").Select(match => match.Groups[1].Value));
    }

    [FactNeeding("bash")]
    public void The_examples_for_the_hosts_the_reports_and_the_generators_work()
    {
        _folder.Write("app/project.json", """
            {"targets": {
              "compile": {"command": "echo compiling"}, "clean": {"command": "true"}, "lint": {"command": "true"}, "pack": {"command": "true"}, "test": {"command": "true"},
              "build": {"executor": "@nx-boat-tools/common:chain-execute", "options": {"targets": ["compile"], "stages": {"package": {}}}, "configurations": {"production": {}}}}}
            """);
        var frosting = packages.Compile("frosting-snippet", Page("cake").Blocks("csharp")[1], "Cake.Frosting.BoatTools", "Cake.Frosting/6.3.0");
        var cake = Cake(Page("cake").Blocks("csharp")[0]);

        Assert.All([cake, Nuke], build => Assert.Matches(@"Fetching the key[\s\S]*compiling", Type(build, "--target=Sign")));
        Assert.Contains("compiling", Type(frosting, "--target=Sign"));
        string[] lines =
        [
            .. Page("nuke").Find(@"(?m)^\./build\.sh (.*)"),
            .. Page("graph").Find(@"(?m)^\| `(boat:graph[^`]*)`"),
            .. Page("workspaces").Find(@"(?m)^\| `(boat:show[^`]*)`"),
            .. Page("parallel").Find(@"\./build\.sh (.*)").Select(line => Regex.Replace(line, @"\$\{\{.*?\}\}|\$\(.*?\)", "1")),
            .. Page("generators").Find(@"(?m)^\./build\.sh (.*)"),
        ];
        Assert.All(lines, line => Type(Nuke, line));
        Type(cake, Page("generators").Find(@"(?m)^dotnet cake (.*)")[0]);
        Assert.Matches(@"app:lint[\s\S]*app:compile[\s\S]*app:pack", Type(Nuke, "app:build --run package"));
    }

    [FactNeeding("bash")]
    public void The_JSON_and_XML_examples_are_read_and_do_what_they_say()
    {
        WriteSolution();
        _folder.Write("api/api.csproj", packages.ProjectFile("<OutputType>Exe</OutputType>")).Write("api/Program.cs", "Console.WriteLine(\"Now listening\"); Thread.Sleep(-1);");
        Directory.Move(_folder["App.Tests"], _folder["e2e"]);
        File.Delete(_folder["All.slnx"]);
        _folder.Write("served/project.json", Page("long-running").Blocks("json")[0]).Write("retried/project.json", Page("commands").Blocks("json")[0]);
        Assert.All(["served:e2e", "retried:e2e"], target => Assert.Matches(@"Passed:\s+1,", Type(Nuke, target)));

        _folder.Write("lib/project.json", """{"targets": {"build": {"command": "echo built"}}}""").Write("e2e/project.json", Page("caching").Blocks("json")[1]);
        _folder.Write("nx.json", Page("caching").Blocks("json")[0]);
        Type(Nuke, "lib:build");
        _folder.Write("lib/notes.md", "no input");
        Assert.Contains("from the cache", Type(Nuke, "lib:build"));
        Assert.Contains("{workspaceRoot}/testdata/**", Type(Nuke, "boat:show --name App.Tests:test"));

        _folder.Write("nx.json", Page("generators").Blocks("json")[0]).Write("boat-migrations.json", Page("generators").Blocks("json")[1]);
        Assert.Contains("Acme", Type(Nuke, "boat:generate --generator executor --name count --dry-run"));
        Type(Nuke, "boat:migrate");

        _folder.Write("nx.json", Page("imports").Blocks("json")[0]).Write("apps/app/main.ts", Page("imports").Blocks("ts")[0])
            .Write("tsconfig.base.json", """{"compilerOptions": {"paths": {"@shop/cart": ["libs/cart/index.ts"], "@shop/testing": ["libs/testing/index.ts"]}}}""");
        Array.ForEach(["libs/cart/index.ts", "libs/testing/index.ts", "libs/ui/logo.ts", "apps/app/index.ts"], file => _folder.Write(file, "").Write($"{Path.GetDirectoryName(file)}/project.json", "{}"));
        Assert.Matches(@"dependencies: cart, ui\s", Type(Nuke, "boat:show --project app"));

        const string custom = "<Target Name='GenerateVersionFile' BeforeTargets='Build'><Exec Command='echo 1' /></Target></Project>";
        _folder.Write("api/api.csproj", packages.ProjectFile("").Replace("</Project>", custom));
        Assert.Contains("not cached", Type(Nuke, "boat:show --name api:build"));
        _folder.Write("api/api.csproj", packages.ProjectFile(Page("dotnet").Blocks("xml")[0]).Replace("</Project>", custom));
        Assert.DoesNotContain("not cached", Type(Nuke, "boat:show --name api:build"));
    }

    public void Dispose() => _folder.Dispose();

    private Manual Page(string name) => new($"docs/{name}.md", packages);

    private Program Cake(string tasks)
    {
        _folder.Write("build.cake", packages.CakeDirective("addin", "Cake.BoatTools") + tasks + Register);
        return packages.Cake("6.3.0");
    }

    // Through a shell, as a reader would.
    private string Type(Program build, string line) =>
        (new Program("bash", ["-c", $"\"$@\" {line}", "bash", build.File, .. build.Arguments]) { Environment = build.Environment }).Run(_folder.Root).Succeeds().Output;

    private void WriteSolution() => _folder
        .Write("All.slnx", "<Solution><Project Path='App/App.csproj' /><Project Path='App.Tests/App.Tests.csproj' /></Solution>")
        .Write("App/App.csproj", packages.ProjectFile("<OutputType>Exe</OutputType>")).Write("App/Program.cs", "Console.WriteLine(string.Join('+', args));")
        .Write("App.Tests/App.Tests.csproj", packages.ProjectFile("", "Microsoft.NET.Test.Sdk/18.12.0", "xunit/2.9.3", "xunit.runner.visualstudio/4.0.1"))
        .Write("App.Tests/Test.cs", "public class Test { [Xunit.Fact, Xunit.Trait(\"Category\", \"Fast\")] public void Holds() { } }");
}
