using FactoryTD.Storage;

namespace FactoryTD.Workers;

/// <summary>A generator of one world, for one thread.</summary>
internal interface IChunkSource
{
    WorldInfo Info { get; }

    /// <summary>Another for another thread. This may be called from any thread.</summary>
    IChunkSource Fork();

    /// <summary>Does the work for the chunks of a region.</summary>
    void LoadRegion(TileRect region, CancellationToken cancel);

    /// <summary>A chunk of the loaded region, valid until the next call.</summary>
    Area CutChunk(ChunkCoord chunk);

    /// <summary>The records of a chunk of the loaded region. A source that has them ready need not cut and encode it.</summary>
    byte[] PackChunk(ChunkCoord chunk, ChunkEncoder encoder) => encoder.Encode(CutChunk(chunk));
}
