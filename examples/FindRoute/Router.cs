using System.Collections.Generic;
using FactoryTD;
using FactoryTD.Reader;

/// <summary>
/// Finds shortest routes by a breadth-first search that reads each chunk when it first gets there.
/// This file keeps to C# 9 and .NET Standard 2.1, as Unity does.
/// </summary>
internal sealed class Router
{
    private static readonly (Sides Side, int X, int Y)[] Steps = { (Sides.North, 0, -1), (Sides.East, 1, 0), (Sides.South, 0, 1), (Sides.West, -1, 0) };

    private readonly WorldReader world;

    public Router(WorldReader world) => this.world = world;

    /// <summary>The tiles from start to goal, or null if water or a blocker parts them.</summary>
    public List<TileCoord>? Find(TileCoord start, TileCoord goal)
    {
        var chunks = new Dictionary<ChunkCoord, Marks>();
        Marks MarksAt(TileCoord tile)
        {
            var place = ChunkCoord.Of(tile);
            return chunks.TryGetValue(place, out var marks) ? marks : chunks[place] = new Marks(world.ReadChunk(place));
        }

        var frontier = new Queue<TileCoord>(new[] { start });
        while (frontier.TryDequeue(out var tile))
        {
            if (tile == goal)
            {
                var route = new List<TileCoord> { tile };
                while (tile != start)
                {
                    var step = Steps[MarksAt(tile).Arrival(tile) - 1];
                    route.Add(tile = new TileCoord(tile.X - step.X, tile.Y - step.Y));
                }

                route.Reverse();
                return route;
            }

            // The walk layer has already taken cliffs, water, blockers and the world's edge into account.
            var open = MarksAt(tile).Walk(tile);
            for (var way = 0; way < Steps.Length; way++)
            {
                var next = new TileCoord(tile.X + Steps[way].X, tile.Y + Steps[way].Y);
                if (open.HasFlag(Steps[way].Side) && MarksAt(next).Arrival(next) == 0)
                {
                    MarksAt(next).Arrival(next) = (byte)(way + 1);
                    frontier.Enqueue(next);
                }
            }
        }

        return null;
    }

    /// <summary>All that the search keeps of a chunk: two bytes a tile.</summary>
    private sealed class Marks
    {
        private readonly TileRect bounds;
        private readonly Sides[] walk;
        private readonly byte[] arrivals;

        public Marks(Area chunk) => (bounds, walk, arrivals) = (chunk.Bounds, chunk.Walk, new byte[chunk.Walk.Length]);

        public Sides Walk(TileCoord tile) => walk[IndexOf(tile)];

        /// <summary>The step by which the search came to a tile, from 1; 0 if it has not.</summary>
        public ref byte Arrival(TileCoord tile) => ref arrivals[IndexOf(tile)];

        private int IndexOf(TileCoord tile) => (tile.Y - bounds.Y) * bounds.Width + tile.X - bounds.X;
    }
}
