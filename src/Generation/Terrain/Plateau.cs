using System.Numerics;
using FactoryTD.Generation.Cells;
using FactoryTD.Generation.Worley;

namespace FactoryTD.Generation.Terrain;

/// <summary>Lays a cell's flat top and its halves of ramps: all that its neighbours rely on.</summary>
internal sealed class Plateau(WorldPlan plan)
{
    private readonly WorleyKernel kernel = new(plan.Grid);
    private readonly byte rampGround = plan.Palette.Ground(GroundUse.Ramp);
    private readonly List<int> rampTiles = [];
    private int[] painted = [];

    /// <summary>The warp over the cell that was last outlined.</summary>
    public WarpedRect Warped => kernel.Warped;

    /// <summary>Finds the cell's own tiles.</summary>
    public void Outline(Cell cell, CellTerrain terrain)
    {
        // The shape's bounds allow for any warp. All later stages work on the rectangle that the tiles really fill.
        var loose = cell.Shape.Bounds;
        Paint(cell);
        terrain.Reset(Filled(loose.Grow(1)), cell.Height);
        var (tight, samples) = (terrain.Bounds, Lanes.Reserve(ref terrain.Samples, terrain.Length));
        for (var y = tight.Y; y < tight.Bottom; y++)
        {
            painted.AsSpan((y - loose.Y + 1) * (loose.Width + 2) + tight.X - loose.X + 1, tight.Width).CopyTo(samples.AsSpan((y - tight.Y) * tight.Width));
        }

        MaskFrom(terrain, 0, terrain.Own);
        terrain.FindRuns();
    }

    /// <summary>Finds the cell's own tiles and no more. The runs' indices mean nothing.</summary>
    public void Trace(Cell cell, List<Run> runs)
    {
        var rect = Paint(cell);
        var tiles = painted.AsSpan(0, (int)rect.Tiles);
        runs.Clear();
        for (var end = 0; tiles[end..].IndexOfAnyExcept(Sample.None) is >= 0 and var gap;)
        {
            var start = end + gap;
            end = start + tiles[start..].IndexOf(Sample.None);
            runs.Add(new Run(start, end, rect.X + start % rect.Width, rect.Y + start / rect.Width));
        }
    }

    /// <summary>Marks another cell's tiles in the rectangle of the one that was last outlined.</summary>
    public void Outline(Cell other, CellTerrain terrain, ref int[] samples)
    {
        kernel.Clear(terrain.Bounds, ref samples);
        kernel.Paint(other.Shape, 0, terrain.Bounds, samples);
    }

    /// <summary>Cuts the ramps, and marks what is left for later stages to change.</summary>
    public void CutRamps(Cell cell, CellTerrain terrain)
    {
        rampTiles.Clear();
        foreach (var border in cell.Borders)
        {
            if (Ramps.On(border) is { } site)
            {
                CutRamp(cell, border, site, terrain);
            }
        }

        MarkInner(terrain);
    }

    /// <summary>Sets the anchor in the cell's middle, and walks west from there to the flat ring.</summary>
    public void FindRing(Cell cell, CellTerrain terrain)
    {
        terrain.Anchor = terrain.RingTile = terrain.IndexOf(cell.Middle);
        while (terrain.Free[terrain.RingTile - 1] != 0 && terrain.Ground[terrain.RingTile - 1] != rampGround)
        {
            terrain.RingTile--;
        }
    }

    /// <summary>Masks the own tiles that are at least so many tiles from the edge.</summary>
    private static void MaskFrom(CellTerrain terrain, int distance, byte[] mask)
    {
        var (samples, count) = (terrain.Samples, Vector<int>.Count);
        var least = new Vector<int>(distance * CellGrid.Grain << Sample.AdjacentBits);
        for (var i = 0; i < terrain.Length; i += 4 * count)
        {
            mask.Set(i, Vector.AsVectorByte(Vector.Narrow(
                Vector.Narrow(Vector.GreaterThanOrEqual(samples.At(i), least), Vector.GreaterThanOrEqual(samples.At(i + count), least)),
                Vector.Narrow(Vector.GreaterThanOrEqual(samples.At(i + 2 * count), least), Vector.GreaterThanOrEqual(samples.At(i + 3 * count), least)))));
        }
    }

    /// <returns>The rectangle of <see cref="painted"/>, whose outermost ring stays empty.</returns>
    private TileRect Paint(Cell cell)
    {
        var rect = cell.Shape.Bounds.Grow(1);
        kernel.Clear(rect, ref painted);
        kernel.Paint(cell.Shape, 0, rect, painted);
        return rect;
    }

