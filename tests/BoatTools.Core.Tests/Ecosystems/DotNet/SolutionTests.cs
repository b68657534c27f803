using BoatTools.Executors;
using BoatTools.Logging;
using BoatTools.Workspaces;
using static BoatTools.Tests.DotNetWorkspace;

namespace BoatTools.Tests.DotNet;

public sealed class SolutionTests
{
    [FactNeeding("sh", "dotnet")]
    public void A_solution_maps_configurations_orders_builds_and_leaves_projects_out()
    {
        using var workspace = Layers().Project("Tool").Project("Slow").Project("Stray").Write("Db/Db.sqlproj", "<Project />").Write("All.slnx", """
            <Solution>
              <Project Path='App/App.csproj'><BuildDependency Project='Tool/Tool.csproj' /></Project>
              <Project Path='Mid/Mid.csproj' />
              <Project Path='Low/Low.csproj'><BuildType Solution='Debug|*' Project='Release' /></Project>
              <Project Path='Tool/Tool.csproj' />
              <Project Path='Slow/Slow.csproj'><Build Solution='Debug|*' Project='false' /></Project>
              <Project Path='Gone/Gone.csproj' />
              <Project Path='Db/Db.sqlproj' Type='C#' />
            </Solution>
            """);

        Assert.Equal("App:build Low:build Mid:build Tool:build", workspace.Run("App:build").Ran());
        workspace.Shell("cmp Low/bin/Release/net10.0/Low.dll App/bin/Debug/net10.0/Low.dll; test ! -e Low/bin/Debug/net10.0/Low.dll");

        var all = workspace.Run("build");
        Assert.Equal("", all.Ran());
        Assert.Contains("lists Gone/Gone.csproj, which does not exist", all.Output);
        Assert.Contains("lists Db/Db.sqlproj, which is of a kind that gets no targets", all.Output);
        Assert.Equal("Slow:build", workspace.Run("build", "configuration=Release", "projects=S*").Ran());
        Assert.Equal("Stray:build", workspace.Run("Stray:build").Ran());
    }

    [FactNeeding("sh", "dotnet")]
    public void A_flag_or_a_setting_chooses_among_solutions_and_else_the_shallowest_that_is_alone()
    {
        using var workspace = Create().Project("A").Project("B").Write("one/deep/B.slnx", Listing("../../B/B.csproj"))
            .Write("two/A.sln", "Microsoft Visual Studio Solution File, Format Version 12.00\r\n"
                + "Project(\"{FAE04EC0-301F-11D3-BF4B-00C04F79EFBC}\") = \"A\", \"..\\A\\A.csproj\", \"{11111111-1111-1111-1111-111111111111}\"\r\nEndProject\r\n"
                + "Global\r\nGlobalSection(SolutionConfigurationPlatforms) = preSolution\r\nDebug|Any CPU = Debug|Any CPU\r\nEndGlobalSection\r\n"
                + "GlobalSection(ProjectConfigurationPlatforms) = postSolution\r\n"
                + "{11111111-1111-1111-1111-111111111111}.Debug|Any CPU.ActiveCfg = Debug|Any CPU\r\n"
                + "{11111111-1111-1111-1111-111111111111}.Debug|Any CPU.Build.0 = Debug|Any CPU\r\nEndGlobalSection\r\nEndGlobal\r\n");

        Assert.Equal("A:build", Planned());
        Assert.Equal("B:build", Planned("solution=one/deep/B.slnx"));
        Assert.Contains("There is no solution or solution filter 'two/A.slnx'. Did you mean 'two/A.sln'?", workspace.Run("build", "solution=two/A.slnx").Output);
        workspace.Write("one/Also.slnx", Listing("../B/B.csproj"));
        Assert.Equal("A:build B:build", Planned());
        workspace.Json("nx.json", "{'boat': {'solution': 'one/Also.slnx'}}");
        Assert.Equal("B:build", Planned());
        workspace.Settings.Solution = "two/A.sln";
        Assert.Equal("A:build", Planned());

        string Planned(params string[] flags)
        {
            var engine = workspace.Engine(new SilentOutput(), flags);
            var steps = engine.GetPlan("build").Steps.SkipLast(1);
            engine.Workspaces.EndTools();
            return string.Join(' ', steps);
        }
    }

    [FactNeeding("sh", "dotnet")]
    public void The_solutions_own_imports_apply()
    {
        using var workspace = Create().Project("A").Project("B").Write("All.slnx", Listing("A/A.csproj", "B/B.csproj"))
            .Write("Directory.Solution.props", $"<Project>{Set("<Configuration Condition=\"'$(Configuration)' == ''\">Release</Configuration>")}</Project>")
            .Write("Directory.Solution.targets", "<Project><Target Name='Sign' AfterTargets='Build' /></Project>");

        Assert.Contains("The solution's own target 'Sign' does not run", workspace.Run("build").Succeeds().Output);
        Assert.True(File.Exists(workspace.Files["A/bin/Release/net10.0/A.dll"]));
    }

    [FactNeeding("sh", "dotnet")]
    public void A_request_that_finds_no_tests_says_so()
    {
        using var workspace = Create().Project("A").Project("Tests", XUnit).Write("All.slnx", Listing("A/A.csproj"));
        Assert.Contains("No selected project has a target 'test', so there is nothing to test.", workspace.Run("test").Succeeds().Output);
    }

    private static string Listing(params string[] projects) => $"<Solution>{string.Concat(projects.Select(path => $"<Project Path='{path}' />"))}</Solution>";
}
