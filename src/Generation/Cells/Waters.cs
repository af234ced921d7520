using FactoryTD.Generation.Islands;

namespace FactoryTD.Generation.Cells;

/// <summary>Decides which cells are under water. Each looks no further than its neighbours' neighbours.</summary>
internal static class Waters
{
    /// <summary>Squares from the world's edge past which no cell touches it.</summary>
    private const int EdgeSquares = 3;

    /// <summary>Cells from the coast past which no land is near enough to matter to a cell of the sea.</summary>
    private const int OpenSeaCells = 6;

    /// <summary>The mesh under a cell's point, but sea if the cell touches the world's edge.</summary>
    public static Footing FootingOf(Cell cell)
    {
        var plan = cell.Map.Plan;
        if (plan.Landform is not { } landform)
        {
            return new Footing(Landform.Dry, 0);
        }

        var footing = landform.Under(cell.Point);
        return footing.Body != Landform.Sea && TouchesEdge(cell) ? new Footing(Landform.Sea, 0) : footing;
    }

    /// <summary>Two bodies of water never touch, since one would spill into the other: the lake gives way to land.</summary>
    public static int BodyOf(Cell cell)
    {
        var body = cell.Footing.Body;
        if (body == Landform.Dry || IsOpenSea(cell))
        {
            return body;
        }

        var (meetsSame, meetsOther) = (false, false);
        foreach (var neighbour in cell.Neighbours)
        {
            var other = neighbour.Footing.Body;
            meetsSame |= other == body;
            meetsOther |= other != body && other != Landform.Dry;
        }

        // An inlet that is too narrow for the cells would leave a pit of sea inland.
        var givesWay = body == Landform.Sea ? !meetsSame && !meetsOther && !TouchesEdge(cell) : meetsOther || SpillsThroughPinch(cell);
        return givesWay ? Landform.Dry : body;
    }

    /// <summary>Whether water of another level lies beyond two neighbours that barely touch. Coves may close over such a pinch.</summary>
    private static bool SpillsThroughPinch(Cell lake)
    {
        var (plan, tier) = (lake.Map.Plan, TierOf(lake.Map.Plan, lake.Footing.Body));
        bool IsAtOtherLevel(Cell cell) => cell.Footing.Body != Landform.Dry && TierOf(plan, cell.Footing.Body) != tier;
        return lake.Neighbours.Any(one => one.Neighbours.Where(IsAtOtherLevel).Any(beyond =>
            one.Neighbours.Any(other => other.IsBeside(lake) && other.IsBeside(beyond) && !Border.HasRoom(one, other))));
    }

    public static bool IsOpenSea(Cell cell)
    {
        var plan = cell.Map.Plan;

        // A position is moved by up to a side along each axis before it is looked up, and a triangle is one ring wide.
        return cell.Footing.Body == Landform.Sea && (-cell.Footing.Height - 5) * plan.Landform!.Grid.Side * TriangleGrid.Altitude > OpenSeaCells * plan.Grid.Size;
    }

    /// <summary>The tier of the water's surface.</summary>
    public static int TierOf(WorldPlan plan, int body)
    {
        var (landform, tiers) = (plan.Landform!, plan.Settings.Cells.Tiers);
        return Math.Min((int)(landform.ShareOfSummit(landform.Levels[body]) * tiers), tiers - 1);
    }

    /// <summary>The furthest that water reaches into a dry cell, in tiles. Under 'pair' ramps fill whole borders, and leave it no room.</summary>
    public static double Erosion(WorldPlan plan) =>
        plan.Landform is null || plan.Settings.Ramps.Rule == RampRule.Pair ? 0 : plan.Settings.Island.Erosion * plan.Grid.Size;

    /// <summary>The wet cells whose water may cover or touch a tile of a dry one.</summary>
    public static Cell[] Near(Cell cell) =>
        cell.Map.Plan is { Landform: not null } plan ? [.. Vicinity.Of(cell, Erosion(plan) + 2 * plan.Grid.Warp.Stretch).Where(other => !other.IsDry)] : [];

    /// <summary>Refuses a world in which no cell is dry.</summary>
    public static void RequireLand(WorldPlan plan)
    {
        if (plan.Landform is not { } landform)
        {
            return;
        }

        var (map, grid, settings) = (new CellMap(plan), plan.Grid, plan.Settings);
        for (var triangle = 0; triangle < landform.Bodies.Length; triangle++)
        {
            map.Trim();
            if (landform.Bodies[triangle] != Landform.Sea && map[grid.Nearest(Landform.ToWorld(landform.Grid, landform.Grid.Centre(triangle)))].IsDry)
            {
                return;
            }
        }

        throw new InputException(Math.Min(grid.Columns, grid.Rows) < 4
            ? FormattableString.Invariant(
                $"The recipe leaves no land: sea lies all round an island, and a world of {settings.Width} x {settings.Height} has no room inside it for a cell of size {grid.Size}. Use a size of at least {4 * grid.Size}, a smaller cells.size, or --preset plateaus.")
            : FormattableString.Invariant(
                $"The recipe leaves no land: with an island.land of {settings.Island.Land} and an island.count of {settings.Island.Count}, no island is as big as a cell. Use fewer islands, a bigger world, more land or smaller cells."));
    }

    private static bool TouchesEdge(Cell cell)
    {
        var (grid, (i, j)) = (cell.Map.Plan.Grid, cell.Index);
        if (Math.Min(Math.Min(i, grid.Columns - 1 - i), Math.Min(j, grid.Rows - 1 - j)) >= EdgeSquares)
        {
            return false;
        }

        var margin = grid.Warp.Reach + 1;
        return cell.Shape.Outline.Select(corner => corner.At + cell.Point)
            .Any(at => at.X < margin || at.Y < margin || at.X > grid.World.Width - margin || at.Y > grid.World.Height - margin);
    }
}
