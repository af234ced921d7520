// Finds the shortest walk between two tiles of a world file. Without tiles, it crosses the land from corner to corner.
using FactoryTD;
using FactoryTD.Reader;

var numbers = args.Skip(1).Select(text => int.TryParse(text, out var number) ? number : -1).ToArray();
if (args.Length is not (1 or 5))
{
    return Refuse("usage: FindRoute WORLD [FROM_X FROM_Y TO_X TO_Y]");
}

try
{
    using var world = WorldReader.Open(args[0]);
    var chunks = (from y in Enumerable.Range(0, world.Info.ChunksHigh) from x in Enumerable.Range(0, world.Info.ChunksWide) select new ChunkCoord(x, y)).ToArray();

    // An anchor is a free tile on a land cell's main ground: a good place for a base.
    IEnumerable<TileCoord?> AnchorsIn(ChunkCoord chunk) => world.ReadChunk(chunk).Cells.Select(cell => cell.Anchor).Where(anchor => anchor is not null);
    TileCoord?[] ends = numbers is [var x1, var y1, var x2, var y2]
        ? [new(x1, y1), new(x2, y2)]
        : [chunks.SelectMany(AnchorsIn).FirstOrDefault(), chunks.Reverse().SelectMany(chunk => AnchorsIn(chunk).Reverse()).FirstOrDefault()];
    if (ends is not [{ } start, { } goal] || !world.Info.Bounds.Contains(start) || !world.Info.Bounds.Contains(goal))
    {
        return Refuse($"Give two tiles inside this world of {world.Info.Width} x {world.Info.Height}.");
    }

    if (new Router(world).Find(start, goal) is not { } route)
    {
        Console.WriteLine($"No route from {start.X},{start.Y} to {goal.X},{goal.Y}.");
        return 1;
    }

    Console.WriteLine($"{route.Count - 1} steps from {start.X},{start.Y} to {goal.X},{goal.Y}:");
    Console.WriteLine(string.Join(' ', route.Select(tile => $"{tile.X},{tile.Y}")));
    return 0;
}
catch (IOException error)
{
    return Refuse(error.Message);
}

static int Refuse(string reason)
{
    Console.Error.WriteLine(reason);
    return 2;
}
