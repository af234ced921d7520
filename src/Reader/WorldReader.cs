using System.Collections.Concurrent;
using FactoryTD.Reader.Decoding;
using FactoryTD.Reader.Layout;

namespace FactoryTD.Reader;

/// <summary>
/// Reads any chunk or window of a world file without reading the rest. Several threads may read at once.
/// All that is read is checked against its checksum, so damage throws <see cref="WorldFileException"/> and is never taken for terrain.
/// </summary>
public sealed class WorldReader : IDisposable
{
    private readonly WorldBytes file;
    private readonly ChunkIndex index;
    private readonly ConcurrentStack<ChunkDecoder> decoders = new();

    private WorldReader(WorldBytes file, bool mayGrow)
    {
        this.file = file;
        var header = Header.Read(file);
        Info = header.Info;
        Order = ZOrder.OfChunks(Info);
        index = mayGrow && Footer.Find(file) is null ? new GrowingIndex(file, header) : new StoredIndex(file, Order.Count);
    }

    /// <summary>The world's size, recipe and names.</summary>
    public WorldInfo Info { get; }

    /// <summary>A hash of all that the world holds, in hexadecimal. It does not depend on how the file was made or compressed.</summary>
    public string Digest => Totals.Digest;

    /// <summary>The order in which the chunks stand in the file, which is the quickest in which to read them all.</summary>
    internal ZOrder Order { get; }

    /// <summary>Of the chunks that are there so far.</summary>
    internal WorldTotals Totals => index.Totals;

    /// <summary>The first so many chunks of <see cref="Order"/> can be read. Only an unfinished file lacks any.</summary>
    internal int ChunksReady => index.Count;

    internal bool IsComplete => ChunksReady == Order.Count;

    /// <summary>Opens a world file.</summary>
    /// <exception cref="WorldFileException">It is damaged, unfinished, or not a world file.</exception>
    /// <exception cref="IOException">It cannot be opened.</exception>
    public static WorldReader Open(string path) => Open(WorldBytes.Open(path), mayGrow: false);

    /// <summary>Opens a world that fills a stream, which must be able to seek.</summary>
    /// <param name="stream">The world's bytes, from position 0.</param>
    /// <param name="leaveOpen">Whether the stream stays open when the reader is disposed.</param>
    /// <exception cref="WorldFileException">It is damaged, unfinished, or not a world file.</exception>
    public static WorldReader Open(Stream stream, bool leaveOpen = false) => stream is { CanRead: true, CanSeek: true }
        ? Open(new WorldBytes(stream, "The world", leaveOpen), mayGrow: false)
        : throw new ArgumentException("The stream must be able to read and seek. Copy it to a MemoryStream or a file first.", nameof(stream));

    /// <summary>Reads one chunk.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The world has no such chunk.</exception>
    /// <exception cref="WorldFileException">The chunk is damaged.</exception>
    public Area ReadChunk(ChunkCoord chunk) => ReadChunk(chunk, null);

    /// <summary>Reads any rectangle of the world. It takes 12 bytes of memory a tile, and its props.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The window is empty, is not wholly inside the world, or has over 2^28 tiles.</exception>
    /// <exception cref="WorldFileException">A chunk under the window is damaged.</exception>
    public Area ReadWindow(TileRect window)
    {
        Area? spare = null;
        return AreaWindow.Read(Info, window, chunk => spare = ReadChunk(chunk, spare));
    }

    /// <summary>Closes the file.</summary>
    public void Dispose()
    {
        file.Dispose();
        while (decoders.TryPop(out var decoder))
        {
            decoder.Dispose();
        }
    }

    /// <summary>Opens a file that may still be being written. The reader keeps working when the run ends and renames the file.</summary>
    internal static WorldReader OpenGrowing(string path) => Open(WorldBytes.Open(path), mayGrow: true);

    /// <summary>Takes in the chunks that were written since the last look, and returns <see cref="ChunksReady"/>.</summary>
    internal int Refresh()
    {
        index.Refresh();
        return ChunksReady;
    }

    internal bool Has(ChunkCoord chunk) => Order.Contains(chunk) && Order.RankOf(chunk) < ChunksReady;

    /// <summary>Reads a chunk over an area that an earlier call returned, layers and list of props, if its size fits.</summary>
    internal Area ReadChunk(ChunkCoord chunk, Area? spare) => Decode(chunk, (decoder, offset) =>
    {
        var record = ChunkRecord.Read(file, offset);
        return record?.Summary.Chunk == chunk ? decoder.Decode(record, spare) : null;
    });

    /// <summary>Reads a few hundred bytes, and leaves the chunk's tiles alone.</summary>
    internal ChunkOverview ReadOverview(ChunkCoord chunk) => Decode(chunk, (decoder, offset) =>
    {
        var summary = ChunkSummary.Parse(file.ReadRecord(offset, RecordKind.Summary));
        return summary?.Chunk == chunk ? decoder.DecodeOverview(summary) : null;
    });

    private static WorldReader Open(WorldBytes file, bool mayGrow)
    {
        try
        {
            return new WorldReader(file, mayGrow);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private T Decode<T>(ChunkCoord chunk, Func<ChunkDecoder, long, T?> read)
        where T : class
    {
        _ = Info.BoundsOf(chunk);
        if (!Has(chunk))
        {
            throw new ArgumentOutOfRangeException(nameof(chunk), Invariant($"Chunk ({chunk.X}, {chunk.Y}) has not been written yet."));
        }

        var offset = index.OffsetOf(Order.RankOf(chunk));
        var decoder = decoders.TryPop(out var idle) ? idle : new ChunkDecoder(Info);
        try
        {
            return read(decoder, offset) ?? throw file.Damage(offset, chunk, "fails its checksum");
        }
        catch (Exception error) when (Malformed.Is(error))
        {
            throw file.Damage(offset, chunk, "cannot be unpacked", error);
        }
        finally
        {
            decoders.Push(decoder);
        }
    }
}
