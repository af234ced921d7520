using System.Numerics;
using System.Runtime.CompilerServices;

namespace FactoryTD.Generation.Worley;

/// <summary>
/// Finds the tiles of a cell, a vector at a time. It never searches for a tile's nearest point: a cell's few bisectors
/// are known, and the least distance to them says at once whether the tile is inside, how far, and next to whom.
/// Ownership is decided in exact integers, so neighbours agree on every tile.
/// </summary>
internal sealed class WorleyKernel(CellGrid grid)
{
    /// <summary>The longest side that <see cref="Fill"/> takes, so that its owners fit their bits.</summary>
    public const int MaxSide = 768;

    private const int Grain = CellGrid.Grain;

    private readonly Bisector[] bisectors = new Bisector[1 << Sample.AdjacentBits];

    /// <summary>The warp over the rectangle that was last cleared.</summary>
    public WarpedRect Warped { get; } = new(grid.Warp);

    /// <summary>Samples every tile of a rectangle inside the world. The owners are places in the returned list.</summary>
    public List<CellShape> Fill(TileRect rect, ref int[] samples)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Math.Max(rect.Width, rect.Height), MaxSide);
        Clear(rect, ref samples);
        var shapes = new List<CellShape>();
        foreach (var index in grid.Around(rect))
        {
            var shape = new CellShape(grid, index);
            if (!shape.Bounds.Intersect(rect).IsEmpty)
            {
                Paint(shape, shapes.Count, rect, samples);
                shapes.Add(shape);
            }
        }

        return shapes;
    }

    /// <summary>Makes a plane ready for <see cref="Paint"/>.</summary>
    public void Clear(TileRect rect, ref int[] samples)
    {
        Lanes.Reserve(ref samples, (int)rect.Tiles).AsSpan(0, (int)rect.Tiles + Lanes.Slack).Fill(Sample.None);
        Warped.Load(rect);
    }

    /// <summary>Writes the samples of the cell's own tiles, and leaves all others.</summary>
    public void Paint(CellShape shape, int owner, TileRect rect, int[] samples)
    {
        var sides = bisectors.AsSpan(0, shape.Neighbours.Length);
        for (var i = 0; i < sides.Length; i++)
        {
            sides[i] = new Bisector(shape.Index, shape.Neighbours[i], i);
        }

        var area = shape.Bounds.Intersect(rect);
        var label = new Vector<int>(owner << Sample.OwnerShift);
        for (var y = area.Y; y < area.Bottom; y++)
        {
            var south = new Vector<int>(y * Grain + Grain / 2 - shape.FixedPoint.Y);
            for (var x = area.X; x < area.Right; x += Vector<int>.Count)
            {
                var east = (Vector<int>.Indices + new Vector<int>(x)) * Grain + new Vector<int>(Grain / 2 - shape.FixedPoint.X);
                var shift = Warped.ShiftsAt(x, y);
                var nearest = Nearest(sides, east + shift.X, south + shift.Y, out var outside);

                outside |= new Vector<int>(area.Right - 1 - x) - Vector<int>.Indices;
                var index = (y - rect.Y) * rect.Width + x - rect.X;
                samples.Set(index, Vector.ConditionalSelect(outside >> 31, samples.At(index), nearest | label));
            }
        }
    }

    /// <summary>The packed distance and place of the nearest bisector. <paramref name="outside"/> is negative beyond any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Nearest(ReadOnlySpan<Bisector> sides, Vector<int> east, Vector<int> south, out Vector<int> outside)
    {
        var nearest = new Vector<int>(Sample.Furthest << Sample.AdjacentBits);
        var beyond = Vector<int>.Zero;
        foreach (ref readonly var side in sides)
        {
            var gap = side.Limit - east * side.East - south * side.South;
            beyond |= gap;
            var distance = Vector.ConvertToInt32Native(Vector.ConvertToSingle(gap) * side.ToDistance);
            nearest = Vector.Min(nearest, distance << Sample.AdjacentBits | side.Place);
        }

        outside = beyond;
        return nearest;
    }

    /// <summary>For a tile at p and a neighbour at n, |p - n|^2 - |p|^2 = n.n - 2 p.n, which is 2 |n| times the distance to their bisector.</summary>
    private readonly struct Bisector(CellIndex own, Neighbour other, int place)
    {
        public readonly Vector<int> East = new(2 * other.East);
        public readonly Vector<int> South = new(2 * other.South);
        public readonly Vector<int> Place = new(place);
        public readonly Vector<float> ToDistance = new((float)(1 / (2 * Grain * other.Offset.Length)));

        // A tile exactly on the bisector goes to the cell that comes first by row and column.
        public readonly Vector<int> Limit = new(
            other.East * other.East + other.South * other.South - ((other.Index.J, other.Index.I).CompareTo((own.J, own.I)) < 0 ? 1 : 0));
    }
}
