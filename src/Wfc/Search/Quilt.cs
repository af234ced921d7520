namespace FactoryTD.Wfc.Search;

/// <summary>
/// The last resort for a blank grid. Lines that must run on for ever, such as rivers, can leave a large periodic grid with
/// loose ends too far apart for restarts to join. So this starts from a solution, one variant everywhere, and solves
/// overlapping blocks of it again. A block that fails stays as it was, so the grid is a solution throughout.
/// </summary>
internal sealed class Quilt(Solver solver, Grid grid)
{
    private const int BlockSide = 24, BlockStep = 16;

    /// <summary>Choices for each slot of a block.</summary>
    private const int Patience = 4;

    /// <summary>How far the failed blocks may outnumber the others. Past that, the grid would come out mostly plain.</summary>
    private const int FailureMargin = 32;

    private readonly Solver patcher = new(solver.Rules) { RestartLimit = 4, WorkLimit = Patience * BlockSide * BlockSide };
    private readonly short[] slots = new short[(BlockSide + 2) * (BlockSide + 2)];

    public bool TryFill(ulong seed, SlotOrder order, CancellationToken cancel)
    {
        var rules = solver.Rules;
        var plain = Enumerable.Range(0, rules.Count)
            .Where(variant => rules.Allows(variant, Side.Right, variant) && rules.Allows(variant, Side.Below, variant))
            .OrderByDescending(variant => rules.Weights[variant]).FirstOrDefault(-1);
        if (plain < 0 || Math.Min(grid.Width, grid.Height) <= BlockSide)
        {
            return false;
        }

        grid.Solution.AsSpan(0, grid.Length).Fill((short)plain);
        var surplus = 0;
        for (var top = 0; top < grid.Height; top += BlockStep)
        {
            for (var left = 0; left < grid.Width && surplus > -FailureMargin; left += BlockStep)
            {
                surplus += TryBlock(new TileRect(left, top, BlockSide, BlockSide), Hash.Of(seed, left, top), order, cancel) ? 1 : -1;
            }
        }

        return surplus > 0;
    }

    private bool TryBlock(TileRect block, ulong seed, SlotOrder order, CancellationToken cancel)
    {
        var frame = block.Grow(1);
        for (var index = 0; index < slots.Length; index++)
        {
            var (x, y) = (frame.X + index % frame.Width, frame.Y + index / frame.Width);
            slots[index] = SlotAt(x, y) is not (>= 0 and var slot) ? Solver.Absent : block.Contains(x, y) ? Solver.Open : grid.Solution[slot];
        }

        patcher.Reset(frame.Width, frame.Height);
        patcher.Lay(slots);
        if (!patcher.Solve(seed, order, cancel).Solved)
        {
            return false;
        }

        for (var index = 0; index < slots.Length; index++)
        {
            var (y, x) = Math.DivRem(index, frame.Width);
            if (slots[index] == Solver.Open)
            {
                grid.Solution[SlotAt(frame.X + x, frame.Y + y)] = (short)patcher[x, y];
            }
        }

        return true;
    }

    /// <summary>-1 beyond an edge that does not wrap.</summary>
    private int SlotAt(int x, int y) =>
        grid.Periodic ? grid.Slot((x + grid.Width) % grid.Width, (y + grid.Height) % grid.Height)
        : (uint)x < grid.Width && (uint)y < grid.Height ? grid.Slot(x, y)
        : -1;
}
