using System.Text.RegularExpressions;
using BoatTools.Generators;
using BoatTools.Logging;
using BoatTools.Planning;
using static BoatTools.Tests.DotNetWorkspace;

namespace BoatTools.Tests.DotNet;

public sealed class BuildTests
{
    [FactNeeding("sh", "dotnet")]
    public void A_run_restores_once_and_the_next_starts_no_MSBuild_even_without_bin_and_obj()
    {
        using var workspace = Layers("my solution");
        var cold = workspace.Run("build", "parallel=2").Succeeds().Output;
        Assert.Single(Regex.Matches(cold, "Determining projects to restore"));
        Assert.Single(Regex.Matches(cold, "Low -> "));

        Assert.False(workspace.StartsMSBuild(() => Assert.Equal("", workspace.Run("build").Ran())));
        Assert.False(workspace.Shell("rm -r */bin */obj").StartsMSBuild(() => Assert.Equal("", workspace.Run("build").Ran())));
        Assert.Equal("one", workspace.AppPrints());

        // NuGet's files and MSBuild's own lists are back too, so the plain commands go on from there.
        workspace.Write("Low/Low.cs", Low("two")).Shell("dotnet build App --no-restore");
        Assert.Equal("two", workspace.AppPrints());
        workspace.Write("App/bin/Debug/net10.0/app.db", "rows").Run("clean").Succeeds();
        Assert.Equal("App/bin/Debug/net10.0/app.db", workspace.Prints("find */bin -type f"));
    }

    [FactNeeding("sh", "dotnet")]
    public void A_run_of_script_tasks_starts_no_MSBuild()
    {
        using var workspace = Layers();
        var engine = workspace.Engine(new SilentOutput());
        engine.UseScripts([new ScriptTask("First", () => workspace.Write("ran", "yes")), new ScriptTask("Second", () => { }) { Needs = ["First"] }]);

        Assert.False(workspace.StartsMSBuild(() => engine.RunTarget("Second")));
        Assert.Equal("yes", workspace.Files.Read("ran"));
        Assert.True(engine.Planner.Knows("App:build"));
    }

    [FactNeeding("sh", "dotnet")]
    public void An_edited_body_builds_one_project_and_a_new_member_its_dependents()
    {
        using var workspace = Layers();
        workspace.Run("build").Succeeds();

        // MSBuild alone would not notice this edit.
        var edited = workspace.Write("Low/Low.cs", Low("two")).Shell("touch -t 200101010000 Low/Low.cs").Run("build");
        Assert.Equal("Low:build", edited.Ran());
        Assert.DoesNotContain("Determining projects to restore", edited.Output);
        Assert.Equal("two", workspace.AppPrints());

        var added = workspace.Write("Low/More.cs", "public class More;").Run("build");
        Assert.Equal("App:build Low:build Mid:build", added.Ran());
        Assert.DoesNotContain("Determining projects to restore", added.Output);
    }

    [FactNeeding("sh", "dotnet")]
    public void Entries_serve_another_checkout_and_hold_each_file_once()
    {
        using var first = Layers().Project("Low", Package("Newtonsoft.Json", "13.0.4"));
        first.Run("build").Succeeds();
        Assert.DoesNotMatch(@"project\.assets|nuget\.g\.|assets\.cache", first.Prints("for entry in .boat/cache/*; do tar -xzOf $entry | grep -ao '^{.*\"log\"'; done"));
        Assert.InRange(Directory.GetFiles(first.Files[".boat/cache"]).Sum(entry => new FileInfo(entry).Length), 1, 400_000);

        using var second = Layers("other").Project("Low", Package("Newtonsoft.Json", "13.0.4")).Shell($"mkdir .boat; cp -R '{first.Files.Root}/.boat/cache' .boat");
        first.Shell("rm -r Low Mid App");
        Assert.Equal("", second.Run("build").Ran());
        Assert.Equal("one", second.AppPrints());
        Assert.True(new FileInfo(second.Files["App/bin/Debug/net10.0/Newtonsoft.Json.dll"]).Length > 400_000);
    }

