using System.Numerics;

namespace FactoryTD.Export.Models;

/// <summary>
/// The height of each tile at each of its corners. Tiles that meet at a corner with no cliff between them share the
/// mean of their heights there, which smooths ramps and hills and leaves cliffs upright. It looks one tile far, and
/// normals one more, so with a margin of two every chunk gets what its neighbour gets.
/// Corners count clockwise from the north-west, so side <c>d</c> of a tile runs from corner <c>d</c> to corner <c>d + 1</c>.
/// </summary>
internal sealed class Corners
{
    public const int Margin = 2;

    /// <summary>Heights here are in this many parts of a step, so that a mean of up to four is whole.</summary>
    public const int PerStep = 12;

    private readonly Area area;
    private readonly int[] heights;

    public Corners(Area area)
    {
        this.area = area;
        heights = new int[4 * area.Heights.Length];
        for (var y = area.Bounds.Y; y <= area.Bounds.Bottom; y++)
        {
            for (var x = area.Bounds.X; x <= area.Bounds.Right; x++)
            {
                Settle(x, y);
            }
        }
    }

    public static ReadOnlySpan<int> OffsetX => [0, 1, 1, 0];

    public static ReadOnlySpan<int> OffsetY => [0, 0, 1, 1];

    public int this[int tile, int corner] => heights[4 * tile + (corner & 3)];

    public static float Metres(double height) => (float)(height * ExportSource.MetresPerStep / PerStep);

    public bool IsLevel(int tile) => this[tile, 0] == this[tile, 1] && this[tile, 0] == this[tile, 2] && this[tile, 0] == this[tile, 3];

    /// <summary>Blends the slopes that meet at a corner. Slants keep their own, so that they look crisp.</summary>
    public Vector3 NormalAt(int x, int y, int corner)
    {
        var tile = area.IndexOf(x, y);
        var (sum, count) = (Vector2.Zero, 0);
        for (var place = 0; place < 4; place++)
        {
            var other = TileAround(x + OffsetX[corner], y + OffsetY[corner], place);
            if (other == tile || (other >= 0 && this[other, place] == this[tile, corner] && area.Slants[other] == Slant.None && area.Slants[tile] == Slant.None))
            {
                (sum, count) = (sum + SlopeOf(other), count + 1);
            }
        }

        return Vector3.Normalize(new Vector3(-sum.X, count, -sum.Y));
    }

    private Vector2 SlopeOf(int tile) =>
        new(Metres(this[tile, 1] + this[tile, 2] - this[tile, 0] - this[tile, 3]) / 2, Metres(this[tile, 2] + this[tile, 3] - this[tile, 0] - this[tile, 1]) / 2);

    /// <summary>The tile that has a point of the grid as the given corner, or -1.</summary>
    private int TileAround(int x, int y, int corner) =>
        area.Bounds.Contains(x - OffsetX[corner], y - OffsetY[corner]) ? area.IndexOf(x - OffsetX[corner], y - OffsetY[corner]) : -1;

    private void Settle(int x, int y)
    {
        ReadOnlySpan<int> tiles = [TileAround(x, y, 0), TileAround(x, y, 1), TileAround(x, y, 2), TileAround(x, y, 3)];
        if (IsPlain(tiles))
        {
            for (var corner = 0; corner < 4; corner++)
            {
                heights[4 * tiles[corner] + corner] = area.Heights[tiles[0]] * PerStep;
            }

            return;
        }

        Span<int> groups = [0, 1, 2, 3];
        for (var corner = 0; corner < 4; corner++)
        {
            // The next tile around the point lies across the side that ends at this corner.
            if (AreJoined(tiles[corner], tiles[corner + 1 & 3], corner + 3 & 3))
            {
                groups.Replace(groups[corner + 1 & 3], groups[corner]);
            }
        }

        for (var corner = 0; corner < 4; corner++)
        {
            var (sum, count) = (0, 0);
            for (var other = 0; other < 4 && tiles[corner] >= 0; other++)
            {
                (sum, count) = groups[other] == groups[corner] ? (sum + OwnHeight(tiles[other], other), count + 1) : (sum, count);
            }

            if (count > 0)
            {
                heights[4 * tiles[corner] + corner] = sum * PerStep / count;
            }
        }
    }

    /// <summary>Four level tiles of one height, as most are.</summary>
    private bool IsPlain(ReadOnlySpan<int> tiles)
    {
        foreach (var tile in tiles)
        {
            if (tile < 0 || area.Heights[tile] != area.Heights[tiles[0]] || area.Slants[tile] != Slant.None)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A shore is a break too: else the land would dip below the water beside it.</summary>
    private bool AreJoined(int tile, int next, int direction) => tile >= 0 && next >= 0 && area.Water[tile] > 0 == area.Water[next] > 0
        && Surface.Joins(area.Heights[tile], area.Slants[tile], area.Heights[next], area.Slants[next], direction);

    /// <summary>Of the two sides at a corner, a slant runs level along one and that one gives the height.</summary>
    private int OwnHeight(int tile, int corner) => Surface.EdgeHeight(area.Heights[tile], area.Slants[tile], corner)
        + Surface.EdgeHeight(area.Heights[tile], area.Slants[tile], corner + 3 & 3) - area.Heights[tile];
}
