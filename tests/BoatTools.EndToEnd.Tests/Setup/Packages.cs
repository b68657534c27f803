using System.Collections.Concurrent;
using System.Reflection;

namespace BoatTools.Tests.Setup;

/// <summary>Packs the built solution into a feed outside the checkout, and sets up hosts from it on demand.</summary>
public sealed class Packages : IDisposable
{
    private readonly TempFolder _folder = new("hosts");
    private readonly ConcurrentDictionary<string, Program> _programs = new();

    public Packages() =>
        new Program("dotnet", "pack", "BoatTools.sln", "--no-build", "-c", Metadata("Configuration"), "-o", Feed, $"-p:PackageVersion={Version}").Run(Repository).Succeeds();

    public static string Repository { get; } = Metadata("RepositoryRoot");

    /// <summary>NuGet never rereads a version that it has restored, so each test run has its own.</summary>
    public string Version { get; } = $"0.0.0-t{DateTime.UtcNow.Ticks}";

    public string Feed => _folder["feed"];

    public string CakeDirective(string directive, string package) => $"#{directive} nuget:{new Uri(Feed).AbsoluteUri}/?package={package}&version={Version}\n";

    public static string Script(string name) => File.ReadAllText(Path.Join(Repository, "tests", "BoatTools.EndToEnd.Tests", "Scripts", name));

    public Program Cake(string version) => _programs.GetOrAdd($"cake{version}", name =>
    {
        new Program("dotnet", "tool", "install", "cake.tool", "--version", version, "--tool-path", _folder[name]).Run(_folder.Root).Succeeds();
        return new Program(_folder[$"{name}/dotnet-cake"])
        {
            Environment = { ["CAKE_PATHS_TOOLS"] = _folder[$"{name}-tools"], ["CAKE_SETTINGS_ENABLESCRIPTCACHE"] = "true" },
        };
    });

    /// <summary>Compiles a console project with one source file, once for each name.</summary>
    public Program Compile(string name, string source, params string[] packages) => _programs.GetOrAdd(name, _ =>
    {
        _folder.Write($"{name}/Build.cs", source).Write($"{name}/host.csproj", ProjectFile("<OutputType>Exe</OutputType>", packages));
        new Program("dotnet", "build", "-o", "out", "--disable-build-servers").Run(_folder[name]).Succeeds();
        return new Program("dotnet", _folder[$"{name}/out/host.dll"]);
    });

    /// <summary>A project on packages written <c>name</c> for one of ours, or <c>name/version</c>.</summary>
    public string ProjectFile(string properties, params string[] packages) => $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <TargetFramework>net10.0</TargetFramework>
            <ImplicitUsings>enable</ImplicitUsings>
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
        var restored = new Program("dotnet", "nuget", "locals", "global-packages", "--list").Run(_folder.Root).Output.Split(':', 2)[1].Trim();
        Directory.GetDirectories(restored).Select(package => Path.Join(package, Version)).Where(Directory.Exists).ToList().ForEach(folder => Directory.Delete(folder, recursive: true));
        _folder.Dispose();
    }

    private static string Metadata(string key) => typeof(Packages).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == key).Value;
}

[CollectionDefinition(nameof(Packages))]
public sealed class PackagesDefinition : ICollectionFixture<Packages>;
