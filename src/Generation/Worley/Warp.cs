using FactoryTD.Generation.Noise;

namespace FactoryTD.Generation.Worley;

/// <summary>
/// Roughness: a smooth shift of every tile before its cell is looked up. In the shifted, "straight" space, cells are
/// exact convex polygons. The shift never folds and stretches by a known amount, so whatever is proved there with
/// <see cref="Clearance"/> to spare holds for the tiles too.
/// </summary>
internal sealed class Warp
{
    /// <summary>Tiles between the nodes at which the shift is sampled. It is blended in between.</summary>
    public const int Period = 8;

    /// <summary>A node's shift is in this fraction of a tile.</summary>
    public const int NodeGrain = 256;

    private const double CoarseShare = 0.8;

    private readonly ulong seed;
    private readonly int coarseNodes = 2;
    private readonly double coarse;
    private readonly double fine;

    /// <param name="seed">Decides the directions.</param>
    /// <param name="reach">The longest shift, in tiles.</param>
    /// <param name="steepness">The most that the shift may change from one tile to the next. It folds from 1 / sqrt 2.</param>
    public Warp(ulong seed, double reach, double steepness)
    {
        this.seed = seed;
        coarse = reach * CoarseShare;
        while (2 * coarse / (coarseNodes * Period) > steepness * 0.67)
        {
            coarseNodes *= 2;
        }

        var coarseSteepness = 2 * coarse / (coarseNodes * Period);
        fine = Math.Min(reach - coarse, (steepness - coarseSteepness) * Period / 2);
        var change = coarseSteepness + 2 * fine / Period;

        // Shifted positions are rounded to 1/16 of a tile, which moves each by up to 0.045.
        var rounding = reach == 0 ? 0 : 0.05;
        Reach = reach + rounding;
        Stretch = 1 + change + 2 * rounding;
        Clearance = Math.Sqrt(0.5) * (1 + Math.Sqrt(2) * change) + rounding + 0.03;
    }

    public bool IsNone => Reach == 0;

    /// <summary>The furthest that any tile is shifted.</summary>
    public double Reach { get; }

    /// <summary>The furthest apart that two tiles side by side are in straight space.</summary>
    public double Stretch { get; }

    /// <summary>A curve in straight space with this much room around it is followed by a four-way chain of tiles in that room.</summary>
    public double Clearance { get; }

    /// <summary>The shift at tile (column * Period, row * Period).</summary>
    public (int X, int Y) Node(int column, int row)
    {
        var bits = int.Log2(coarseNodes);
        var (i, j) = (column >> bits, row >> bits);
        var shift = Blend(
            Gradients.At(seed, i, j), Gradients.At(seed, i + 1, j), Gradients.At(seed, i, j + 1), Gradients.At(seed, i + 1, j + 1),
            (double)(column & coarseNodes - 1) / coarseNodes, (double)(row & coarseNodes - 1) / coarseNodes) * coarse;
        shift += Gradients.At(~seed, column, row) * fine;
        return ((int)(shift.X * NodeGrain), (int)(shift.Y * NodeGrain));
    }

    /// <summary>Where a position in the world lies in straight space.</summary>
    public Vec Straighten(Vec position)
    {
        if (IsNone)
        {
            return position;
        }

        var (u, v) = ((position.X - 0.5) / Period, (position.Y - 0.5) / Period);
        var (column, row) = ((int)Math.Floor(u), (int)Math.Floor(v));
        return position + Blend(Shift(column, row), Shift(column + 1, row), Shift(column, row + 1), Shift(column + 1, row + 1), u - column, v - row);
    }

    /// <summary>A tile's centre in straight space, rounded as the kernel rounds it.</summary>
    public Vec Straighten(TileCoord tile)
    {
        var exact = Straighten(Vec.CentreOf(tile.X, tile.Y)) * CellGrid.Grain;
        return new Vec(Math.Floor(exact.X + 0.5), Math.Floor(exact.Y + 0.5)) * (1.0 / CellGrid.Grain);
    }

    /// <summary>The tile at a point of straight space. Its centre is within <see cref="Clearance"/> of the point.</summary>
    public TileCoord TileAt(Vec straight)
    {
        // The shift changes more slowly than the position does, so each round comes closer.
        var position = straight;
        for (var round = 0; round < 64; round++)
        {
            var miss = straight - Straighten(position);
            if (miss.Dot(miss) < 0.02 * 0.02)
            {
                break;
            }

            position += miss;
        }

        return position.Tile;
    }

    private static Vec Blend(Vec northWest, Vec northEast, Vec southWest, Vec southEast, double east, double south) =>
        (northWest * (1 - east) + northEast * east) * (1 - south) + (southWest * (1 - east) + southEast * east) * south;

    private Vec Shift(int column, int row)
    {
        var (x, y) = Node(column, row);
        return new Vec(x, y) * (1.0 / NodeGrain);
    }
}
