namespace FactoryTD.Generation.Worley;

/// <summary>
/// The grid of squares that each hold one cell's point. Points keep a small margin from the sides of their square and
/// from the world's edge, so no cell is a sliver: each has room to stand in, and a way to walk to its nearest neighbours.
/// </summary>
internal sealed class CellGrid
{
    /// <summary>Points and shifted tiles are whole numbers of this fraction of a tile.</summary>
    public const int Grain = 16;

    private readonly ulong pointSeed;
    private readonly ulong valueSeed;
    private readonly int stray;
    private readonly int squareMargin;
    private readonly int worldMargin;

    public CellGrid(WorldSettings world, ulong seed)
    {
        var cells = world.Cells;
        World = new TileRect(0, 0, world.Width, world.Height);
        Size = cells.Size;
        pointSeed = Hash.Of(seed, "points");
        valueSeed = Hash.Of(seed, "values");

        // Stretch makes ramps longer, so cells that have little room for a ramp are bent more gently.
        var reach = Math.Min(cells.Roughness, Math.Min(Size / 5.0, Math.Min(world.Width, world.Height) / 8.0));
        var steepness = Math.Clamp(((double)Size / cells.TierHeight - 3) / 28, 0.08, 0.64);
        Warp = new Warp(Hash.Of(seed, "roughness"), reach, steepness);

        stray = (int)(cells.Jitter * Size * Grain / 2);
        squareMargin = (int)(2 * Warp.Clearance * Grain) + 2;
        worldMargin = squareMargin + (int)Math.Ceiling(Warp.Reach * Grain);
        Columns = SquaresIn(world.Width);
        Rows = SquaresIn(world.Height);
    }

    public TileRect World { get; }

    public int Size { get; }

    public int Columns { get; }

    public int Rows { get; }

    public Warp Warp { get; }

    public bool Has(CellIndex index) => (uint)index.I < (uint)Columns && (uint)index.J < (uint)Rows;

    /// <summary>A cell's point, in sixteenths of a tile.</summary>
    public (int X, int Y) FixedPoint(CellIndex index)
    {
        var random = Hash.Of(pointSeed, index.I, index.J);
        return (Place(index.I, World.Width, (uint)random), Place(index.J, World.Height, (uint)(random >> 32)));
    }

    public Vec Point(CellIndex index)
    {
        var (x, y) = FixedPoint(index);
        return new Vec(x, y) * (1.0 / Grain);
    }

    /// <summary>A cell's own random number, from 0 up to 1.</summary>
    public double Value(CellIndex index) => (int)(Hash.Of(valueSeed, index.I, index.J) >> 40) / (double)(1 << 24);

    /// <summary>The cells that may own a tile of the rectangle, and a few more, by row and then column.</summary>
    public IEnumerable<CellIndex> Around(TileRect rect)
    {
        var (first, last) = (SquareAt(rect.X, rect.Y), SquareAt(rect.Right - 1, rect.Bottom - 1));
        var reach = rect.Grow((int)(Math.Sqrt(2) * (Size / 2.0 + stray / Grain + 1) + Warp.Reach) + 1);
        for (var j = Math.Max(0, first.J - 2); j <= Math.Min(Rows - 1, last.J + 2); j++)
        {
            for (var i = Math.Max(0, first.I - 2); i <= Math.Min(Columns - 1, last.I + 2); i++)
            {
                // No tile is further from its cell's point than from that of its own square, where the square has one.
                var index = new CellIndex(i, j);
                if (reach.Contains(Point(index).Tile) || Math.Min(Math.Min(i, Columns - 1 - i), Math.Min(j, Rows - 1 - j)) < 2)
                {
                    yield return index;
                }
            }
        }
    }

    /// <summary>The cell whose point is nearest to a point of straight space. Of equals, the first by row and column.</summary>
    public CellIndex Nearest(Vec straight)
    {
        var square = SquareAt((int)straight.X, (int)straight.Y);
        var (nearest, least) = (square, double.MaxValue);
        var rings = 3 * stray <= Size * Grain && Math.Min(Math.Min(square.I, Columns - 1 - square.I), Math.Min(square.J, Rows - 1 - square.J)) > 1 ? 1 : 2;
        for (var j = square.J - rings; j <= square.J + rings; j++)
        {
            for (var i = square.I - rings; i <= square.I + rings; i++)
            {
                var index = new CellIndex(i, j);
                if (Has(index) && Point(index) - straight is var gap && gap.Dot(gap) < least)
                {
                    (nearest, least) = (index, gap.Dot(gap));
                }
            }
        }

        return nearest;
    }

    private CellIndex SquareAt(int x, int y) => new(Math.Clamp(x / Size, 0, Columns - 1), Math.Clamp(y / Size, 0, Rows - 1));

    /// <summary>A last square that the world's edge cuts too thin for a point goes to its neighbour.</summary>
    private int SquaresIn(int tiles) => Math.Max(1, tiles / Size + (tiles % Size * Grain >= squareMargin + worldMargin ? 1 : 0));

    private int Place(int square, int worldTiles, uint random)
    {
        var start = square * Size * Grain;
        var middle = start + Size * Grain / 2;
        if (stray == 0)
        {
            return middle;
        }

        var least = Math.Max(start + squareMargin, worldMargin);
        var most = Math.Min(start + Size * Grain - squareMargin, worldTiles * Grain - worldMargin);
        var (from, to) = (Math.Clamp(middle - stray, least, most), Math.Clamp(middle + stray, least, most));
        return from + (int)((ulong)random * (ulong)(to - from + 1) >> 32);
    }
}
