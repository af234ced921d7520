using System.Runtime.CompilerServices;
using FactoryTD.Wfc.Sets;

namespace FactoryTD.Wfc.Search;

/// <summary>
/// Scan order for a grid with no pins that does not wrap, where propagation can be confined to one row: a pass from the
/// right finds what each slot can take, and a pass from the left then chooses and cannot fail. Neither has a queue, a
/// trail or a branch that is hard to predict. Where no row fits below the last, the full search mends a small patch.
/// </summary>
internal sealed class Sweep<TSet>(Solver solver, Grid grid, Domains<TSet> domains)
    where TSet : unmanaged, IBits<TSet>
{
    private const int LargestPatchRadius = 64;

    /// <summary>Patches may cover as many slots as have been swept, and this many more. Past that, the full search is faster alone.</summary>
    private const int PatchAllowance = 4096;

    /// <summary>For each slot of the row, the variants that fit the one above and leave a way to the right edge.</summary>
    private TSet[] viable = [];

    private short[] plan = [];
    private Solver? patcher;
    private Rng random;
    private long patched;

    public long Backtracks { get; private set; }

    public long Restarts { get; private set; }

    /// <summary>Fills the grid's solution, unless the rules need more foresight than one row. Failure proves nothing.</summary>
    public bool TryFill(ulong seed, CancellationToken cancel)
    {
        (random, patched, Backtracks, Restarts) = (new Rng(seed), 0, 0, 0);
        viable = Buffers.AtLeast(viable, grid.Width);
        for (var y = 0; y < grid.Height; y++)
        {
            cancel.ThrowIfCancellationRequested();
            for (var x = grid.Width - 1; (x = Narrow(x, y)) >= 0;)
            {
                if (y == 0 || !TryMend(ref x, y))
                {
                    return false;
                }
            }

            Choose(grid.Solution.AsSpan(grid.Slot(0, y), grid.Width));
        }

        return true;
    }

    /// <summary>Works out the viable sets leftwards from a column. Returns the column in which nothing is viable, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Narrow(int x, int y)
    {
        var (rules, row) = (domains, viable);
        var above = grid.Solution.AsSpan(grid.Slot(0, y - 1), grid.Width);
        var allowed = x == grid.Width - 1 ? rules.All : rules.Of(row[x + 1]).Left;
        for (; x >= 0; x--)
        {
            var domain = y == 0 ? allowed : allowed & rules.Beside(above[x], Side.Below);
            if (domain.IsEmpty)
            {
                break;
            }

            row.At(x) = domain;
            allowed = rules.Of(domain).Left;
        }

        return x;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(Span<short> solution)
    {
        var (rules, row, stream) = (domains, viable, random);
        var allowed = rules.All;
        for (var x = 0; x < solution.Length; x++)
        {
            var variant = rules.Roll(row.At(x) & allowed, (uint)stream.Next());
            solution[x] = (short)variant;
            allowed = rules.Beside(variant, Side.Right);
        }

        random = stream;
    }

    /// <summary>Changes the rows above a dead end, over a wider patch each time. Moves x to where narrowing must resume.</summary>
    private bool TryMend(ref int x, int y)
    {
        for (var (radius, tries) = (2, 0); radius <= LargestPatchRadius && tries < solver.RestartLimit; radius += radius / 2, tries++)
        {
            if (patched > PatchAllowance + (long)y * grid.Width)
            {
                return false;
            }

            // The slots that led to the dead end lie to its right, where the pass came from.
            var right = Math.Min(grid.Width - 1, x + radius);
            if (TryPatch(Math.Max(0, x - radius / 2), Math.Max(0, y - radius / 2), right, y))
            {
                x = right;
                return true;
            }
        }

        return false;
    }

    /// <summary>Solves the given columns again from row <paramref name="top"/> through row y, inside a frame of their neighbours.</summary>
    private bool TryPatch(int left, int top, int right, int y)
    {
        var (frameLeft, frameTop) = (Math.Max(0, left - 1), Math.Max(0, top - 1));
        var (width, height) = (Math.Min(grid.Width - 1, right + 1) - frameLeft + 1, y - frameTop + 1);
        plan = Buffers.AtLeast(plan, width * height);
        plan.AsSpan(0, width * height).Fill(Solver.Open);
        for (var row = frameTop; row < y; row++)
        {
            var line = plan.AsSpan((row - frameTop) * width, width);
            grid.Solution.AsSpan(grid.Slot(frameLeft, row), width).CopyTo(line);
            if (row >= top)
            {
                line.Slice(left - frameLeft, right - left + 1).Fill(Solver.Open);
            }
        }

        patcher ??= new Solver(solver.Rules) { RestartLimit = 0 };
        patcher.BacktrackDepth = solver.BacktrackDepth;
        patcher.Reset(width, height);
        patcher.Lay(plan.AsSpan(0, width * height));
        if (right + 1 < grid.Width)
        {
            patcher.RestrictToWords(width - 1, height - 1, Bits.Words(ref viable[right + 1]));
        }

        var result = patcher.Solve(random.Next());
        (patched, Backtracks, Restarts) = (patched + width * height, Backtracks + result.Backtracks, Restarts + 1);
        for (var row = top; row < y && result.Solved; row++)
        {
            patcher.Row(row - frameTop).CopyTo(grid.Solution.AsSpan(grid.Slot(frameLeft, row)));
        }

        return result.Solved;
    }
}
