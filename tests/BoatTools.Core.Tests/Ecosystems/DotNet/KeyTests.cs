using System.IO.Compression;
using System.Reflection;
using System.Text.RegularExpressions;
using BoatTools.Files;
using BoatTools.Processes;
using static BoatTools.Tests.DotNetWorkspace;

namespace BoatTools.Tests.DotNet;

public sealed class KeyTests
{
    private const string PrintMetadata = """
        foreach (var data in typeof(Program).Assembly.GetCustomAttributesData())
            if (data.AttributeType.Name == "AssemblyMetadataAttribute") System.Console.Write(data.ConstructorArguments[1].Value);
        """;

    [FactNeeding("sh", "dotnet")]
    public void All_that_an_evaluation_reads_counts()
    {
        using var workspace = Create().Write("App/Program.cs", PrintMetadata).Write("texts/one", "a").Project("App", Program + Items("""
            <AssemblyMetadata Include='Read' Value="$([System.IO.File]::ReadAllText('$(MSBuildThisFileDirectory)../texts/one'))" />
            <AssemblyMetadata Include='Variable' Value='$(FLAVOUR)' />
            <AssemblyMetadata Include='Call' Value="$([System.Environment]::GetEnvironmentVariable('COLOUR'))" />
            <AssemblyMetadata Include='Probe' Value='d' Condition="Exists('../texts/flag')" />
            <Found Include='../found/**/*.x' />
            <AssemblyMetadata Include='Glob' Value="@(Found->'%(Filename)')" />
            <AssemblyMetadata Include='Response' Value='$(FromFile)' />
            """));
        (string Expected, Action Change)[] changes =
        [
            ("a", () => { }),
            ("A", () => workspace.Write("texts/one", "A")),
            ("Ab", () => workspace.Environment["FLAVOUR"] = "b"),
            ("Abc", () => workspace.Environment["COLOUR"] = "c"),
            ("Abcd", () => workspace.Write("texts/flag", "")),
            ("Abcde", () => workspace.Write("found/deep/e.x", "")),
            ("Abcdef", () => workspace.Write("Directory.Build.rsp", "-m -p:FromFile=f")),
        ];
        foreach (var (expected, change) in changes)
        {
            change();
            workspace.Run("build").Succeeds();
            Assert.Equal(expected, workspace.AppPrints());
        }

        workspace.Environment["UNRELATED"] = "x";
        Assert.False(workspace.StartsMSBuild(() => Assert.Equal("", workspace.Run("build").Ran())));
    }

    [FactNeeding("sh", "dotnet")]
    public void Files_that_only_a_source_names_count()
    {
        using var workspace = Create().Write("text.txt", "one").Write("docs.xml", "<d><summary>first</summary></d>")
            .Write("outer.ruleset", Rules("<Include Path='inner.ruleset' Action='Default' />")).Write("inner.ruleset", Rules(""))
            .Project("Lib", Set("<DocumentationFile>Lib.xml</DocumentationFile><CodeAnalysisRuleSet>../outer.ruleset</CodeAnalysisRuleSet>"))
            .Write("Lib/A.cs", "/// <include file='../docs.xml' path='d/*' />\npublic class A { void M() { int unused; } }")
            .Write("Lib/R.resx", """
                <root><data name="T" type="System.Resources.ResXFileRef, System.Windows.Forms">
                  <value>..\text.txt;System.String, mscorlib, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089;utf-8</value>
                </data></root>
                """);
        workspace.Run("build").Succeeds();
        Assert.Equal("", workspace.Run("build").Ran());

        workspace.Write("text.txt", "another text").Run("build").Succeeds();
        workspace.Shell("grep -q 'another text' Lib/bin/Debug/net10.0/Lib.dll").Write("docs.xml", "<d><summary>second</summary></d>").Run("build").Succeeds();
        Assert.Contains("second", workspace.Files.Read("Lib/bin/Debug/net10.0/Lib.xml"));
        workspace.Write("inner.ruleset", Rules("<Rules AnalyzerId='c' RuleNamespace='c'><Rule Id='CS0168' Action='Error' /></Rules>"));
        Assert.Contains("error CS0168", workspace.Run("build").Output);

        static string Rules(string body) => $"<RuleSet Name='r' ToolsVersion='15.0'>{body}</RuleSet>";
    }

