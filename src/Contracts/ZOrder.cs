namespace FactoryTD;

/// <summary>
/// The Z-order of a grid of any size: north-west, north-east, south-west and south-east quarters, each in Z-order,
/// with the places outside the grid left out. Every aligned power-of-two square is one run of ranks.
/// </summary>
internal readonly record struct ZOrder(int Width, int Height)
{
    public int Count => Width * Height;

    public static ZOrder OfChunks(WorldInfo world) => new(world.ChunksWide, world.ChunksHigh);

    public bool Contains(ChunkCoord place) => (uint)place.X < (uint)Width && (uint)place.Y < (uint)Height;

    /// <summary>How many places come before this one.</summary>
    public int RankOf(ChunkCoord place)
    {
        var rank = 0;
        for (var side = 1; side < Math.Max(Width, Height); side *= 2)
        {
            var (left, top) = (place.X & -2 * side, place.Y & -2 * side);
            var own = (place.X - left) / side + (place.Y - top) / side * 2;
            for (var quarter = 0; quarter < own; quarter++)
            {
                rank += CountIn(left + quarter % 2 * side, top + quarter / 2 * side, side);
            }
        }

        return rank;
    }

    public ChunkCoord At(int rank)
    {
        var side = 1;
        while (side < Math.Max(Width, Height))
        {
            side *= 2;
        }

        var (x, y) = (0, 0);
        while ((side /= 2) > 0)
        {
            var quarter = 0;
            for (; quarter < 3; quarter++)
            {
                var count = CountIn(x + quarter % 2 * side, y + quarter / 2 * side, side);
                if (rank < count)
                {
                    break;
                }

                rank -= count;
            }

            (x, y) = (x + quarter % 2 * side, y + quarter / 2 * side);
        }

        return new ChunkCoord(x, y);
    }

    /// <summary>How many places of a square lie in the grid.</summary>
    public int CountIn(int left, int top, int side) => Math.Clamp(Width - left, 0, side) * Math.Clamp(Height - top, 0, side);
}
