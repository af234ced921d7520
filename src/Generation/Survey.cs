using FactoryTD.Generation.Cells;

namespace FactoryTD.Generation;

/// <summary>Tells one thread which cell lies where, and what it will be, without making any tiles.</summary>
internal sealed class Survey(WorldPlan plan)
{
    private readonly CellMap map = new(plan);

    /// <summary>The result holds until <see cref="Forget"/>.</summary>
    public Cell CellAt(TileCoord tile) => map[plan.Grid.Nearest(plan.Grid.Warp.Straighten(Vec.CentreOf(tile.X, tile.Y)))];

    /// <summary>The middle tile of each ramp that leads up from a cell.</summary>
    public IEnumerable<TileCoord> RampsFrom(Cell cell) =>
        from border in cell.Borders
        where border.Other(cell).Tier > cell.Tier
        let site = Ramps.On(border)
        where site is not null
        select plan.Grid.Warp.TileAt(border.Origin + border.Along * site.Span.Middle);

    /// <summary>Bounds the memory. Call it now and then.</summary>
    public void Forget() => map.Trim();
}
