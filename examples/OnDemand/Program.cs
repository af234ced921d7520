// Walks east through a world that is never stored, making the chunks around the player and dropping those behind.
// usage: OnDemand [RECIPE.json]
using FactoryTD;
using FactoryTD.Generation;
using FactoryTD.Recipes;

const int ChunksToWalk = 6;

try
{
    var recipe = args is [var path]
        ? Recipe.Parse(File.ReadAllText(path))
        : Recipe.Parse("""{ "preset": "plateaus", "seed": "42", "width": 262144, "height": 262144 }""");
    using var world = new ChunkCache(new WorldGenerator(recipe));

    var start = ChunkCoord.Of(new TileCoord(recipe.Width / 2, recipe.Height / 2));
    for (var player = start; player.X < Math.Min(start.X + ChunksToWalk, world.Info.ChunksWide); player = player with { X = player.X + 1 })
    {
        var chunk = await world.MoveTo(player);
        var open = chunk.Walk.Count(sides => sides != Sides.None);
        Console.WriteLine($"chunk {player.X},{player.Y}: {open} walkable tiles, {chunk.Props.Count} props, {chunk.Cities.Count} cities");
    }

    var level = new LevelGenerator(recipe).Generate(seed: "wave 1");
    Console.WriteLine($"level '{level.Seed}': paths of {string.Join(", ", level.Battlefield.Paths.Select(way => way.Length))} steps");
    return 0;
}
catch (Exception error) when (error is InputException or IOException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
