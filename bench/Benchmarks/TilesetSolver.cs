using BenchmarkDotNet.Attributes;
using FactoryTD.Wfc;

namespace FactoryTD.Benchmarks;

/// <summary>The time for each cell of a 256 x 256 grid, with the example tilesets, in each slot order.</summary>
[MemoryDiagnoser]
public class TilesetSolver
{
    private const int Side = 256;

    private Solver solver = null!;
    private ulong seed;

    [Params("pipes", "isles")]
    public string Set { get; set; } = "";

    [ParamsAllValues]
    public SlotOrder Order { get; set; }

    [GlobalSetup]
    public void Read()
    {
        using var file = typeof(TilesetSolver).Assembly.GetManifestResourceStream(Set)!;
        solver = new Solver(Tileset.Read(file).Rules);
    }

    [Benchmark(OperationsPerInvoke = Side * Side)]
    public void Solve()
    {
        solver.Reset(Side, Side);
        if (solver.Solve(seed++, Order) is { Solved: false } failure)
        {
            throw new InvalidOperationException(failure.ToString());
        }
    }
}
