using System.Buffers.Binary;

namespace FactoryTD.Reader.Layout;

/// <summary>A record of 64-bit offsets: those of chunks in an index page, and those of index pages in a directory page.</summary>
internal sealed class Page
{
    /// <summary>Each page but the last of its kind has this many.</summary>
    public const int Entries = 256;

    public const int FullBytes = Record.FrameBytes + Entries * sizeof(long);

    private readonly ReadOnlyMemory<byte> body;

    private Page(int number, ReadOnlyMemory<byte> body) => (Number, this.body) = (number, body);

    public int Number { get; }

    public long this[int entry] => BinaryPrimitives.ReadInt64BigEndian(body.Span[(entry * sizeof(long))..]);

    /// <summary>How many pages so many entries take.</summary>
    public static int CountFor(int entries) => (entries + Entries - 1) / Entries;

    public static byte[] Frame(RecordKind kind, IReadOnlyList<long> offsets)
    {
        var body = new byte[offsets.Count * sizeof(long)];
        for (var entry = 0; entry < offsets.Count; entry++)
        {
            BinaryPrimitives.WriteInt64BigEndian(body.AsSpan(entry * sizeof(long)), offsets[entry]);
        }

        return Record.Frame(kind, body);
    }

    /// <summary>Reads the page with the given number, of those that hold <paramref name="total"/> entries between them.</summary>
    public static Page Read(WorldBytes file, long offset, RecordKind kind, int number, int total) =>
        file.ReadRecord(offset, kind) is { } record && record.Length == Record.FrameBytes + Math.Min(Entries, total - number * Entries) * sizeof(long)
            ? new Page(number, Record.BodyOf(record))
            : throw file.Damage(offset, "a page of the index fails its checksum");
}
