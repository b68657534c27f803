using System.Text;
using System.Text.Unicode;
using BoatTools.Diagnostics;

namespace BoatTools.Files;

/// <summary>Text with the encoding that it was saved in, byte-order mark included.</summary>
internal sealed record TextFile(string Text, Encoding Encoding)
{
    public static readonly Encoding PlainUtf8 = new UTF8Encoding(false);

    public static Encoding EncodingOf(byte[] bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        [not 0, 0, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: false),
        [0, not 0, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: false),
        _ => PlainUtf8,
    };

    /// <summary>Null for a binary file: one that would not survive being read as text and written again.</summary>
    public static TextFile? TryDecode(byte[] bytes)
    {
        var encoding = EncodingOf(bytes);
        var file = new TextFile(encoding.GetString(bytes.AsSpan(encoding.Preamble.Length)), encoding);
        return !file.Text.Contains('\0') && file.Encode().AsSpan().SequenceEqual(bytes) ? file : null;
    }

    public static TextFile Decode(byte[] bytes, string path)
    {
        var encoding = EncodingOf(bytes);
        var content = bytes.AsSpan(encoding.Preamble.Length);
        var text = encoding.GetString(content);
        if (encoding is UTF8Encoding && !Utf8.IsValid(content))
        {
            var at = new LineMap(path, text).At(text.IndexOf('\uFFFD', StringComparison.Ordinal));
            var fault = new Fault(at, "This character is not valid UTF-8. Save the file as UTF-8 or UTF-16.");
            throw new BoatException(fault);
        }

        return new TextFile(text, encoding);
    }

    public byte[] Encode() => [.. Encoding.Preamble, .. Encoding.GetBytes(Text)];
}
