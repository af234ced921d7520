namespace FactoryTD.Generation.Worley;

/// <summary>A corner of a polygon, and what lies across the side that leads from it to the next corner clockwise.</summary>
internal readonly record struct Corner(Vec At, int Across);

/// <summary>A convex polygon that is cut down one half-plane at a time.</summary>
internal ref struct Polygon
{
    /// <summary>What <see cref="Corner.Across"/> holds for a side that no cell lies across.</summary>
    public const int Nothing = -1;

    /// <summary>Corners of storage that a polygon needs: two lists, each with room for a cut by all 48 cells around.</summary>
    public const int Storage = 2 * 60;

    private Span<Corner> corners;
    private Span<Corner> spare;
    private int count = 4;

    /// <summary>A square around the origin.</summary>
    public Polygon(Span<Corner> storage, double half)
    {
        corners = storage[..(Storage / 2)];
        spare = storage[(Storage / 2)..];
        corners[0] = new Corner(new Vec(-half, -half), Nothing);
        corners[1] = new Corner(new Vec(half, -half), Nothing);
        corners[2] = new Corner(new Vec(half, half), Nothing);
        corners[3] = new Corner(new Vec(-half, half), Nothing);
    }

    public readonly ReadOnlySpan<Corner> Corners => corners[..count];

    /// <summary>The largest dot product of a corner with the direction.</summary>
    public readonly double Extent(Vec direction)
    {
        var extent = double.MinValue;
        foreach (var corner in Corners)
        {
            extent = double.MaxNative(extent, corner.At.Dot(direction));
        }

        return extent;
    }

    /// <summary>The distance from the origin to the furthest corner.</summary>
    public readonly double Radius()
    {
        var squared = 0.0;
        foreach (var corner in Corners)
        {
            squared = double.MaxNative(squared, corner.At.Dot(corner.At));
        }

        return Math.Sqrt(squared);
    }

    public readonly Vec Centroid()
    {
        var (sum, area, from) = (new Vec(0, 0), 0.0, Corners[^1].At);
        foreach (var (to, _) in Corners)
        {
            var wedge = from.Turned.Dot(to);
            sum += (from + to) * wedge;
            area += wedge;
            from = to;
        }

        return sum * (1 / (3 * area));
    }

    /// <summary>Keeps the part whose dot product with <paramref name="outward"/> is at most <paramref name="limit"/>.</summary>
    public void Cut(Vec outward, double limit, int across)
    {
        if (Extent(outward) <= limit)
        {
            return;
        }

        var kept = 0;
        for (var i = 0; i < count; i++)
        {
            var (from, to) = (corners[i], corners[i + 1 == count ? 0 : i + 1]);
            var (fromPast, toPast) = (from.At.Dot(outward) - limit, to.At.Dot(outward) - limit);
            if (fromPast <= 0)
            {
                spare[kept++] = from;
            }

            if (fromPast <= 0 != toPast <= 0)
            {
                spare[kept++] = new Corner(from.At + (to.At - from.At) * (fromPast / (fromPast - toPast)), fromPast <= 0 ? across : from.Across);
            }
        }

        var cut = spare;
        spare = corners;
        corners = cut;
        count = kept;
    }

    /// <summary>Keeps the part between two opposite corners of an upright box.</summary>
    public void Cut(Vec least, Vec most)
    {
        Cut(new Vec(-1, 0), -least.X, Nothing);
        Cut(new Vec(0, -1), -least.Y, Nothing);
        Cut(new Vec(1, 0), most.X, Nothing);
        Cut(new Vec(0, 1), most.Y, Nothing);
    }
}
