using System.Collections.Concurrent;
using FactoryTD.Reader;

namespace FactoryTD.Export.Pictures;

/// <summary>Visits the chunks under a window on all cores, and reports the tiles done.</summary>
internal sealed class ChunkSweep(WorldReader reader, IProgress<long>? progress, CancellationToken cancel)
{
    private long done;

    public WorldReader Reader => reader;

    public WorldInfo World => reader.Info;

    /// <summary>Calls back with each chunk, which holds only for that call.</summary>
    public void Chunks(TileRect window, Action<Area> visit, bool inOrder = false)
    {
        var spares = new ConcurrentStack<Area>();
        Places(window, inOrder: inOrder, visit: place =>
        {
            var chunk = reader.ReadChunk(place, spares.TryPop(out var spare) ? spare : null);
            visit(chunk);
            spares.Push(chunk);
        });
    }

    public void Places(TileRect window, Action<ChunkCoord> visit, bool inOrder = false)
    {
        var options = new ParallelOptions { CancellationToken = cancel, MaxDegreeOfParallelism = inOrder ? 1 : Environment.ProcessorCount };
        Parallel.ForEach(window.Intersect(World.Bounds).Chunks(), options, place =>
        {
            visit(place);
            progress?.Report(Interlocked.Add(ref done, World.BoundsOf(place).Intersect(window).Tiles));
        });
    }
}
