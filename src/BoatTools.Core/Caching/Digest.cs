using System.Security.Cryptography;
using System.Text;

namespace BoatTools.Caching;

/// <summary>SHA-256, as lower-case hexadecimal text.</summary>
internal static class Digest
{
    public static string Of(ReadOnlySpan<byte> bytes) => Hex(SHA256.HashData(bytes));

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    /// <summary>No path, variable or argument can hold the separator, so different lists never read alike.</summary>
    public static string Of(IEnumerable<string> parts) => Of(string.Join('\0', parts));

    public static string OfFile(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        return Hex(SHA256.HashData(stream));
    }

    public static string Hex(byte[] hash) => Convert.ToHexString(hash).ToLowerInvariant();
}
