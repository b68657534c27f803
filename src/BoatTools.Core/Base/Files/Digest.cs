using System.Buffers;
using System.Security.Cryptography;
using System.Text;

namespace BoatTools.Files;

/// <summary>SHA-256, as lower-case hexadecimal text.</summary>
internal static class Digest
{
    // Setting one up costs more than hashing a small file.
    [ThreadStatic]
    private static IncrementalHash? _hasher;

    public static string Of(ReadOnlySpan<byte> bytes)
    {
        _hasher ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        _hasher.AppendData(bytes);
        return Hex(_hasher.GetHashAndReset());
    }

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    /// <summary>No path, variable or argument can hold the separator, so different lists never read alike.</summary>
    public static string Of(IEnumerable<string> parts) => Of(string.Join('\0', parts));

    public static string OfFile(string path)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        var buffer = ArrayPool<byte>.Shared.Rent(1 << 17);
        var hasher = _hasher ?? IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

        // If a read fails, the half-fed hasher must not be used again.
        _hasher = null;
        long position = 0;
        var count = RandomAccess.Read(file, buffer, position);
        while (count > 0)
        {
            hasher.AppendData(buffer, 0, count);
            position += count;
            count = RandomAccess.Read(file, buffer, position);
        }

        ArrayPool<byte>.Shared.Return(buffer);
        _hasher = hasher;
        return Hex(hasher.GetHashAndReset());
    }

    public static string Hex(byte[] hash) => Convert.ToHexString(hash).ToLowerInvariant();
}