    /// <summary>The least rectangle that holds all painted tiles.</summary>
    private TileRect Filled(TileRect rect)
    {
        var (left, top, right, bottom) = (rect.Width, rect.Height, 0, 0);
        for (var y = 0; y < rect.Height; y++)
        {
            var row = painted.AsSpan(y * rect.Width, rect.Width);
            if (row.IndexOfAnyExcept(Sample.None) is >= 0 and var first)
            {
                (left, top, right, bottom) = (Math.Min(left, first), Math.Min(top, y), Math.Max(right, row.LastIndexOfAnyExcept(Sample.None) + 1), y + 1);
            }
        }

        return TileRect.FromEdges(rect.X + left, rect.Y + top, rect.X + right, rect.Y + bottom);
    }

    private void CutRamp(Cell cell, Border border, RampSite site, CellTerrain terrain)
    {
        var wholeBorder = plan.Settings.Ramps.Rule == RampRule.Pair;
        var other = border.Other(cell);
        var halfway = (border.First.Height + border.Second.Height) / 2.0;
        var slope = (border.Second.Height - halfway) / site.Depth;
        var area = wholeBorder ? terrain.Bounds : TilesNear(border, site).Intersect(terrain.Bounds);
        for (var y = area.Y; y < area.Bottom; y++)
        {
            for (var x = area.X; x < area.Right; x++)
            {
                var index = terrain.IndexOf(x, y);
                var sample = terrain.Samples[index];
                if (sample < 0 || Sample.Distance(sample) > site.Depth * CellGrid.Grain)
                {
                    continue;
                }

                var position = kernel.Warped.Straighten(x, y) - border.Origin;
                var (along, across) = (position.Dot(border.Along), position.Dot(border.Across));
                var isOnRamp = wholeBorder ? cell.Shape.Neighbours[Sample.Adjacent(sample)].Index == other.Index : along >= site.Span.From && along < site.Span.To;
                if (isOnRamp && Math.Abs(across) < site.Depth)
                {
                    terrain.Heights[index] = (short)Math.Floor(halfway + across * slope + 0.5);
                    terrain.Ground[index] = rampGround;
                    rampTiles.Add(index);
                }
            }
        }

        var middle = plan.Grid.Warp.TileAt(border.Origin + border.Along * site.Span.Middle);
        if (terrain.Bounds.Contains(middle) && terrain.Own[terrain.IndexOf(middle)] != 0)
        {
            terrain.Ramps.Add(cell.Tier < other.Tier ? new Ramp(cell.Index, other.Index, middle) : new Ramp(other.Index, cell.Index, middle));
        }
    }

    private TileRect TilesNear(Border border, RampSite site)
    {
        var middle = border.Origin + border.Along * site.Span.Middle;
        var (along, across) = (border.Along * (site.Span.Length / 2), border.Across * site.Depth);
        var reach = plan.Grid.Warp.Reach;
        var half = new Vec(Math.Abs(along.X) + Math.Abs(across.X) + reach, Math.Abs(along.Y) + Math.Abs(across.Y) + reach);
        var (least, most) = ((middle - half).Tile, (middle + half).Tile);
        return TileRect.FromEdges(least.X, least.Y, most.X + 1, most.Y + 1);
    }

    private void MarkInner(CellTerrain terrain)
    {
        var (own, inner, stride) = (terrain.Own, terrain.Inner, terrain.Stride);
        var rim = plan.Settings.Relief.Rim;
        MaskFrom(terrain, rim, inner);
        for (var i = stride + 1; i < terrain.Length - stride; i += Vector<byte>.Count)
        {
            inner.Set(i, inner.At(i) & own.At(i - 1) & own.At(i + 1)
                & own.At(i - stride - 1) & own.At(i - stride) & own.At(i - stride + 1)
                & own.At(i + stride - 1) & own.At(i + stride) & own.At(i + stride + 1));
        }

        foreach (var index in rampTiles)
        {
            var (x, y) = terrain.TileAt(index);
            var around = new TileRect(x, y, 1, 1).Grow(rim).Intersect(terrain.Bounds);
            for (var row = around.Y; row < around.Bottom; row++)
            {
                inner.AsSpan(terrain.IndexOf(around.X, row), around.Width).Clear();
            }
        }
    }
}
