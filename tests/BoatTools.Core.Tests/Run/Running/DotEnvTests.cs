using BoatTools.Running;

namespace BoatTools.Tests.Running;

public sealed class DotEnvTests
{
    [Theory]
    [InlineData("A=\"one\\ntwo\"", "one\ntwo")]
    [InlineData("A=\"one\r\ntwo\"\r\n", "one\ntwo")]
    [InlineData("A='one\\ntwo'", "one\\ntwo")]
    [InlineData("A=`it's \"x\"`", "it's \"x\"")]
    [InlineData("\uFEFFnot a line\nA: colon", "colon")]
    [InlineData("A=first\nA=last", "last")]
    [InlineData("A=${B}!\nB=later", "later!")]
    [InlineData("A=${UNSET:-${OUTER}}", "outer")]
    [InlineData("A=${OUTER:+yes}${UNSET:+no}", "yes")]
    [InlineData("A=<$A>", "<>")]
    [InlineData("A=\"one\ftwo\u2028\"", "one\ftwo\u2028")]
    [InlineData("A=\u00a0'#'", "#")]
    [InlineData("A=\"one\\ntwo", "\"one\ntwo")]
    [InlineData("A=$OUTERé", "outeré")]
    public void A_file_is_read_as_nx_reads_it(string text, string value)
    {
        using var folder = new TempFolder().Write(".env", text);
        Assert.Equal(value, DotEnv.Load([folder[".env"]], new Dictionary<string, string> { ["OUTER"] = "outer" })["A"]);
    }

    [Fact]
    public void A_name_outside_ascii_is_skipped()
    {
        using var folder = new TempFolder().Write(".env", "é=1");
        Assert.Empty(DotEnv.Load([folder[".env"]], new Dictionary<string, string>()));
    }
}
