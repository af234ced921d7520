using MessagePack;

namespace FactoryTD.Reader.Layout;

/// <summary>What is summed over the chunks of a world.</summary>
internal sealed record WorldTotals(string Digest, long Solves, long Fallbacks);

/// <summary>The last record of a finished file, which has a fixed size.</summary>
internal sealed record Footer(long DirectoryOffset, long HeaderCopyOffset, WorldTotals Totals)
{
    public const int Bytes = Record.FrameBytes + 1 + 4 * 9 + 2 + DigestLetters;

    private const int DigestLetters = 32;

    /// <summary>The file's footer, or null if it does not end in a sound one.</summary>
    public static Footer? Find(WorldBytes file)
    {
        if (file.ReadRecord(file.Length - Bytes, RecordKind.Footer) is not { Length: Bytes } record)
        {
            return null;
        }

        try
        {
            var reader = new MessagePackReader(Record.BodyOf(record));
            return reader.ReadFields(5, (ref fields) =>
                new Footer(fields.ReadInt64(), fields.ReadInt64(), new WorldTotals(fields.ReadText(), fields.ReadInt64(), fields.ReadInt64())));
        }
        catch (Exception error) when (Malformed.Is(error))
        {
            return null;
        }
    }

    public byte[] ToRecord() => Record.Frame(RecordKind.Footer, (ref writer) =>
    {
        writer.WriteArrayHeader(5);
        writer.WriteUInt64((ulong)DirectoryOffset);
        writer.WriteUInt64((ulong)HeaderCopyOffset);
        writer.Write(Totals.Digest);
        writer.WriteUInt64((ulong)Totals.Solves);
        writer.WriteUInt64((ulong)Totals.Fallbacks);
    });
}
