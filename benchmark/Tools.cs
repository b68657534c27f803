namespace BoatTools.Benchmark;

/// <summary>
/// A contender: the line that builds everything with two workers, and the folders that hold its state.
/// </summary>
internal sealed record Tool(string Name, string Build, string State = "", string Stop = "true");

/// <summary>Installs the contenders as their users would.</summary>
internal sealed class Tools(string folder, string feed)
{
    private const string Nx = "node node_modules/.bin/nx";
    private const string NxBuild = $"NX_CACHE_DIRECTORY=.nx/cache exec {Nx} run-many --target=build --parallel=2";

    private const string EmptyBuild = """
        using Nuke.Common;
        class Build : NukeBuild
        {
            Target Nothing => _ => _.Executes(() => { });
            static int Main() => Execute<Build>(build => build.Nothing);
        }
        """;

    private readonly string _version = NewestVersionIn(feed);

    public string NukeHost => Host("boat");

    public Tool Nuke => new("BoatTools, Nuke", $"{NukeHost} --target build --parallel 2", ".boat");

    public Tool NukeOnCi =>
        new("BoatTools, Nuke on CI", $"CI=true GITHUB_ACTIONS=true GITHUB_STEP_SUMMARY=/dev/null {Nuke.Build}", ".boat");

    /// <summary>The recipe builds in Release unless it is told otherwise.</summary>
    public Tool NukeRecipe =>
        NukeRecipeOnCommands with { Build = $"{NukeRecipeOnCommands.Build} --configuration Debug" };

    /// <summary>The recipe's <c>build</c> is a chain of its own, which here finds nothing to test.</summary>
    public Tool NukeRecipeOnCommands =>
        new("BoatTools, Nuke recipe", $"{Host("recipe")} --target build --parallel 2", ".boat");

    public static Tool DotNetBuild => new("dotnet build", "exec dotnet build -maxCpuCount:2");

    public Tool EmptyNuke => new("empty Nuke build", Host("empty"));

    public Tool Cake => new("BoatTools, Cake script", CakeLine("build.cake --parallel=2"), ".boat");

    public Tool EmptyCake => new("empty Cake script", CakeLine("empty.cake"));

    /// <summary>What Cake itself needs for a script like ours, before any of our code runs.</summary>
    public Tool IdleCake => new("Cake script with the addin and 200 empty tasks", CakeLine("idle.cake"));

    public static Tool NxAlone => new("Nx", $"NX_DAEMON=false {NxBuild}", ".nx");

    public static Tool NxWithDaemon => new("Nx, daemon", $"NX_DAEMON=true {NxBuild}", Stop: $"{Nx} daemon --stop");

    public static Tool Turborepo =>
        new("Turborepo", "exec node_modules/.bin/turbo run build --concurrency=2", ".turbo");

    public static Tool BareCommands =>
        new("the bare commands", $"ls -d packages/* | xargs -P 2 -I @ sh -c 'cd @ && {Workspaces.Command}'");

    public void Install()
    {
        Shell.Run("npm install --prefix npm --ignore-scripts nx@24.1.1 turbo@2", folder);
        Shell.Run("dotnet tool install cake.tool --version 6.3.0 --tool-path cake", folder);

        // NuGet never rereads a version that it has restored.
        const string findPackages = "packages=$(dotnet nuget locals global-packages --list | cut -d ' ' -f 2-)";
        Shell.Run($"{findPackages}; rm -rf \"$packages\"/*boattools*/{_version}", folder);
        Compile("boat", Reference("BoatTools.Nuke"), BuildWith("IBoatWorkspace"));
        Compile("recipe", Reference("BoatTools.Nuke.Recipe"), BuildWith("IBoatRecipe"));
        Compile("empty", "", EmptyBuild);
    }

    public void AddTo(string workspace)
    {
        Directory.CreateSymbolicLink(Path.Join(workspace, "node_modules"), Path.Join(folder, "npm", "node_modules"));
        AddScriptsTo(workspace);
    }

    public void AddScriptsTo(string workspace)
    {
        var addin = $"#addin nuget:{new Uri(feed).AbsoluteUri}/?package=Cake.BoatTools&version={_version}";
        Workspaces.Write(
            workspace,
            "build.cake",
            $"{addin}\nBoatRegisterTasks(Task, \"build\");\nRunTarget(\"build\");");
        Workspaces.Write(workspace, "empty.cake", "Task(\"build\").Does(() => { });\nRunTarget(\"build\");");
        Workspaces.Write(workspace, "idle.cake", $$"""
            {{addin}}
            var build = Task("build");
            for (var i = 0; i < 200; i++) build.IsDependentOn(Task($"p{i}").Does(() => { }));
            RunTarget("build");
            """);
    }

    private static string NewestVersionIn(string feed)
    {
        const string prefix = "BoatTools.Nuke.";
        var newest = Directory.GetFiles(feed, $"{prefix}?.*.nupkg").OrderBy(File.GetLastWriteTime).Last();
        return Path.GetFileNameWithoutExtension(newest)[prefix.Length..];
    }

    private static string BuildWith(string component) => $$"""
        using BoatTools.Nuke;
        [BoatTargets] class Build : Nuke.Common.NukeBuild, {{component}} { static int Main() => Execute<Build>(); }
        """;

    private string Reference(string package) => $"<PackageReference Include='{package}' Version='{_version}' />";

    private string Host(string name) => $"exec dotnet '{folder}/{name}/out/host.dll' --no-logo";

    private string CakeLine(string arguments) =>
        $"CAKE_PATHS_TOOLS='{folder}/cake-tools' CAKE_SETTINGS_ENABLESCRIPTCACHE=true "
        + $"exec '{folder}/cake/dotnet-cake' {arguments}";

    private void Compile(string name, string reference, string source)
    {
        Workspaces.Write(folder, $"{name}/Build.cs", source);
        Workspaces.Write(folder, $"{name}/host.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <RestoreAdditionalProjectSources>{feed}</RestoreAdditionalProjectSources>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="Nuke.Common" Version="8.0.0" />{reference}</ItemGroup>
            </Project>
            """);
        Shell.Run($"dotnet build {name} --configuration Release --output {name}/out --disable-build-servers", folder);
    }
}
