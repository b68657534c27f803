using System.Formats.Tar;
using System.IO.Compression;
using BoatTools.Diagnostics;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.JavaScript.Packages;

/// <summary>
/// The <c>workspace:</c> and <c>catalog:</c> ranges, which mean nothing outside the workspace. npm would publish them
/// as they are, and the package managers that know them put versions in their place when they pack.
/// </summary>
internal static class LocalRanges
{
    private const string Tarball = "package.tgz";

    private static readonly string[] Sections =
        ["dependencies", "peerDependencies", "optionalDependencies", "devDependencies"];

    /// <summary>The first of a package.json, as text for a message; null if it has none.</summary>
    public static string? FirstIn(JObject? manifest)
    {
        var dependencies = Sections.SelectMany(section => (manifest?[section] as JObject).Entries());
        var local = dependencies.FirstOrDefault(
            entry => entry.Value.ToText().Split(':') is ["workspace" or "catalog", _, ..]);
        return local is null ? null : $"\"{local.Name}\": \"{local.Value.ToText()}\"";
    }

    /// <summary>Has the workspace's package manager pack a package, and returns the file.</summary>
    /// <param name="npm">npm, in the package's folder.</param>
    /// <param name="destination">An empty folder.</param>
    /// <param name="problem">Names the range that makes this necessary.</param>
    public static async Task<string> PackAsync(Tool npm, ScratchFolder destination, string problem)
    {
        var context = npm.Context;
        var program = PackageManager.Of(context);
        string[]? command = program switch
        {
            "pnpm" => ["pack", "--pack-destination", destination.Path],
            "bun" => ["pm", "pack", "--destination", destination.Path],
            "yarn" => ["pack", "--out", Path.Join(destination.Path, Tarball)],
            _ => null,
        };
        var isOldYarn = program == "yarn" && !File.Exists(context.FullPath(".yarnrc.yml"));
        if (command is null || isOldYarn)
        {
            throw new BoatException(
                $"{problem} Write a version there, or install the workspace with pnpm, Yarn 2 or later, or Bun.");
        }

        var manager = new Tool(context, program) { Directory = npm.Directory };
        if (await manager.RunAsync(command) is { Error: { } error })
        {
            throw new BoatException($"{problem} {error}");
        }

        var file = destination.Files() is [var only] ? Path.Join(destination.Path, only) : null;
        if (file is null || ManifestIn(file) is not { } packed || FirstIn(packed) is not null)
        {
            throw new BoatException($"{problem} {program} has not made a package with a version in its place.");
        }

        return file;
    }

    private static JObject? ManifestIn(string tarball)
    {
        using var reader = new TarReader(new GZipStream(File.OpenRead(tarball), CompressionMode.Decompress));
        while (reader.GetNextEntry() is { } entry)
        {
            if (entry.Name.Split('/') is [_, PackageJson.FileName] && entry.DataStream is { } content)
            {
                using var text = new StreamReader(content);
                return JsonParser.Parse(text.ReadToEnd(), tarball, new Faults()) as JObject;
            }
        }

        return null;
    }
}
