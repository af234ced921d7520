namespace FactoryTD.Generation.Tests.Battlefields;

/// <summary>Judges a battlefield from its layers, with none of the generator's code.</summary>
internal static class Referee
{
    private static readonly (Sides Side, int X, int Y)[] Moves = [(Sides.North, 0, -1), (Sides.East, 1, 0), (Sides.South, 0, 1), (Sides.West, -1, 0)];

    public static LevelGenerator Generator(string paths, int width = 15, int height = 15, string more = "") =>
        new(Recipe.Parse($$"""{ "battlefields": { "width": {{width}}, "height": {{height}}, "paths": [{{paths}}], {{more}} } }"""));

    public static IEnumerable<Level> Levels(this LevelGenerator generator, int count) => Enumerable.Range(0, count).Select(seed => generator.Generate($"{seed}"));

    public static TileCoord Spawn(this EnemyPath path) => path.Routes[0][0];

    public static IEnumerable<TileCoord> StepsFrom(this Area area, TileCoord tile) =>
        Moves.Where(move => area.Walk[area.IndexOf(tile.X, tile.Y)].HasFlag(move.Side)).Select(move => new TileCoord(tile.X + move.X, tile.Y + move.Y));

    public static Dictionary<TileCoord, int> Distances(TileCoord from, TileRect within, Func<TileCoord, IEnumerable<TileCoord>> steps)
    {
        var distances = new Dictionary<TileCoord, int> { [from] = 0 };
        for (var queue = new Queue<TileCoord>([from]); queue.TryDequeue(out var tile);)
        {
            foreach (var next in steps(tile).Where(next => within.Contains(next) && distances.TryAdd(next, distances[tile] + 1)))
            {
                queue.Enqueue(next);
            }
        }

        return distances;
    }

    public static void AssertPlayable(Area area, WorldInfo world, Battlefield field, string paths)
    {
        var distances = Distances(field.Hub, field.Bounds, area.StepsFrom);
        Assert.Equal(paths, string.Join(',', field.Paths.Select(path => distances[path.Spawn()])));
        Assert.Equal(Slant.None, area.Slants[area.IndexOf(field.Hub.X, field.Hub.Y)]);
        Assert.Distinct(field.Paths.Select(Spawn));
        foreach (var path in field.Paths)
        {
            Assert.False(field.Bounds.Grow(-1).Contains(path.Spawn()));
            Assert.InRange(path.Routes.Count, 1, 3);
            foreach (var route in path.Routes)
            {
                Assert.Equal((path.Spawn(), field.Hub, path.Length + 1), (route[0], route[^1], route.Count));
                Assert.True(route.Zip(route.Skip(1)).All(step => area.StepsFrom(step.First).Contains(step.Second)));
                Assert.True(route.All(tile => world.Grounds[area.Ground[area.IndexOf(tile.X, tile.Y)]].Name == "path"));
            }
        }
    }
}
