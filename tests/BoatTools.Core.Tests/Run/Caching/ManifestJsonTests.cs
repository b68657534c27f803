using System.Text;
using BoatTools.Caching;
using BoatTools.Files;
using BoatTools.Logging;
using BoatTools.Outputs;

namespace BoatTools.Tests.Caching;

public sealed class ManifestJsonTests
{
    private const string Stored = """
        {"key":"k","step":"a:build:","outputs":[["a/ü","File",420,3,"abc","Copy","b"]],"log":[["Warning","\u001b[1m\"➜\"\n"]],"inputs":"i"}
        """;

    [Fact]
    public void A_stored_manifest_is_read_and_written_without_loss()
    {
        var first = ManifestJson.Read(Encoding.UTF8.GetBytes(Stored));

        Assert.All([first, ManifestJson.Read(ManifestJson.Write(first))], manifest =>
        {
            Assert.Equal(("k", "a:build:", "i"), (manifest.Key, manifest.Step, manifest.Inputs));
            Assert.Equal([new OutputEntry("a/ü", FileKind.File, 420, 3, "abc") { Role = OutputRole.Copy, Source = "b" }], manifest.Outputs);
            Assert.Equal([new OutputChunk(OutputKind.Warning, "\e[1m\"➜\"\n")], manifest.Log);
        });
    }

    [Fact]
    public void Half_a_character_in_the_log_costs_only_itself()
    {
        var manifest = new Manifest("k", "s", [], [new(OutputKind.StandardOutput, "a\ud83db")]);
        Assert.Equal("a\uFFFDb", ManifestJson.Read(ManifestJson.Write(manifest)).Log[0].Text);
    }

    [Theory]
    [InlineData("\"key\":\"k\",", "")]
    [InlineData("\"k\"", "null")]
    [InlineData("\"k\"", "\"\\ud83d\"")]
    [InlineData(",\"Copy\",\"b\"", "")]
    [InlineData("420", "\"420\"")]
    [InlineData("420", "99999999999")]
    [InlineData("File", "Pipe")]
    [InlineData("\"log\":[[", "\"log\":[1,[")]
    [InlineData("}", "")]
    public void Any_damage_makes_it_no_manifest(string part, string damaged) =>
        Assert.Throws<InvalidDataException>(() => ManifestJson.Read(Encoding.UTF8.GetBytes(Stored.Replace(part, damaged))));
}
