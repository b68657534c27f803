using System.Text;
using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;

namespace BoatTools.Tests.Json;

public sealed class JsonParserTests
{
    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void A_value_knows_where_it_starts(string lineEnd)
    {
        var json = JsonParser.Parse("{ // note\n  \"a\" /* x */ : [1, true,\n   \"b//\\\"\", {}, ],\n}".Replace("\n", lineEnd), "f.json", new Faults());
        Assert.Equal(["f.json:2:18", "f.json:2:21", "f.json:3:4", "f.json:3:13"], json["a"].Select(item => item.Origin().ToString()));
        Assert.Equal("b//\"", (string)json["a"][2]);
    }

    [Theory]
    [InlineData("", "f.json:1:1: The file is empty")]
    [InlineData("{\"a\": 1\n\"b\": 2}", "f.json:2:1: After parsing a value")]
    [InlineData("{\"a\": [1,,2]}", "A value is missing")]
    [InlineData("{\"a\": {", "The file ends before an object's closing brace")]
    [InlineData("{} {}", "f.json:1:4")]
    [InlineData("{}\r}", "f.json:1:3: Text follows the end")]
    public void Broken_text_is_refused_with_its_place(string text, string message) =>
        Assert.Contains(message, Assert.Throws<BoatException>(() => JsonParser.Parse(text, "f.json", new Faults())).Message);

    [Fact]
    public void Deep_nesting_is_refused() =>
        Assert.Contains("limit of 128 levels", Assert.Throws<BoatException>(() => JsonParser.Parse(new string('[', 100_000), "f.json", new Faults())).Message);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void Text_is_decoded_and_encoded_as_it_was_saved(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("{\"é\"}")];
        Assert.Equal("{\"é\"}", TextFile.Decode(bytes, "f.json").Text);
        Assert.Equal(bytes, TextFile.Decode(bytes, "f.json").Encode());
    }

    [Fact]
    public void A_legacy_code_page_is_refused_rather_than_misread() =>
        Assert.StartsWith("f.json:2:2: This character is not valid UTF-8", Assert.Throws<BoatException>(() => TextFile.Decode(Encoding.Latin1.GetBytes("{\n\"é\"}"), "f.json")).Message);
}
