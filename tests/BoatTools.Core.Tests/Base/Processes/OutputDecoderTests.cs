using System.Text;
using BoatTools.Processes;

namespace BoatTools.Tests.Processes;

public sealed class OutputDecoderTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(100)]
    public void UTF_8_comes_first_and_a_line_that_is_none_is_read_in_the_code_page(int piece)
    {
        var page = CodePagesEncodingProvider.Instance.GetEncoding(850);
        byte[] bytes = [.. "➜ Local 🚀\n"u8, .. page.GetBytes("Größe geändert\r\n"), .. "ü"u8, .. page.GetBytes(" Ô")];
        var decoder = new OutputDecoder(page);
        Assert.Equal("➜ Local 🚀\nGröße geändert\r\nü Ô", string.Concat(bytes.Chunk(piece).Append([]).Select(chunk => decoder.Decode(chunk))));
    }
}
