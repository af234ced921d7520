namespace FactoryTD.Generation.Battlefields;

/// <summary>
/// The planned paths, as a tree whose root is the hub. Two of its tiles lie side by side only where one is the step
/// after the other, so on any terrain, blocking the other tiles leaves no shortcut. Tiles are numbered as in the
/// level's planes, with one ring around them.
/// </summary>
internal sealed class PathTree
{
    /// <summary>The crowding of the ring, which no path may enter.</summary>
    private const byte Outside = 8;

    private readonly TileCoord[] places;

    public PathTree(int width, int height, int paths)
    {
        (Width, Height, Stride) = (width, height, width + 2);
        places = [.. Enumerable.Range(0, Stride * (height + 2)).Select(tile => new TileCoord(tile % Stride - 1, tile / Stride - 1))];
        (Users, Next, Crowding) = (new ushort[places.Length], new int[places.Length], new byte[places.Length]);
        (Spawns, Lengths) = (new int[paths], new int[paths]);
        Hub = (height / 2 + 1) * Stride + width / 2 + 1;
        Steps = [-Stride, 1, Stride, -1];
        Edge = [.. Enumerable.Range(0, places.Length).Where(tile => IsInside(tile) && !Steps.All(step => IsInside(tile + step)))];
    }

    public int Width { get; }

    public int Height { get; }

    public int Stride { get; }

    public int Hub { get; }

    /// <summary>By direction: what to add to a tile's number.</summary>
    public int[] Steps { get; }

    /// <summary>The tiles on which a spawn may stand.</summary>
    public int[] Edge { get; }

    /// <summary>By tile: a bit for each path that runs over it.</summary>
    public ushort[] Users { get; }

    /// <summary>By used tile: the next one towards the hub.</summary>
    public int[] Next { get; }

    /// <summary>By tile: how many of its four neighbours are used.</summary>
    public byte[] Crowding { get; }

    /// <summary>By path.</summary>
    public int[] Spawns { get; }

    /// <summary>By path: its steps so far.</summary>
    public int[] Lengths { get; }

    /// <summary>A tile's column and row in the level.</summary>
    public TileCoord Place(int tile) => places[tile];

    public int Distance(int from, int to) => Math.Abs(places[from].X - places[to].X) + Math.Abs(places[from].Y - places[to].Y);

    /// <summary>Leaves the hub alone.</summary>
    public void Clear()
    {
        Array.Clear(Users);
        for (var tile = 0; tile < Crowding.Length; tile++)
        {
            Crowding[tile] = IsInside(tile) ? (byte)0 : Outside;
        }

        Take(Hub, ushort.MaxValue);
    }

    public void Take(int tile, ushort users)
    {
        Users[tile] = users;
        Crowd(tile, 1);
    }

    public void Release(int tile)
    {
        Users[tile] = 0;
        Crowd(tile, -1);
    }

    /// <summary>A path's tiles, from its spawn to the hub.</summary>
    public int[] Tiles(int path)
    {
        var tiles = new int[Lengths[path] + 1];
        for (int step = 0, tile = Spawns[path]; step < tiles.Length; step++, tile = Next[tile])
        {
            tiles[step] = tile;
        }

        return tiles;
    }

    public void CopyFrom(PathTree other)
    {
        other.Users.CopyTo(Users, 0);
        other.Next.CopyTo(Next, 0);
        other.Crowding.CopyTo(Crowding, 0);
        other.Spawns.CopyTo(Spawns, 0);
        other.Lengths.CopyTo(Lengths, 0);
    }

    private bool IsInside(int tile) => (uint)places[tile].X < (uint)Width && (uint)places[tile].Y < (uint)Height;

    private void Crowd(int tile, int change)
    {
        foreach (var step in Steps)
        {
            Crowding[tile + step] += (byte)change;
        }
    }
}
