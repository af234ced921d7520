using FactoryTD.Wfc.Sets;

namespace FactoryTD.Wfc.Search;

internal sealed partial class Sweep<TSet>
{
    private const int LargestPatchRadius = 64;

    /// <summary>Patches may cover as many slots as have been swept, and this many more. Past that, the full search is faster alone.</summary>
    private const int PatchAllowance = 4096;

    private short[] patchPlan = [];
    private Solver? patcher;
    private long patched;

    public long Backtracks { get; private set; }

    public long Restarts { get; private set; }

    /// <summary>Changes the rows above a dead end, over a wider patch each time. Moves x to where narrowing must resume.</summary>
    private bool TryMend(ref int x, int y)
    {
        var allowance = Math.Min(PatchAllowance + (long)y * grid.Width, solver.WorkLimit - runs.Slots);
        var radius = 2;
        for (var tries = 0; tries < solver.RestartLimit && radius <= LargestPatchRadius && patched < allowance; tries++, radius += radius / 2)
        {
            // The slots that led to the dead end lie mostly to its right, where the pass came from.
            var (left, top, right) = (Math.Max(0, x - radius / 2), Math.Max(0, y - radius / 2), Math.Min(grid.Width - 1, x + radius));
            if (TryPatch(new TileRect(left, top, right - left + 1, y - top + 1)))
            {
                x = right;
                return true;
            }
        }

        return false;
    }

    /// <summary>Solves a patch again inside a frame of its neighbours. Its last row is the one that did not fit, and is solved only as proof.</summary>
    private bool TryPatch(TileRect patch)
    {
        var frame = patch.Grow(1).Intersect(new TileRect(0, 0, grid.Width, patch.Bottom));
        patcher ??= new Solver(solver.Rules) { RestartLimit = 0, Sweeps = false };
        patcher.BacktrackDepth = solver.BacktrackDepth;
        Pose(patcher, patch, frame);

        var result = patcher.Solve(random.Next());
        (patched, Backtracks, Restarts) = (patched + frame.Width * frame.Height, Backtracks + result.Backtracks, Restarts + 1);
        for (var y = patch.Y; y < patch.Bottom - 1 && result.Solved; y++)
        {
            patcher.Row(y - frame.Y).CopyTo(grid.Solution.AsSpan(grid.Slot(frame.X, y)));
        }

        return result.Solved;
    }

    private void Pose(Solver problem, TileRect patch, TileRect frame)
    {
        patchPlan = Buffers.AtLeast(patchPlan, frame.Width * frame.Height);
        var index = 0;
        for (var y = frame.Y; y < frame.Bottom; y++)
        {
            for (var x = frame.X; x < frame.Right; x++)
            {
                var reopened = y == frame.Bottom - 1 || patch.Contains(x, y);
                patchPlan[index++] = Math.Max(Solver.Open, (reopened ? grid.Plan : grid.Solution)[grid.Slot(x, y)]);
            }
        }

        problem.Reset(frame.Width, frame.Height);
        problem.Lay(patchPlan.AsSpan(0, index));
        if (frame.Right > patch.Right && patchPlan[index - 1] == Solver.Open)
        {
            problem.RestrictToWords(frame.Width - 1, frame.Height - 1, Bits.Words(ref viable[patch.Right]));
        }

        while (!grid.Blank && --index >= 0)
        {
            if (patchPlan[index] == Solver.Open)
            {
                var (y, x) = Math.DivRem(index, frame.Width);
                problem.RestrictToWords(x, y, Bits.Words(ref foreseen[grid.Slot(frame.X + x, frame.Y + y)]));
            }
        }
    }
}
