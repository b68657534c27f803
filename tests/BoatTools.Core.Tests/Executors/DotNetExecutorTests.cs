using System.Text.RegularExpressions;

namespace BoatTools.Tests.Executors;

public sealed class DotNetExecutorTests
{
    [FactNeeding("sh", "dotnet")]
    public void Inferred_targets_restore_once_are_cached_and_leave_real_builds_right()
    {
        using var first = Solution();
        var cold = first.Run("build", "parallel=2");
        Assert.True(cold.Succeeded, cold.Output);
        Assert.Single(Regex.Matches(cold.Output, "(?m)^dotnet restore"));
        Assert.Single(Regex.Matches(cold.Output, "Lib -> "));

        // Another checkout has the entries, but none of NuGet's files.
        using var second = Solution().Shell($"mkdir .boat; cp -R '{first.Files.Root}/.boat/cache' .boat");
        first.Shell("for entry in .boat/cache/*; do tar -xzOf $entry | head -c 30000 | grep -ao '^{.*\"log\"' ; done > ../manifests; rm -r Lib App");
        Assert.DoesNotMatch(@"project\.assets|nuget\.g\.|FileListAbsolute", first.Files.Read("../manifests"));
        Assert.Contains("Lib/bin/Debug/net10.0/Lib.dll", first.Files.Read("../manifests"));
        Assert.Equal(2, Regex.Count(second.Run("build").Output, "from the cache"));

        // MSBuild alone would not notice this edit.
        second.Shell("sed s/one/two/ Lib/Value.cs > ../new; cat ../new > Lib/Value.cs; touch -t 200101010000 Lib/Value.cs");
        Assert.Contains("value two", second.Run("App:run").Output);

        second.Write("Lib/Value.cs", Value("one"));
        Assert.Equal(2, Regex.Count(second.Run("build").Output, "from the cache"));
        second.Write("Lib/Value.cs", Value("six")).Shell("dotnet run --project App --disable-build-servers | grep 'value six'");

        Assert.True(second.Run("clean").Succeeded);
        Assert.False(Directory.Exists(second.Files["App/bin/Debug"]));
    }

    [FactNeeding("sh", "dotnet")]
    public void Packages_and_published_files_come_back_from_the_cache()
    {
        using var workspace = Solution();
        Array.ForEach(["pack", "publish"], target => Assert.True(workspace.Run(target).Succeeded));
        workspace.Shell("rm -r */bin");
        Assert.Contains("Lib:pack: from the cache", workspace.Run("pack").Output);
        Assert.Contains("App:publish: from the cache", workspace.Run("publish").Output);
        workspace.Shell("test -f Lib/bin/Release/Lib.1.0.0.nupkg; dotnet App/bin/Release/net10.0/publish/App.dll | grep 'value one'");
    }

    private static string Value(string text) => $"public static class Value {{ public const string Text = \"{text}\"; }}";

    private static DiskWorkspace Solution()
    {
        var workspace = new DiskWorkspace()
            .Write("Directory.Build.props", "<Project><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>")
            .Write("Lib/Lib.csproj", "<Project Sdk='Microsoft.NET.Sdk' />").Write("Lib/Value.cs", Value("one"))
            .Write("App/App.csproj", "<Project Sdk='Microsoft.NET.Sdk'><PropertyGroup><OutputType>Exe</OutputType></PropertyGroup><ItemGroup><ProjectReference Include='../Lib/Lib.csproj' /></ItemGroup></Project>")
            .Write("App/Program.cs", "System.Console.WriteLine(\"value \" + Value.Text);");
        workspace.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        return workspace;
    }
}
