using FactoryTD.Storage;

namespace FactoryTD.Workers;

/// <summary>Generates and packs regions on the calling thread: all that a worker does, without the actor.</summary>
internal sealed class RegionMaker(IChunkSource source) : IDisposable
{
    private readonly ChunkEncoder encoder = new();

    /// <summary>The records of the region's chunks, in order.</summary>
    public IEnumerable<byte[]> Make(Region region, CancellationToken cancel)
    {
        var order = ZOrder.OfChunks(source.Info);
        source.LoadRegion(region.Bounds, cancel);
        for (var rank = region.FirstChunk; rank < region.EndChunk; rank++)
        {
            cancel.ThrowIfCancellationRequested();
            yield return source.PackChunk(order.At(rank), encoder);
        }
    }

    public void Dispose() => encoder.Dispose();
}