    [FactNeeding("sh", "dotnet")]
    public void A_custom_target_and_a_source_generator_see_the_real_assembly()
    {
        const string hash = "<Target Name='Keep' AfterTargets='Build'><Copy SourceFiles='../Low/bin/Debug/net10.0/Low.dll' DestinationFiles='$(OutDir)kept.bin' /></Target>";
        using var workspace = Layers().Project("Mid", Reference("Low") + hash + Set("<BoatTrustedTargets>Keep</BoatTrustedTargets>"))
            .Project("Gen", Items("<Reference Include='$(MSBuildToolsPath)/Roslyn/bincore/Microsoft.CodeAnalysis.dll' Private='false' />")).Write("Gen/Gen.cs", Generator("a"))
            .Project("App", Program + Reference("Mid") + Reference("Gen", "OutputItemType='Analyzer' ReferenceOutputAssembly='false'"))
            .Write("App/Program.cs", "System.Console.Write(Mid.Text() + Made.Text);");
        workspace.Run("build").Succeeds();
        var compiled = File.GetLastWriteTimeUtc(workspace.Files["Mid/obj/Debug/net10.0/Mid.dll"]);

        workspace.Write("Low/Low.cs", Low("two")).Write("Gen/Gen.cs", Generator("b")).Run("build").Succeeds();

        Assert.Equal("twob", workspace.AppPrints());
        Assert.Equal(compiled, File.GetLastWriteTimeUtc(workspace.Files["Mid/obj/Debug/net10.0/Mid.dll"]));
        Assert.Equal("", workspace.Shell("rm -r Mid/bin").Run("build").Ran());
        workspace.Shell("cmp Low/bin/Debug/net10.0/Low.dll Mid/bin/Debug/net10.0/kept.bin");

        static string Generator(string text) => $$"""
            using Microsoft.CodeAnalysis;
            [Generator] public class Gen : IIncrementalGenerator
            {
                public void Initialize(IncrementalGeneratorInitializationContext context) =>
                    context.RegisterPostInitializationOutput(output => output.AddSource("made", "static class Made { public const string Text = \"{{text}}\"; }"));
            }
            """;
    }

    [FactNeeding("sh", "dotnet")]
    public void An_older_content_file_replaces_the_builds_copy_but_not_the_programs_data()
    {
        using var workspace = Layers().Project("Low", Items("<None Update='*.txt;*.db' CopyToOutputDirectory='PreserveNewest' />")).Write("Low/a.txt", "new").Write("Low/seed.db", "empty");
        workspace.Run("build").Succeeds();

        workspace.Write("App/bin/Debug/net10.0/seed.db", "rows").Write("Low/a.txt", "old").Shell("touch -t 200101010000 Low/a.txt").Run("build").Succeeds();
        Assert.Equal("oldrows", workspace.Prints("cd App/bin/Debug/net10.0; cat a.txt seed.db"));
        workspace.Write("App/Program.cs", "System.Console.Write(2);").Run("build").Succeeds();
        Assert.Equal("", workspace.Run("build").Ran());
        Assert.Equal("rows", workspace.Files.Read("App/bin/Debug/net10.0/seed.db"));

        Assert.Equal("", workspace.Shell("rm -r */bin").Run("build").Ran());
        Assert.Equal("oldempty", workspace.Prints("cd App/bin/Debug/net10.0; cat a.txt seed.db"));
    }

    [FactNeeding("sh", "dotnet")]
    public void A_failed_build_shows_the_error_in_its_own_step_and_leaves_the_last_good_one()
    {
        using var workspace = Layers();
        workspace.Run("build").Succeeds();

        var failed = workspace.Write("Mid/Bad.cs", "#error wrong on purpose").Run("build");

        Assert.False(failed.Succeeded);
        Assert.Matches(@"--- Mid:build\s[^-]*(-[^-]+)*Bad\.cs\(1,8\): error CS1029", failed.Output);
        Assert.Equal("one", workspace.AppPrints());
        Assert.Equal("", workspace.Shell("rm Mid/Bad.cs").Run("build").Ran());
    }

    [FactNeeding("sh", "dotnet")]
    public void A_chain_that_cleans_and_edits_between_two_builds_builds_twice_also_on_several_nodes()
    {
        using var workspace = Layers().Json("nx.json", """
            {'boat': {'targets': {
              'edit': {'command': 'sed s/one/two/ Low/Low.cs > Low/New.cs; rm Low/Low.cs; rm -r App/obj'},
              'all': {CHAIN, 'options': {'targets': ['Low:build', 'Mid:build', 'App:build', 'Mid:clean', 'edit', 'Low:build', 'Mid:build', 'App:build']}}}}}
            """);
        workspace.Environment["DOTNET_PROCESSOR_COUNT"] = "4";
        workspace.Run("all", "skip-cache", "parallel=2").Succeeds();
        Assert.Equal("two", workspace.AppPrints());
    }

    [FactNeeding("sh", "dotnet")]
    public void A_project_that_cannot_be_evaluated_is_listed_and_breaks_only_what_needs_it()
    {
        using var workspace = Layers().Project("Odd", "<Import Project='missing.props' />").Write("Junk/Junk.csproj", "<Project");

        Assert.Matches(@"(?s)Odd \(Odd\).*problem: .*missing\.props", workspace.Run("boat:show").Succeeds().Output);
        workspace.Run("App:build").Succeeds();
        Assert.Matches("Odd.csproj cannot be built here.*missing.props", workspace.Run("Odd:build").Output);
        workspace.Write("Odd/missing.props", "<Project />").Run("Odd:build").Succeeds();

        workspace.Json("global.json", "{'sdk': {'version': '99.0.100'}}").Json("tool/project.json", "{'targets': {'hi': {'command': 'true'}}}").Run("hi").Succeeds();
        var refused = workspace.Run("App:build");
        Assert.False(refused.Succeeded);
        Assert.Contains("99.0.100", refused.Output);
    }
}
