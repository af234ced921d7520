using FactoryTD.Viewer.Http;
using FactoryTD.Viewer.Worlds;

namespace FactoryTD.Viewer.Answers;

/// <summary>The shortest walk between two tiles, by A* over the walk layer inside a bounded window.</summary>
internal static class WalkingRoute
{
    /// <summary>Tiles between the ends, along x or y, and the side of the square around them that the walk stays in.</summary>
    private const int Furthest = 2048, Window = 2560;

    /// <summary>A tile's x, y, height in steps and slant.</summary>
    public static int[] Waypoint(World world, TileCoord tile)
    {
        var (chunk, index) = world.Find(tile);
        return [tile.X, tile.Y, chunk.Heights[index], (int)chunk.Slants[index]];
    }

    public static Reply Find(World world, TileCoord from, TileCoord to, CancellationToken cancel)
    {
        var span = new TileRect(Math.Min(from.X, to.X), Math.Min(from.Y, to.Y), Math.Abs(from.X - to.X) + 1, Math.Abs(from.Y - to.Y) + 1);
        var none = Math.Max(span.Width, span.Height) > Furthest ? Invariant($"The ends are more than {Furthest} tiles apart. Choose nearer ones.")
            : Obstacle(world, from) ?? Obstacle(world, to);
        int Start(int first, int length, int worldSide) => Math.Clamp(first + (length - Window) / 2, 0, Math.Max(0, worldSide - Window));
        var window = new TileRect(Start(span.X, span.Width, world.Info.Width), Start(span.Y, span.Height, world.Info.Height), Window, Window).Intersect(world.Info.Bounds);
        var where = window == world.Info.Bounds ? "" : Invariant($" within the {Window} x {Window} tiles around them");
        var tiles = none is null ? Search(world, window, to, from, cancel) : null;
        return Reply.Json(new
        {
            tiles = tiles?.Select(tile => Waypoint(world, tile)) ?? [],
            none = tiles is null ? none ?? $"No unit can walk between these tiles{where}." : null,
        });
    }

    private static string? Obstacle(World world, TileCoord tile)
    {
        var (chunk, index) = world.Find(tile);
        var what = chunk.Water[index] > 0 ? "water" : chunk.Blocker[index] != 0 ? world.Info.Blockers[chunk.Blocker[index]].Name : null;
        return what is null ? null : Invariant($"No unit can stand on tile ({tile.X}, {tile.Y}): it holds {what}.");
    }

    /// <summary>Returns the tiles from the goal back to the start.</summary>
    private static List<TileCoord>? Search(World world, TileRect window, TileCoord start, TileCoord goal, CancellationToken cancel)
    {
        // By tile: 1 + the direction in which it was entered, or 0 while it has not been settled.
        var entered = new byte[window.Tiles];
        ref byte EntryOf(TileCoord tile) => ref entered[(tile.Y - window.Y) * window.Width + tile.X - window.X];

        // Among equally short walks, the one with the fewest tiles left goes first, which keeps the search narrow.
        var open = new PriorityQueue<(TileCoord Tile, int Direction, int Steps), (int Total, int Left)>([((start, 0, 0), (0, 0))]);
        var walks = new Dictionary<ChunkCoord, (TileRect Bounds, Sides[]? Walk)>();
        while (open.TryDequeue(out var at, out _) && EntryOf(goal) == 0)
        {
            cancel.ThrowIfCancellationRequested();
            if (EntryOf(at.Tile) != 0)
            {
                continue;
            }

            EntryOf(at.Tile) = (byte)(at.Direction + 1);
            if (ChunkCoord.Of(at.Tile) is var place && !walks.ContainsKey(place))
            {
                walks[place] = (world.Info.BoundsOf(place), world.Has(place) ? world.Chunk(place).Walk : null);
            }

            var (bounds, walk) = walks[place];
            var sides = (int)(walk?[(at.Tile.Y - bounds.Y) * bounds.Width + at.Tile.X - bounds.X] ?? Sides.None);
            for (var direction = 0; direction < 4; direction++)
            {
                if (Beside(at.Tile, direction) is var next && (sides >> direction & 1) != 0 && window.Contains(next) && EntryOf(next) == 0)
                {
                    var left = Math.Abs(goal.X - next.X) + Math.Abs(goal.Y - next.Y);
                    open.Enqueue((next, direction, at.Steps + 1), (at.Steps + 1 + left, left));
                }
            }
        }

        List<TileCoord>? tiles = EntryOf(goal) == 0 ? null : [goal];
        while (tiles is [.., var last] && last != start)
        {
            tiles.Add(Beside(last, EntryOf(last) - 1 ^ 2));
        }

        return tiles;
    }

    private static TileCoord Beside(TileCoord tile, int direction) => new(tile.X + Surface.StepX[direction], tile.Y + Surface.StepY[direction]);
}
