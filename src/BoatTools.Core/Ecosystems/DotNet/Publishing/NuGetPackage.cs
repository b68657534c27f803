using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace BoatTools.DotNet.Publishing;

/// <summary>A .nupkg file with the identity that its manifest states.</summary>
internal sealed record NuGetPackage(string File, string Id, string Version)
{
    public static NuGetPackage Read(string file)
    {
        try
        {
            using var archive = ZipFile.OpenRead(file);
            using var manifest = archive.Entries.First(IsManifest).Open();
            var fields = XElement.Load(manifest).Elements().First().Elements().ToList();
            return new NuGetPackage(file, Field("id"), Field("version"));

            string Field(string name) => fields.First(field => field.Name.LocalName == name).Value.Trim();
        }
        catch (Exception error) when (error is InvalidDataException or XmlException or InvalidOperationException)
        {
            throw new BoatException($"{file} is no NuGet package.", error);
        }
    }

    /// <summary>To a feed, 1.0, 1.0.0.0 and 1.0.0+build are one version.</summary>
    public bool HasVersion(string other) =>
        Normalize(other).Equals(Normalize(Version), StringComparison.OrdinalIgnoreCase);

    public override string ToString() => $"{Id} {Version}";

    private static bool IsManifest(ZipArchiveEntry entry) =>
        entry.FullName == entry.Name && entry.Name.EndsWith(".nuspec", StringComparison.OrdinalIgnoreCase);

    private static string Normalize(string version)
    {
        var parts = version.Split('+')[0].Split('-', 2);
        var numbers = parts[0].Split('.').Select(number => number.TrimStart('0'));
        var release = string.Join('.', numbers).TrimEnd('.');
        return $"{release}-{parts.ElementAtOrDefault(1)}";
    }
}
