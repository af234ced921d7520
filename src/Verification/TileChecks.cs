namespace FactoryTD.Verification;

/// <summary>Checks each two tiles that lie side by side: the steps between them, and the water.</summary>
internal static class TileChecks
{
    private const int East = 1;
    private const int South = 2;

    public static void Run(Area area, WorldInfo world, Findings findings)
    {
        var (width, length) = (area.Bounds.Width, area.Heights.Length);
        for (var row = 0; row < length; row += width)
        {
            for (var i = row; i < row + width; i++)
            {
                if (i + 1 < row + width)
                {
                    CheckPair(area, i, i + 1, East, findings);
                }

                if (i + width < length)
                {
                    CheckPair(area, i, i + width, South, findings);
                }
            }
        }

        CheckWorldEdge(area, world, findings);
        CheckAnchors(area, findings);
    }

    private static void CheckPair(Area area, int index, int next, int direction, Findings findings)
    {
        var isOpen = area.IsFree(index) && area.IsFree(next) && area.Joins(index, next, direction);
        if (area.CanStep(index, direction) != isOpen || area.CanStep(next, direction ^ 2) != isOpen)
        {
            ReportStep(area, index, next, direction, isOpen, findings);
        }

        if ((area.Water[index] | area.Water[next]) != 0)
        {
            CheckWater(area, index, next, findings);
            CheckWater(area, next, index, findings);
        }
    }

    private static void ReportStep(Area area, int index, int next, int direction, bool isOpen, Findings findings)
    {
        var rise = Math.Abs(area.Heights[index] - area.Heights[next]) / (double)Units.StepsPerLevel;
        var trouble = isOpen ? "is closed, but nothing is in the way"
            : rise > 0.5 ? Invariant($"is open, but rises {rise} levels, and the limit is half a level")
            : "is open, but leads through a blocker, water or the side of a slant";
        findings.Add(Promise.Steps, area.TileAt(index), $"the step to the {(direction == East ? "east" : "south")} {trouble}");
    }

    private static void CheckWater(Area area, int index, int beside, Findings findings)
    {
        if (area.Water[index] > 0 && area.Heights[index] + area.Water[index] > area.Heights[beside] + area.Water[beside])
        {
            findings.Add(Promise.Water, area.TileAt(index), $"the water stands above the {(area.Water[beside] > 0 ? "water" : "dry land")} beside it");
        }
    }

    private static void CheckWorldEdge(Area area, WorldInfo world, Findings findings)
    {
        var (width, height) = (world.Width, world.Height);
        TileRect[] edges = [new(0, 0, width, 1), new(width - 1, 0, 1, height), new(0, height - 1, width, 1), new(0, 0, 1, height)];
        foreach (var (direction, edge) in edges.Select(area.Bounds.Intersect).Index())
        {
            for (var i = 0; i < edge.Tiles; i++)
            {
                var tile = new TileCoord(edge.X + i % edge.Width, edge.Y + i / edge.Width);
                if (area.CanStep(area.IndexOf(tile.X, tile.Y), direction))
                {
                    findings.Add(Promise.Steps, tile, $"a step leads out of the world");
                }
            }
        }
    }

    private static void CheckAnchors(Area area, Findings findings)
    {
        foreach (var cell in area.Cells)
        {
            if (cell.Anchor is { } anchor && area.Bounds.Contains(anchor) && area.IndexOf(anchor.X, anchor.Y) is var index
                && (!area.IsFree(index) || area.Cells[area.Cell[index]].Index != cell.Index))
            {
                findings.Add(Promise.Reach, anchor, $"the anchor of cell ({cell.Index.I}, {cell.Index.J}) is not on free ground of that cell");
            }
        }
    }
}
