namespace FactoryTD.Export.Models;

/// <summary>
/// Merges like tiles into rectangles. Where a small face meets the middle of a big one's side, pixels show through the
/// joint, so every face takes as vertices all the marked points of the grid on its outline.
/// </summary>
internal sealed class Patches
{
    /// <summary>The key of a tile that has no face.</summary>
    public const long None = long.MinValue;

    /// <summary>The key of a tile that merges with no other.</summary>
    public const long Alone = long.MaxValue;

    private readonly TileRect bounds;
    private readonly bool[] marks;

    /// <param name="bounds">The tiles. All points on their outline are marked, as the chunks around them are not known.</param>
    /// <param name="keyAt">Equal for tiles that may merge.</param>
    public Patches(TileRect bounds, Func<int, int, long> keyAt)
    {
        this.bounds = bounds;
        marks = new bool[(bounds.Width + 1) * (bounds.Height + 1)];
        var keys = new long[bounds.Tiles];
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = keyAt(bounds.X + i % bounds.Width, bounds.Y + i / bounds.Width);
        }

        for (var i = 0; i < keys.Length; i++)
        {
            if (keys[i] != None)
            {
                var patch = Take(keys, i);
                All.Add(patch);
                for (var corner = 0; corner < 4; corner++)
                {
                    marks[IndexOf(CornerOf(patch, corner))] = true;
                }
            }
        }
    }

    public List<TileRect> All { get; } = [];

    public static TileCoord CornerOf(TileRect patch, int corner) =>
        new(patch.X + Corners.OffsetX[corner & 3] * patch.Width, patch.Y + Corners.OffsetY[corner & 3] * patch.Height);

    /// <summary>The stretches between marked points along one side of a patch, clockwise from above.</summary>
    public IEnumerable<(TileCoord From, TileCoord To)> Stretches(TileRect patch, int side)
    {
        var (from, end) = (CornerOf(patch, side), CornerOf(patch, side + 1));
        for (var to = from; to != end;)
        {
            to = new TileCoord(to.X + Surface.StepX[side + 1 & 3], to.Y + Surface.StepY[side + 1 & 3]);
            if (marks[IndexOf(to)] || to.X == bounds.X || to.X == bounds.Right || to.Y == bounds.Y || to.Y == bounds.Bottom)
            {
                yield return (from, to);
                from = to;
            }
        }
    }

    private int IndexOf(TileCoord point) => (point.Y - bounds.Y) * (bounds.Width + 1) + point.X - bounds.X;

    /// <summary>The run east of a tile, and as many rows below as repeat it. Its keys are struck out.</summary>
    private TileRect Take(long[] keys, int start)
    {
        var (key, (y, x)) = (keys[start], Math.DivRem(start, bounds.Width));
        var run = keys.AsSpan(start, key == Alone ? 1 : bounds.Width - x);
        var (width, height) = (run.IndexOfAnyExcept(key) is > 0 and var length ? length : run.Length, 0);
        do
        {
            keys.AsSpan(start + height++ * bounds.Width, width).Fill(None);
        }
        while (key != Alone && y + height < bounds.Height && !keys.AsSpan(start + height * bounds.Width, width).ContainsAnyExcept(key));

        return new TileRect(bounds.X + x, bounds.Y + y, width, height);
    }
}
