namespace FactoryTD.Generation.Cells;

/// <summary>
/// Looks for a short way round a border. Dropping each border that has a way round over strictly better ones never
/// parts the land, since the worst border of a ring is the only one that the ring can drop.
/// </summary>
internal sealed class Detours
{
    // A search asks for tiers, which start searches of their own, so each keeps its lists until it is done.
    private readonly Stack<List<Cell>> spare = [];

    /// <summary>Whether at most <paramref name="steps"/> borders, each better than this one, join its cells.</summary>
    public bool Exist(Border border, int steps, Func<Border, Border, bool> isBetter) =>
        Join(border.First, border.Second, steps, border, isBetter);

    /// <summary>Whether at most <paramref name="steps"/> borders that pass the test join two cells.</summary>
    public bool Join<T>(Cell one, Cell other, int steps, T state, Func<Border, T, bool> passes)
    {
        var (near, far) = (Rent(one), Rent(other));
        var (nearDone, farDone) = (0, 0);
        var found = false;

        // The two ends take turns, so neither looks further than half the steps.
        for (var step = 0; step < steps && !found; step++)
        {
            for (var end = near.Count; nearDone < end && !found; nearDone++)
            {
                found = Spread(near[nearDone], near, far, state, passes);
            }

            (near, far, nearDone, farDone) = (far, near, farDone, nearDone);
        }

        spare.Push(near);
        spare.Push(far);
        return found;
    }

    private static bool Spread<T>(Cell from, List<Cell> reached, List<Cell> goals, T state, Func<Border, T, bool> passes)
    {
        foreach (var border in from.Borders)
        {
            var next = border.Other(from);
            if (!Holds(reached, next) && passes(border, state))
            {
                if (Holds(goals, next))
                {
                    return true;
                }

                reached.Add(next);
            }
        }

        return false;
    }

    private static bool Holds(List<Cell> cells, Cell cell)
    {
        foreach (var held in cells)
        {
            if (held == cell)
            {
                return true;
            }
        }

        return false;
    }

    private List<Cell> Rent(Cell start)
    {
        var cells = spare.TryPop(out var used) ? used : [];
        cells.Clear();
        cells.Add(start);
        return cells;
    }
}
