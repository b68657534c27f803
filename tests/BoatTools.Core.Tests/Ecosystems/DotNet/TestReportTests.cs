using System.Text.RegularExpressions;
using static BoatTools.Tests.DotNetWorkspace;

namespace BoatTools.Tests.DotNet;

public sealed class TestReportTests
{
    private const string Platform = "{'test': {'runner': 'Microsoft.Testing.Platform'}}";

    [TheoryNeeding("dotnet")]
    [InlineData("Microsoft.NET.Test.Sdk/18.12.0 xunit/2.9.3 xunit.runner.visualstudio/4.0.1 coverlet.collector/10.1.1", "Xunit.Fact", "{}")]
    [InlineData("xunit.v3/4.0.3 coverlet.MTP/10.1.1", "Xunit.Fact", Platform)]
    [InlineData("MSTest/4.5.3", "Microsoft.VisualStudio.TestTools.UnitTesting.TestMethod", Platform)]
    public void Reports_and_coverage_have_fixed_names_and_come_back_from_the_cache(string packages, string attribute, string global)
    {
        var references = string.Concat(packages.Split(' ').Select(package => package.Split('/')).Select(parts => Package(parts[0], parts[1])));
        var runner = global == Platform ? Program + Set("<EnableMSTestRunner>true</EnableMSTestRunner>") : "";
        var marker = attribute.Contains("TestMethod") ? $"[{attribute.Replace("Method", "Class")}]" : "";
        using var workspace = Create().Json("global.json", global).Write(".gitignore", "bin/\nobj/\nout/\n")
            .Project("Low").Write("Low/Low.cs", Low("one"))
            .Project("Tests", runner + references + Reference("Low"))
            .Write("Tests/Test.cs", $$"""{{marker}} public class Test { [{{attribute}}] public void Holds() { if (Low.Text() != "one") throw new System.Exception("not one"); } }""");
        string[] flags = ["loggers=trx", "coverage", "results-directory=out"];

        var first = workspace.Run("test", flags).Succeeds();

        Assert.Contains("class name=\"Low\"", Regex.Replace(workspace.Files.Read("out/Tests.cobertura.xml"), "<class [^>]*?name=", "<class name="));
        Assert.Contains("outcome=\"Passed\"", workspace.Files.Read("out/Tests.trx"));
        Assert.Contains(workspace.Files["out/Tests.trx"], first.Output);
        Assert.DoesNotContain("scratch", Regex.Replace(first.Output, "(?m)^.*dotnet test .*$", ""));
        var reports = workspace.Prints("find out -type f | sort | xargs sha256sum");
        Assert.Equal("", workspace.Shell("rm -r out").Run("test", flags).Ran());
        Assert.Equal(reports, workspace.Prints("find out -type f | sort | xargs sha256sum"));

        var failed = workspace.Write("Low/Low.cs", Low("two")).Run("test", flags);
        Assert.Matches(@"Tests:test failed\. This test failed:\s+(Test\.)?Holds: .*not one", failed.Output);
        Assert.Contains("outcome=\"Failed\"", workspace.Files.Read("out/Tests.trx"));
        Assert.Matches(@"This test failed:\s+(Test\.)?Holds", workspace.Run("test").Output);
    }

    [FactNeeding("dotnet")]
    public void A_project_that_VSTest_hands_to_the_testing_platform_gets_its_report_but_needs_a_package_for_coverage()
    {
        using var workspace = Create().Write("Tests/Test.cs", "public class Test { [Xunit.Fact] public void Breaks() => Xunit.Assert.Fail(\"broken\"); }")
            .Project("Tests", Program + Set("<TestingPlatformDotnetTestSupport>true</TestingPlatformDotnetTestSupport>") + Package("xunit.v3", "3.2.2"));

        var output = workspace.Run("test", "loggers=trx,tap").Output;

        Assert.Matches(@"This test failed:\s+Test\.Breaks: broken", output);
        Assert.Contains("writes no tap report", output);
        Assert.Contains("cannot measure coverage. Give it the package", workspace.Run("test", "coverage").Output);
    }

