using FactoryTD;
using FactoryTD.Generation;

/// <summary>Keeps the three by three chunks around the player, and makes new ones in the background.</summary>
internal sealed class ChunkCache(WorldGenerator world) : IDisposable
{
    // A generator keeps working memory, so each thread has a fork of its own.
    private readonly ThreadLocal<WorldGenerator> generators = new(world.Fork);
    private Dictionary<ChunkCoord, Task<Area>> chunks = [];

    public WorldInfo Info => world.Info;

    /// <summary>The player's own chunk. One that was dropped comes back the same, so nothing needs saving.</summary>
    public Task<Area> MoveTo(ChunkCoord player)
    {
        var near =
            from y in Enumerable.Range(player.Y - 1, 3)
            from x in Enumerable.Range(player.X - 1, 3)
            where x >= 0 && y >= 0 && x < Info.ChunksWide && y < Info.ChunksHigh
            select new ChunkCoord(x, y);
        chunks = near.ToDictionary(place => place, place => chunks.GetValueOrDefault(place) ?? Task.Run(() => generators.Value!.GenerateChunk(place)));
        return chunks[player];
    }

    public void Dispose()
    {
        Task.WaitAll(chunks.Values);
        generators.Dispose();
    }
}