    [FactNeeding("sh", "dotnet", "git")]
    public void The_commit_counts_unless_the_project_leaves_it_out()
    {
        using var workspace = Create().Project("Stamped").Project("Plain", Set("""
            <IncludeSourceRevisionInInformationalVersion>false</IncludeSourceRevisionInInformationalVersion><EnableSourceLink>false</EnableSourceLink>
            """)).Commit();
        workspace.Run("build").Succeeds();

        Assert.Equal("Stamped:build", workspace.Shell("git commit -qm more --allow-empty").Run("build").Ran());
        workspace.Shell("grep -q $(git rev-parse HEAD) Stamped/bin/Debug/net10.0/Stamped.dll");
    }

    [TheoryNeeding("sh", "dotnet", "git")]
    [InlineData("MinVer", "8.0.0", "git tag 2.3.4", "Lib.2.3.4.nupkg")]
    [InlineData("Nerdbank.GitVersioning", "3.10.94", "git commit -qm more --allow-empty", "Lib.1.2.2.nupkg")]
    public void The_version_that_a_package_works_out_counts(string package, string version, string change, string expected)
    {
        using var workspace = Create().Project("Lib", Package(package, version)).Json("version.json", "{'version': '1.2', 'publicReleaseRefSpec': ['main']}").Commit();
        workspace.Run("pack").Succeeds();
        Assert.False(workspace.StartsMSBuild(() => Assert.Equal("", workspace.Run("pack").Ran())));
        Assert.Equal("", workspace.Shell("git tag unrelated").Run("pack").Ran());

        workspace.Shell(change).Run("pack").Succeeds();

        Assert.True(File.Exists(workspace.Files[$"Lib/bin/Release/{expected}"]));
    }

    [TheoryNeeding("sh", "dotnet")]
    [InlineData("property=Version=4.5.6")]
    [InlineData("p:Version=4.5.6")]
    [InlineData("args=-p:Version=4.5.6")]
    [InlineData("properties.Version=4.5.6")]
    public void A_property_reaches_every_step_and_each_project_is_built_once(string flag)
    {
        using var workspace = Layers();

        var output = workspace.Run("Mid:pack", flag).Succeeds().Output;

        Assert.Equal(["Low", "Mid"], Regex.Matches(output, @"(\w+) -> ").Select(match => match.Groups[1].Value));
        Assert.Equal(4, System.Reflection.AssemblyName.GetAssemblyName(workspace.Files["Mid/bin/Release/net10.0/Low.dll"]).Version.Major);
        using var package = ZipFile.OpenRead(workspace.Files["Mid/bin/Release/Mid.4.5.6.nupkg"]);
        using var manifest = new StreamReader(package.GetEntry("Mid.nuspec").Open());
        Assert.Contains("id=\"Low\" version=\"4.5.6\"", manifest.ReadToEnd());
    }

    [FactNeeding("sh", "dotnet")]
    public void A_propertys_value_stays_text_and_is_stored_nowhere()
    {
        using var workspace = Create().Write("App/Program.cs", PrintMetadata).Project("App", Program + Items("<AssemblyMetadata Include='Text' Value='$(Text)' />"));

        var output = workspace.Run("App:run", "property=Text=a, b; $(c) 100%25", "property=Token=hunter2").Succeeds().Output;

        Assert.Contains("a, b; $(c) 100%25", output);
        Assert.DoesNotContain("hunter2", output + workspace.Prints("grep -rl hunter2 .boat | sed s/.*/hunter2/"));
        Assert.Contains("--property: This flag takes Name=Value.", workspace.Run("build", "property=Text").Output);
    }
}
