using System.Text.RegularExpressions;
using BoatTools.Workspaces;

namespace BoatTools.Tests;

/// <summary>Writes .NET projects into a workspace on disk, and reads what a run did with them.</summary>
internal static class DotNetWorkspace
{
    public const string Program = "<PropertyGroup><OutputType>Exe</OutputType></PropertyGroup>";

    public static readonly string XUnit = Package("Microsoft.NET.Test.Sdk", "18.12.0") + Package("xunit", "2.9.3") + Package("xunit.runner.visualstudio", "4.0.1");

    public static DiskWorkspace Create(string name = "ws")
    {
        var workspace = new DiskWorkspace(name).Write(".gitignore", "bin/\nobj/\nTestResults/\n")
            .Write("Directory.Build.props", $"<Project>{Set("<TargetFramework>net10.0</TargetFramework><NuGetAudit>false</NuGetAudit><RunAnalyzers>false</RunAnalyzers>")}</Project>");
        workspace.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        return workspace;
    }

    /// <summary>A program that prints the text of a library two references away.</summary>
    public static DiskWorkspace Layers(string name = "ws") => Create(name)
        .Project("Low").Write("Low/Low.cs", Low("one"))
        .Project("Mid", Reference("Low")).Write("Mid/Mid.cs", "public static class Mid { public static string Text() => Low.Text(); }")
        .Project("App", Program + Reference("Mid")).Write("App/Program.cs", "System.Console.Write(Mid.Text());");

    public static string Low(string text) => $"public static class Low {{ public static string Text() => \"{text}\"; }}";

    public static string Set(string properties) => $"<PropertyGroup>{properties}</PropertyGroup>";

    public static string Items(string items) => $"<ItemGroup>{items}</ItemGroup>";

    public static string Package(string name, string version) => Items($"<PackageReference Include='{name}' Version='{version}' />");

    public static string Reference(string name, string metadata = "") => Items($"<ProjectReference Include='../{name}/{name}.csproj' {metadata} />");

    public static DiskWorkspace Project(this DiskWorkspace workspace, string name, string body = "") =>
        workspace.Write($"{name}/{name}.csproj", $"<Project Sdk='Microsoft.NET.Sdk'>{body}</Project>");

    /// <summary>What a shell line prints.</summary>
    public static string Prints(this DiskWorkspace workspace, string line) => workspace.Shell($"({line}) > ../printed").Files.Read("../printed").Trim();

    public static string AppPrints(this DiskWorkspace workspace) => workspace.Prints("dotnet App/bin/Debug/net10.0/App.dll");

    /// <summary>The steps that the cache did not answer, in order of their names.</summary>
    public static string Ran(this DiskWorkspace.Outcome outcome)
    {
        var all = Regex.Matches(outcome.Succeeds().Output, @"(?m)^--- (\S+)").Select(match => match.Groups[1].Value);
        return string.Join(' ', all.Where(step => !outcome.Output.Contains($"{step}: from the cache", StringComparison.Ordinal)).Order(StringComparer.Ordinal));
    }

    /// <summary>Whether a request starts MSBuild, which unpacks the worker whenever that is missing.</summary>
    public static bool StartsMSBuild(this DiskWorkspace workspace, Action request)
    {
        workspace.Shell("rm -rf .boat/msbuild/worker-*");
        request();
        return workspace.Prints("ls -d .boat/msbuild/worker-* 2> /dev/null || true").Length > 0;
    }
}
