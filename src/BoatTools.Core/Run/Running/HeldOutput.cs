using System.Text;
using BoatTools.Logging;

namespace BoatTools.Running;

/// <summary>Where the output of a run's steps waits: in memory while there is little of it, and else on disk.</summary>
/// <param name="folder">Makes the folder for it. The system's temporary one may itself be memory.</param>
internal sealed class HeldOutputs(Func<string> folder)
{
    private const int CharactersInMemory = 8 << 20;

    private long _characters;

    public bool TryReserve(int characters)
    {
        if (Interlocked.Add(ref _characters, characters) <= CharactersInMemory)
        {
            return true;
        }

        Free(characters);
        return false;
    }

    public void Free(long characters) => Interlocked.Add(ref _characters, -characters);

    public FileStream CreateFile() =>
        new(
            Path.Join(folder(), $"{Guid.NewGuid():N}.staged"),
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.Delete,
            bufferSize: 0,
            FileOptions.DeleteOnClose);
}

/// <summary>The output of one step that is held back.</summary>
internal sealed class HeldOutput(HeldOutputs all) : IDisposable
{
    private const int HeaderSize = 5;

    private readonly List<OutputChunk> _before = [];
    private readonly List<OutputChunk> _after = [];
    private FileStream? _file;
    private long _length;
    private bool _isDiskOfNoUse;

    public void Add(OutputKind kind, string text)
    {
        if (_file is null && !_isDiskOfNoUse && all.TryReserve(text.Length))
        {
            _before.Add(new OutputChunk(kind, text));
        }
        else if (_isDiskOfNoUse || !TryWrite(kind, text))
        {
            _isDiskOfNoUse = true;
            _after.Add(new OutputChunk(kind, text));
        }
    }

    /// <summary>Writes all of it, in order, and lets go of it.</summary>
    public void MoveTo(Output destination)
    {
        foreach (var (kind, text) in _before.Concat(FromFile()).Concat(_after))
        {
            destination.Write(kind, text);
        }

        Dispose();
    }

    public void Dispose()
    {
        all.Free(_before.Sum(chunk => (long)chunk.Text.Length));
        _before.Clear();
        _after.Clear();
        _file?.Dispose();
        _file = null;
    }

    private bool TryWrite(OutputKind kind, string text)
    {
        var record = new byte[HeaderSize + Encoding.UTF8.GetByteCount(text)];
        record[0] = (byte)kind;
        BitConverter.TryWriteBytes(record.AsSpan(1), Encoding.UTF8.GetBytes(text, record.AsSpan(HeaderSize)));
        try
        {
            (_file ??= all.CreateFile()).Write(record);
            _length += record.Length;
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private IEnumerable<OutputChunk> FromFile()
    {
        if (_file is null)
        {
            yield break;
        }

        _file.Position = 0;
        using var reader = new BinaryReader(new BufferedStream(_file, 1 << 16));
        for (long position = 0; position < _length;)
        {
            var (kind, bytes) = ((OutputKind)reader.ReadByte(), reader.ReadBytes(reader.ReadInt32()));
            position += HeaderSize + bytes.Length;
            yield return new OutputChunk(kind, Encoding.UTF8.GetString(bytes));
        }
    }
}
