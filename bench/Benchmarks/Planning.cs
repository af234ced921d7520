using BenchmarkDotNet.Attributes;
using FactoryTD.Generation;
using FactoryTD.Recipes;

namespace FactoryTD.Benchmarks;

/// <summary>What each node does before its first job. Nearly all of it is the island's landform.</summary>
public class Planning
{
    private Recipe recipe = null!;

    [Params(2048, 65536, 1 << 20)]
    public int Side { get; set; }

    [GlobalSetup]
    public void Read() => recipe = Recipe.Parse($$"""{"seed": 1, "width": {{Side}}, "height": {{Side}}}""");

    [Benchmark]
    public WorldGenerator Plan() => new(recipe);
}
