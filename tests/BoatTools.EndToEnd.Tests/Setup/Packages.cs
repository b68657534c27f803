using System.Collections.Concurrent;
using System.Reflection;

namespace BoatTools.Tests.Setup;

/// <summary>Packs the built solution into a feed outside the checkout, and sets up hosts from it on demand.</summary>
public sealed class Packages : IDisposable
{
    private static readonly Lock Packing = new();

    private readonly TempFolder _folder = new("hosts");
    private readonly ConcurrentDictionary<string, Program> _programs = new();
    private readonly string _machinePackages = Directory.CreateDirectory(
        new Program("dotnet", "nuget", "locals", "global-packages", "--list").Run(Path.GetTempPath()).Succeeds().Output.Split(':', 2)[1].Trim()).FullName;

    public Packages()
    {
        // Packing writes to the projects' obj folders.
        lock (Packing)
        {
            Version = $"0.0.0-t{DateTime.UtcNow.Ticks}";
            new Program("dotnet", "pack", "BoatTools.sln", "--no-build", "-c", Metadata("Configuration"), "-o", Feed, $"-p:PackageVersion={Version}").Run(Repository).Succeeds();
        }
    }

    public static string Repository { get; } = Metadata("RepositoryRoot");

    /// <summary>NuGet never rereads a version that it has restored, so each test run has its own, which no stale package can have.</summary>
    public string Version { get; }

    public string Feed => _folder["feed"];

    public string CakeDirective(string directive, string package) => $"#{directive} nuget:{new Uri(Feed).AbsoluteUri}/?package={package}&version={Version}\n";

    public static string Script(string name) => File.ReadAllText(Path.Join(Repository, "tests", "BoatTools.EndToEnd.Tests", "Scripts", name));

    /// <summary>A command line that restores into a private folder, and only reads the packages that the machine has.</summary>
    public Program Isolated(string file, params string[] arguments) => new(file, arguments)
    {
        Environment = { ["NUGET_PACKAGES"] = _folder["packages"], ["NUGET_FALLBACK_PACKAGES"] = _machinePackages },
    };

    public Program Cake(string version) => _programs.GetOrAdd($"cake{version}", name =>
    {
        Isolated("dotnet", "tool", "install", "cake.tool", "--version", version, "--tool-path", _folder[name]).Run(_folder.Root).Succeeds();
        var cake = Isolated(_folder[$"{name}/dotnet-cake"]);
        cake.Environment["CAKE_PATHS_TOOLS"] = _folder[$"{name}-tools"];
        cake.Environment["CAKE_SETTINGS_ENABLESCRIPTCACHE"] = "true";
        return cake;
    });

    /// <summary>Compiles a console project with one source file, once for each name.</summary>
    public Program Compile(string name, string source, params string[] packages) => _programs.GetOrAdd(name, _ =>
    {
        _folder.Write($"{name}/Build.cs", source).Write($"{name}/host.csproj", ProjectFile("<OutputType>Exe</OutputType>", packages));
        Isolated("dotnet", "build", "-o", "out").Run(_folder[name]).Succeeds();
        return new Program("dotnet", _folder[$"{name}/out/host.dll"]);
    });

    /// <summary>The same as a program for Windows that needs no installed .NET. Returns its folder, which has "host.exe".</summary>
    public string PublishForWindows(string name, string source, params string[] packages) => _programs.GetOrAdd(name, _ =>
    {
        _folder.Write($"{name}/Build.cs", source).Write($"{name}/host.csproj", ProjectFile("<OutputType>Exe</OutputType>", packages));
        Isolated("dotnet", "build", "-r", "win-x64", "--self-contained", "-o", "out").Run(_folder[name]).Succeeds();
        return new Program(_folder[$"{name}/out"]);
    }).File;

    /// <summary>A project on packages written <c>name</c> for one of ours, or <c>name/version</c>.</summary>
    public string ProjectFile(string properties, params string[] packages) => $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <TargetFramework>net10.0</TargetFramework>
            <ImplicitUsings>enable</ImplicitUsings>
            <RunAnalyzers>false</RunAnalyzers>
            <RestoreAdditionalProjectSources>{Feed}</RestoreAdditionalProjectSources>
            {properties}
          </PropertyGroup>
          <ItemGroup>
            {string.Concat(packages.Select(package => package.Split('/')).Select(parts => $"<PackageReference Include='{parts[0]}' Version='{parts.ElementAtOrDefault(1) ?? Version}' />"))}
          </ItemGroup>
        </Project>
        """;

    public void Dispose()
    {
        // The docs are followed with the machine's folder, because dotnet remembers for good where it restored a local tool.
        Directory.GetDirectories(_machinePackages).Select(package => Path.Join(package, Version)).Where(Directory.Exists).ToList().ForEach(folder => Directory.Delete(folder, recursive: true));
        _folder.Dispose();
    }

    public static string Metadata(string key) => typeof(Packages).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == key).Value;
}

[CollectionDefinition(nameof(Packages))]
public sealed class PackagesDefinition : ICollectionFixture<Packages>;

/// <summary>The tests that follow the docs run beside the others, with packages and hosts of their own.</summary>
[CollectionDefinition(nameof(Manual))]
public sealed class ManualDefinition : ICollectionFixture<Packages>;
