using FactoryTD.Reader.Layout;
using FactoryTD.Storage.Encoders;

namespace FactoryTD.Scaling;

/// <summary>Stands in for the generator: hands out a few ready chunks again and again, under the coordinates that are asked for.</summary>
internal sealed class Replay(WorldInfo world, (ChunkSummary Summary, byte[] Tiles)[] ready) : IChunkSource
{
    public WorldInfo Info => world;

    /// <summary>With the chunks of the world's first 1024 x 1024 tiles, which have a real world's size.</summary>
    public static IChunkSource Open(string recipe)
    {
        var source = GeneratorSource.Open(recipe);
        using var maker = new RegionMaker(source);
        var chunks = maker.Make(new RegionPlan(source.Info, 1024)[0], default).Select(bytes => ChunkRecord.Check(bytes)!);
        return new Replay(source.Info, [.. chunks.Select(chunk => (chunk.Summary, Record.Frame(RecordKind.Tiles, chunk.Tiles.Span)))]);
    }

    /// <summary>With chunks that hold nothing, so that millions pass in a minute.</summary>
    public static IChunkSource Empty(WorldInfo world) =>
        new Replay(world, [(new ChunkSummary(default, new byte[16], 0, 0, default), Record.Frame(RecordKind.Tiles, []))]);

    public IChunkSource Fork() => this;

    public void LoadRegion(TileRect region, CancellationToken cancel)
    {
    }

    public Area CutChunk(ChunkCoord chunk) => throw new NotSupportedException("A replay has records, and no tiles.");

    public byte[] PackChunk(ChunkCoord chunk, ChunkEncoder encoder)
    {
        var (summary, tiles) = ready[(chunk.X + 4 * chunk.Y) % ready.Length];
        var moved = Record.Frame(RecordKind.Summary, (ref writer) =>
            writer.WriteValue(new object[] { chunk.X, chunk.Y, summary.Hash.ToArray(), summary.Solves, summary.Fallbacks, summary.Overview.ToArray() }));
        return [.. moved, .. tiles];
    }
}
