using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace BoatTools.Processes;

/// <summary>
/// Turns what a program writes into text. On Windows, some programs write UTF-8 and others a code page, in one and the
/// same pipe. So a line is taken for UTF-8 until it proves to be none.
/// </summary>
/// <param name="codePage">For such a line. Without one, only its bad bytes are lost.</param>
internal sealed class OutputDecoder(Encoding? codePage)
{
    private readonly Decoder _fallback = (codePage ?? Encoding.UTF8).GetDecoder();
    private byte[] _unfinished = [];
    private bool _isInOtherLine;

    public static OutputDecoder ForThisSystem() => new(OperatingSystem.IsWindows() ? CodePageOfConsole() : null);

    /// <param name="piece">The next bytes, which may end inside a character. None marks the end.</param>
    public string Decode(ReadOnlySpan<byte> piece)
    {
        var isLast = piece.IsEmpty;
        var bytes = _unfinished.Length == 0 ? piece : [.. _unfinished, .. piece];
        _unfinished = [];

        var text = ArrayPool<char>.Shared.Rent(bytes.Length + 4);
        var length = 0;
        while (!bytes.IsEmpty)
        {
            length += _isInOtherLine
                ? TakeRestOfLine(ref bytes, text.AsSpan(length), isLast)
                : TakeUtf8(ref bytes, text.AsSpan(length), isLast);
        }

        var result = new string(text, 0, length);
        ArrayPool<char>.Shared.Return(text);
        return result;
    }

    // A host that sets the console to UTF-8 does not change what older programs write to a pipe.
    private static Encoding? CodePageOfConsole()
    {
        var page = GetConsoleOutputCP();
        var isOfNoUse = page == 0 || page == Encoding.UTF8.CodePage;
        return CodePagesEncodingProvider.Instance.GetEncoding(isOfNoUse ? GetOEMCP() : page);
    }

    private int TakeUtf8(ref ReadOnlySpan<byte> bytes, Span<char> text, bool isLast)
    {
        var status = Utf8.ToUtf16(bytes, text, out var read, out var written, replaceInvalidSequences: false, isLast);
        bytes = bytes[read..];
        _isInOtherLine = status == OperationStatus.InvalidData;
        if (status == OperationStatus.NeedMoreData)
        {
            _unfinished = bytes.ToArray();
            bytes = [];
        }

        return written;
    }

    private int TakeRestOfLine(ref ReadOnlySpan<byte> bytes, Span<char> text, bool isLast)
    {
        var lineEnd = bytes.IndexOf((byte)'\n');
        _isInOtherLine = lineEnd < 0;
        var line = _isInOtherLine ? bytes : bytes[..(lineEnd + 1)];
        bytes = bytes[line.Length..];
        return _fallback.GetChars(line, text, flush: isLast);
    }

    [DllImport("kernel32")]
    private static extern int GetConsoleOutputCP();

    [DllImport("kernel32")]
    private static extern int GetOEMCP();
}
