using System.IO.Compression;
using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

[Collection(nameof(Packages))]
public sealed class PackageTests(Packages packages)
{
    [Theory]
    [InlineData("BoatTools.Core", "lib/net8.0/BoatTools.Core.xml", null)]
    [InlineData("Cake.BoatTools", "lib/net8.0/BoatTools.Core.xml", null)]
    [InlineData("Cake.Frosting.BoatTools", "lib/net8.0/Cake.Frosting.BoatTools.xml", "BoatTools.Core")]
    [InlineData("BoatTools.Nuke", "lib/net8.0/BoatTools.Nuke.xml", "BoatTools.Core")]
    [InlineData("BoatTools.Fallout", "lib/net10.0/BoatTools.Fallout.xml", "BoatTools.Core")]
    [InlineData("BoatTools.Nuke.Recipe", "lib/net8.0/BoatTools.Nuke.Recipe.xml", "BoatTools.Nuke")]
    [InlineData("Cake.BoatTools.Recipe", "content/recipe.cake", null)]
    public void A_package_has_its_papers_its_symbols_and_an_exact_version_of_its_sibling(string name, string file, string sibling)
    {
        using var package = ZipFile.OpenRead(Path.Join(packages.Feed, $"{name}.{packages.Version}.nupkg"));
        using var reader = new StreamReader(package.GetEntry($"{name}.nuspec").Open());

        Assert.Empty(new[] { "README.md", "THIRD-PARTY-NOTICES.md", "icon.png", file }.Except(package.Entries.Select(entry => entry.FullName)));
        Assert.Contains(sibling is null ? "<license type=\"expression\">MIT" : $"id=\"{sibling}\" version=\"[{packages.Version}]\"", reader.ReadToEnd());
        Assert.Equal(file.StartsWith("lib", StringComparison.Ordinal), File.Exists(Path.Join(packages.Feed, $"{name}.{packages.Version}.snupkg")));
    }

    [Fact]
    public void The_notices_name_every_library_that_the_addin_carries()
    {
        using var package = ZipFile.OpenRead(Path.Join(packages.Feed, $"Cake.BoatTools.{packages.Version}.nupkg"));
        var notices = File.ReadAllText(Path.Join(Packages.Repository, "THIRD-PARTY-NOTICES.md"));

        var carried = System.Reflection.Assembly.Load(ReadAll(package.GetEntry("lib/net10.0/BoatTools.Core.dll"))).GetManifestResourceNames();
        var libraries = package.Entries.Select(entry => entry.Name).Concat(carried.Select(Path.GetFileName))
            .Where(name => name.EndsWith(".dll", StringComparison.Ordinal) && !name.Contains("BoatTools")).ToList();

        Assert.NotEmpty(libraries);
        Assert.All(libraries, library => Assert.Contains(library.Replace(".dll", "").Replace(".Signed", ""), notices));
    }

    private static byte[] ReadAll(ZipArchiveEntry entry)
    {
        using var reader = new BinaryReader(entry.Open());
        return reader.ReadBytes((int)entry.Length);
    }
}
