using BenchmarkDotNet.Attributes;
using FactoryTD.Generation.Relief;
using FactoryTD.Recipes;
using FactoryTD.Wfc;

namespace FactoryTD.Benchmarks;

/// <summary>One solve with the default terrain modules over four levels, in each slot order.</summary>
[MemoryDiagnoser]
public class TerrainSolver
{
    private const int CellSide = 80;
    private const int Levels = 4;

    private readonly ModuleSet modules = new(Recipe.FromPreset("plateaus", "1").Settings.Relief.Modules, Levels);
    private readonly short[] slots = new short[CellSide * CellSide];
    private readonly List<(int X, int Y, VariantSet Variants)> bands = [];
    private readonly Solver solver;
    private ulong seed;

    public TerrainSolver()
    {
        solver = new Solver(modules.Rules);
        for (var slot = 0; slot < slots.Length; slot++)
        {
            var (y, x) = Math.DivRem(slot, CellSide);
            var near = Enumerable.Range(0, 16).Select(tile => ProposedLevel(x - 2 + tile % 4, y - 2 + tile / 4)).ToArray();
            var (low, high) = (near.Min(), near.Max());
            slots[slot] = low == high ? (short)modules.Flat(low) : Solver.Open;
            if (low < high)
            {
                bands.Add((x, y, modules.Rules.Where(variant => modules.Variants[variant].Lowest >= low && modules.Variants[variant].Highest <= high)));
            }
        }
    }

    [ParamsAllValues]
    public SlotOrder Order { get; set; }

    /// <summary>As for a wild cell: 80 x 80 slots, flat but for bands along the contours of four knolls and hollows.</summary>
    [Benchmark]
    public void Guided()
    {
        solver.Reset(CellSide, CellSide);
        solver.Lay(slots);
        foreach (var (x, y, variants) in bands)
        {
            solver.Restrict(x, y, variants);
        }

        Solve();
    }

    /// <summary>As for a battlefield: all slots open but for a flat one in the middle.</summary>
    [Benchmark]
    [Arguments(16)]
    [Arguments(64)]
    public void Unguided(int side)
    {
        solver.Reset(side, side);
        solver.Pin(side / 2, side / 2, modules.Flat(1));
        Solve();
    }

    private static int ProposedLevel(int x, int y) =>
        (Math.Sin(x * Math.Tau / CellSide) * Math.Sin(y * Math.Tau / CellSide)) switch { > 0.93 => 3, > 0.6 => 2, < -0.6 => 0, _ => 1 };

    private void Solve()
    {
        if (solver.Solve(seed++, Order) is { Solved: false } failure)
        {
            throw new InvalidOperationException(failure.ToString());
        }
    }
}
