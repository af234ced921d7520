using FactoryTD.Generation;
using FactoryTD.Recipes;

namespace FactoryTD.Workers;

/// <summary>The real generator, as a worker sees it.</summary>
internal sealed class GeneratorSource(WorldGenerator generator) : IChunkSource
{
    public WorldInfo Info => generator.Info;

    /// <param name="recipe">As JSON.</param>
    public static IChunkSource Open(string recipe) => new GeneratorSource(new WorldGenerator(Recipe.Parse(recipe)));

    public IChunkSource Fork() => new GeneratorSource(generator.Fork());

    public void LoadRegion(TileRect region, CancellationToken cancel) => generator.LoadRegion(region, cancel);

    public Area CutChunk(ChunkCoord chunk) => generator.CutChunk(chunk);
}
