namespace FactoryTD.Generation.Tests;

public sealed class HillAndCityTests
{
    private static readonly World Hills = World.Make("preset=hills width=512 height=512 kinds.city=0.15");

    [Theory]
    [InlineData("preset=hills width=512 height=512 kinds.city=0.15")]
    [InlineData("preset=plateaus width=400 height=400 cells.size=32 cells.jitter=1 kinds.hills=0.8")]
    public void Hills_are_walkable_throughout_and_show_no_mark_between_cells(string settings)
    {
        var world = World.Make(settings);
        var heights = world.Tiles.Heights;
        bool IsHill(int tile) => tile >= 0 && world.CellAt(tile).Kind == CellKind.Hills && world.GroundAt(tile) != "ramp";
        var pairs = world.Pairs().Where(pair => IsHill(pair.Tile) && IsHill(pair.Next) && world.CellAt(pair.Tile).Tier == world.CellAt(pair.Next).Tier)
            .ToLookup(pair => world.Tiles.Cell[pair.Tile] != world.Tiles.Cell[pair.Next], pair => Math.Abs(heights[pair.Tile] - heights[pair.Next]));

        Assert.InRange(pairs[false].Concat(pairs[true]).Max(), 2, 8);
        Assert.InRange(pairs[true].Average() / pairs[false].Average(), 0.7, 1.3);
        Assert.True(world.Indices.Where(IsHill).Max(tile => heights[tile] - world.CellAt(tile).Height) > 3 * Units.StepsPerLevel);
    }

    [Fact]
    public void The_hills_preset_is_one_tier_of_hills_and_cities()
    {
        Assert.Equal([CellKind.Hills, CellKind.City], Hills.Tiles.Cells.Select(cell => cell.Kind).Distinct().Order());
        Assert.All(Hills.Tiles.Cells, cell => Assert.Equal(0, cell.Tier));
    }

    [Fact]
    public void A_tower_is_a_stack_under_one_roof_and_a_city_mixes_its_blocks()
    {
        var towers = Hills.Tiles.Cities.SelectMany(city => city.Towers).ToList();
        var blocks = towers.SelectMany(tower => tower.Blocks).ToList();

        Assert.All(towers, tower =>
        {
            var stack = tower.Blocks.TakeWhile(block => block.Role != BlockRole.Overhang).ToList();
            Assert.Equal(Enumerable.Range(0, stack.Count), stack.Select(block => block.Floor));
            Assert.Equal(stack[^1], Assert.Single(tower.Blocks, block => block.Role == BlockRole.Roof));
            Assert.InRange(stack.Count - 1, 2, 14);
        });
        Assert.Equal(Enum.GetValues<BlockShape>(), blocks.Select(block => block.Shape).Distinct().Order());
        Assert.Contains(blocks, block => block.Role == BlockRole.Overhang);
        Assert.Contains(towers, tower => tower.Ring == 0);
        Assert.True(blocks.DistinctBy(block => block.Color).Count() > blocks.Count / 2);
    }

    [Fact]
    public void Each_ring_is_wider_and_one_tower_fuller_than_the_last()
    {
        var world = World.Make("preset=hills width=128 height=128 cells.size=128 kinds.city=1 cities.rings=4 cities.firstRing=3 cities.minRingStep=6 cities.maxRingStep=9 cities.overhangs=0");

        var city = Assert.Single(world.Tiles.Cities);
        var rings = city.Towers.Where(tower => tower.Ring > 0).GroupBy(tower => tower.Ring).ToList();
        var radii = rings.ConvertAll(ring => ring.Average(tower => double.Hypot(tower.Tile.X - city.Centre.X, tower.Tile.Y - city.Centre.Y)));
        Assert.Equal([3, 4, 5, 6], rings.Select(ring => ring.Count()));
        Assert.All(radii.Prepend(0).Zip(radii), step => Assert.InRange(step.Second - step.First, 5, 10));
        Assert.DoesNotContain(city.Towers.SelectMany(tower => tower.Blocks), block => block.Role == BlockRole.Overhang);
    }

    [Fact]
    public void The_densest_city_that_a_recipe_allows_is_sound_and_bounded()
    {
        var world = World.Make(
            "preset=hills width=256 height=256 cells.size=256 kinds.city=1 cities.radius=256 cities.street=3 cities.turn=1 cities.plots=1 cities.spacing=1 cities.minFloors=64 cities.maxFloors=64 cities.overhangs=1");

        new Referee(world).CheckAll();
        Assert.InRange(world.Tiles.Cities.Single().Towers.Sum(tower => tower.Blocks.Count), 1000, 6000);
    }
}
