using BenchmarkDotNet.Attributes;
using FactoryTD.Generation.Worley;
using FactoryTD.Recipes;

namespace FactoryTD.Benchmarks;

/// <summary>The time to find 1,024 tiles' cell, distance to the edge and closest adjacent cell. Cutting the polygons is included.</summary>
public class Worley
{
    private const int Side = 512;
    private const int Blocks = 100;

    private WorleyKernel kernel = null!;
    private int[] samples = [];
    private int block;

    [Params("0", "8.5")]
    public string Roughness { get; set; } = "";

    [GlobalSetup]
    public void Prepare() =>
        kernel = new WorleyKernel(new CellGrid(Recipe.Parse("""{"width": 65536, "height": 65536}""").With("cells.roughness", Roughness).Settings, seed: 1));

    [Benchmark(OperationsPerInvoke = Side * Side / 1024)]
    public int Fill()
    {
        block = (block + 1) % (Blocks * Blocks);
        return kernel.Fill(new TileRect(block % Blocks * Side, block / Blocks * Side, Side, Side), ref samples).Count;
    }
}
