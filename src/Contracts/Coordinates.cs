using System.Runtime.CompilerServices;

namespace FactoryTD;

/// <summary>A tile of the world. Its centre is at (X + 0.5, Y + 0.5).</summary>
/// <param name="X">Tiles east of the world's west edge.</param>
/// <param name="Y">Tiles south of the world's north edge.</param>
public readonly record struct TileCoord(int X, int Y);

/// <summary>A chunk of the world.</summary>
/// <param name="X">Chunks east of the world's west edge.</param>
/// <param name="Y">Chunks south of the world's north edge.</param>
public readonly record struct ChunkCoord(int X, int Y)
{
    /// <summary>The chunk that holds a tile.</summary>
    public static ChunkCoord Of(TileCoord tile) => new(tile.X >> 8, tile.Y >> 8);
}

/// <summary>A Worley cell, named by the grid square that holds its point.</summary>
/// <param name="I">The square's column.</param>
/// <param name="J">The square's row.</param>
public readonly record struct CellIndex(int I, int J);

/// <summary>A rectangle of whole tiles.</summary>
/// <param name="X">Its west column.</param>
/// <param name="Y">Its north row.</param>
/// <param name="Width">Tiles from west to east.</param>
/// <param name="Height">Tiles from north to south.</param>
public readonly record struct TileRect(int X, int Y, int Width, int Height)
{
    /// <summary>The first column past the east edge.</summary>
    internal int Right => X + Width;

    /// <summary>The first row past the south edge.</summary>
    internal int Bottom => Y + Height;

    internal long Tiles => (long)Width * Height;

    internal bool IsEmpty => Width <= 0 || Height <= 0;

    /// <summary>Whether a tile lies in the rectangle.</summary>
    public bool Contains(TileCoord tile) => Contains(tile.X, tile.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static TileRect FromEdges(int left, int top, int right, int bottom) =>
        new(left, top, Math.Max(0, right - left), Math.Max(0, bottom - top));

    internal bool Contains(int x, int y) => (uint)(x - X) < (uint)Width && (uint)(y - Y) < (uint)Height;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal TileRect Intersect(TileRect other) =>
        FromEdges(Math.Max(X, other.X), Math.Max(Y, other.Y), Math.Min(Right, other.Right), Math.Min(Bottom, other.Bottom));

    internal TileRect Grow(int tiles) => new(X - tiles, Y - tiles, Width + 2 * tiles, Height + 2 * tiles);

    /// <summary>The chunks that hold a tile of the rectangle, row by row.</summary>
    internal IEnumerable<ChunkCoord> Chunks()
    {
        if (IsEmpty)
        {
            yield break;
        }

        var first = ChunkCoord.Of(new TileCoord(X, Y));
        var last = ChunkCoord.Of(new TileCoord(Right - 1, Bottom - 1));
        for (var y = first.Y; y <= last.Y; y++)
        {
            for (var x = first.X; x <= last.X; x++)
            {
                yield return new ChunkCoord(x, y);
            }
        }
    }
}
