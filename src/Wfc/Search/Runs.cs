using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FactoryTD.Wfc.Search;

/// <summary>Columns <paramref name="Left"/> to <paramref name="Right"/> of a row, both included.</summary>
internal readonly record struct Run(int Left, int Right);

/// <summary>The stretches of slots that are to be solved, row by row, so that nothing else has to visit the others.</summary>
internal sealed class Runs(Grid grid)
{
    private Run[] runs = new Run[64];
    private int[] firsts = [];

    /// <summary>How many slots the runs hold.</summary>
    public int Slots { get; private set; }

    /// <summary>From left to right.</summary>
    public ReadOnlySpan<Run> InRow(int y) => runs.AsSpan(firsts[y], firsts[y + 1] - firsts[y]);

    /// <summary>Slots to be solved are negative in the plan, so a run starts or ends wherever the sign bit changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find()
    {
        firsts = Buffers.AtLeast(firsts, grid.Height + 1);
        var (count, slots, lanes) = (0, 0, Vector256<short>.Count);
        for (var y = 0; y < grid.Height; y++)
        {
            var (row, left, inside) = (grid.Slot(0, y), 0, 0U);
            for (var x = 0; x <= grid.Width; x += lanes)
            {
                // The absent slot after each row ends its last run.
                var signs = Vector256.Create(grid.Plan, row + x).ExtractMostSignificantBits();
                for (var changes = (signs ^ (signs << 1 | inside)) & (1U << Math.Min(lanes, grid.Stride - x)) - 1; changes != 0; changes &= changes - 1)
                {
                    var column = x + BitOperations.TrailingZeroCount(changes);
                    inside ^= 1;
                    if (inside != 0)
                    {
                        left = column;
                        continue;
                    }

                    if (count == runs.Length)
                    {
                        Array.Resize(ref runs, count * 2);
                    }

                    runs[count++] = new Run(left, column - 1);
                    slots += column - left;
                }
            }

            firsts[y + 1] = count;
        }

        Slots = slots;
    }
}