    [FactNeeding("dotnet")]
    public void A_presets_reports_give_way_to_the_repositorys_and_two_targets_never_share_a_name()
    {
        using var workspace = Create().Write(".gitignore", "bin/\nobj/\nout/\nTestResults/\n")
            .Project("Tests", XUnit).Write("Tests/Test.cs", "public class Test { [Xunit.Fact] public void Holds() { } }")
            .Json("Tests/project.json", "{'name': 'unit', 'targets': {'slow': {'inferred': 'test'}}}");
        workspace.Settings.AddPreset("Recipe", MemoryWorkspace.Json("{'targetDefaults': {'dotnet:test': {'options': {'resultsDirectory': 'out', 'loggers': ['trx']}}}}"));
        const string ownLogger = "args=--logger trx;LogFileName=own.trx";

        workspace.Run("test", ownLogger).Succeeds();
        Assert.Equal("Tests/TestResults/own.trx", workspace.Prints("find Tests out -name '*.trx' 2> /dev/null || true"));
        workspace.Run("test", ownLogger, "coverage").Succeeds();
        workspace.Run("slow").Succeeds();
        Assert.Equal("unit.cobertura.xml unit.own.trx unit.slow.trx", workspace.Prints("cd out; echo unit.*"));
    }

    [Fact]
    public void A_threshold_is_not_met_by_having_no_tests()
    {
        using var workspace = new DiskWorkspace().Json("a/project.json", "{'targets': {'build': {'command': 'true'}}}").Json("nx.json", """
            {'boat': {'targets': {'report': {'executor': 'dotnet:coverage', 'cache': true, 'inputs': [], 'options': {'threshold': 50}}, 'ci': {CHAIN, 'options': {'targets': ['*:test', 'report']}}}}}
            """);

        Assert.Contains("No dotnet:test step before this one has written a coverage report.", workspace.Run("ci").Output);
        workspace.Run("ci", "projects=a").Succeeds();
        Assert.False(workspace.Run("ci").Succeeded);
    }

    [FactNeeding("dotnet")]
    public void Each_framework_has_a_step_and_none_is_left_out_when_properties_add_one()
    {
        const string frameworks = "<TargetFramework></TargetFramework><TargetFrameworks>net8.0;net10.0</TargetFrameworks><RollForward>Major</RollForward>"
            + "<TargetFrameworks Condition=\"'$(More)' != ''\">net8.0;net9.0;net10.0</TargetFrameworks>";
        using var workspace = Create().Project("Tests", Set(frameworks) + XUnit).Write("Tests/Test.cs", """
            public class Test
            {
                [Xunit.Fact]
                public void Holds()
                {
                    var framework = new System.IO.DirectoryInfo(System.AppContext.BaseDirectory).Name;
                    System.IO.File.AppendAllText(System.Environment.GetEnvironmentVariable("TRACE"), framework + "\n");
                    Xunit.Assert.NotEqual(System.Environment.GetEnvironmentVariable("BROKEN"), framework);
                }
            }
            """);
        workspace.Environment["BROKEN"] = "net8.0";

        var first = workspace.Run("Tests:test", "loggers=trx");

        Assert.Contains("Tests:test (net8.0) failed", first.Output);
        Assert.Equal(["net8.0", "net10.0"], first.Trace);
        Assert.True(File.Exists(workspace.Files["Tests/TestResults/Tests.net10.0.trx"]));
        workspace.Environment.Remove("BROKEN");
        Assert.Equal(["net8.0"], workspace.Run("Tests:test", "loggers=trx").Succeeds().Trace);
        Assert.Equal(["net10.0"], workspace.Run("Tests:test", "framework=net10.0").Succeeds().Trace);
        Assert.Equal(["net8.0"], workspace.Run("Tests:test", "args=-f net8.0").Succeeds().Trace);

        workspace.Json("ci/project.json", "{'targets': {'check': {CHAIN, 'options': {'targets': ['Tests:test']}}}}").Commit().Write("Tests/More.cs", "class More;");
        Assert.Equal(["net8.0", "net10.0"], workspace.Run("check", "affected").Succeeds().Trace);

        workspace.Json("nx.json", "{'targetDefaults': {'test': {'options': {'properties': {'More': 'yes'}}}}}");
        Assert.Equal(["net8.0", "net9.0", "net10.0"], workspace.Run("Tests:test").Succeeds().Trace);
    }
}
