namespace FactoryTD.Generation.Tests;

public sealed class TerrainTests
{
    [Fact]
    public void The_default_world_has_every_kind_of_cell_and_is_about_half_land()
    {
        var world = World.Default;

        Assert.Equal(Enum.GetValues<CellKind>().Except([CellKind.Bare]), world.Tiles.Cells.Select(cell => cell.Kind).Distinct().Order());
        Assert.InRange(world.Tiles.Water.AsSpan().Count((short)0) / (double)world.Tiles.Water.Length, 0.45, 0.55);
    }

    [Fact]
    public void The_default_world_is_rich_in_relief_and_props()
    {
        var (world, wild, raised, land) = (World.Default, 0, 0, 0);
        foreach (var tile in world.Indices.Where(tile => world.Tiles.Water[tile] == 0))
        {
            land++;
            if (world.CellAt(tile) is { Kind: CellKind.Wild } cell && world.GroundAt(tile) != "ramp")
            {
                wild++;
                raised += world.Tiles.Heights[tile] != cell.Height ? 1 : 0;
            }
        }

        Assert.InRange(raised / (double)wild, 0.1, 0.4);
        Assert.True(world.Tiles.Props.Count * 30 >= land, $"{world.Tiles.Props.Count} props on {land} tiles");
        Assert.True(world.Tiles.Solves > 300 && world.Tiles.Fallbacks * 1000 <= world.Tiles.Solves);
    }

    [Fact]
    public void Most_free_ground_can_be_reached()
    {
        var world = World.Make("preset=plateaus width=512 height=512");
        var parts = world.Parts(world.CanStep);

        var mainland = parts[world.IndexOf(world.Tiles.Cells[0].Anchor!.Value)];
        Assert.InRange(parts.AsSpan().Count(mainland) / (double)world.Tiles.Blocker.AsSpan().Count((byte)0), 0.85, 1);
    }

    [Theory]
    [InlineData("width=600 height=520 cells.size=40 kinds.city=0.2 kinds.hills=0.5")]
    [InlineData("preset=plateaus width=513 height=300 cells.jitter=1 cells.size=20 cells.frequency=1")]
    public void A_chunk_made_alone_is_the_same_as_in_a_whole_region(string settings)
    {
        var (whole, generator) = (World.Make(settings), new WorldGenerator(World.RecipeOf(settings)));

        // Backwards, so that what a generator remembers of earlier cells differs too.
        var alone = AreaWindow.Join(whole.Info.Bounds, whole.Info.Bounds.Chunks().Reverse().Select(generator.GenerateChunk));

        Assert.Equal(Layers(whole.Tiles), Layers(alone));
        Assert.Equal(whole.Tiles.Cells, alone.Cells);
        Assert.Equal(whole.Tiles.Ramps, alone.Ramps);
        Assert.Equal(whole.Tiles.Props, alone.Props);
        Assert.Equal(Blocks(whole.Tiles), Blocks(alone));
    }

    [Fact]
    public void Changing_a_stage_leaves_the_stages_before_it()
    {
        const string Settings = "preset=plateaus width=256 height=256 kinds.battlefield=0";
        var (before, after) = (World.Make(Settings).Tiles, World.Make(Settings + " blockers.stages.boulder.max=40 blockers.stages.boulder.chance=0.05").Tiles);

        Assert.Equal(before.Heights, after.Heights);
        Assert.Equal(before.Ground, after.Ground);
        Assert.NotEqual(before.Blocker, after.Blocker);
    }

    [Fact]
    public void The_cells_preset_is_only_plateaus_and_ramps()
    {
        var world = World.Make("preset=cells width=512 height=512");

        Assert.All(world.Indices, tile => Assert.True(world.Tiles.Blocker[tile] == 0 && (world.Tiles.Heights[tile] == world.CellAt(tile).Height || world.GroundAt(tile) == "ramp")));
        Assert.Empty(world.Tiles.Props);
        Assert.NotEmpty(world.Tiles.Ramps);
    }

    [Fact]
    public void The_pair_rule_joins_the_cells_that_their_values_pick()
    {
        var world = World.Make("preset=cells width=512 height=512 cells.size=32 cells.frequency=0.7 ramps.rule=pair");
        var cells = world.Tiles.Cells.ToDictionary(cell => cell.Index);
        (int, int)[] compass = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)];

        Assert.NotEmpty(world.Tiles.Ramps);
        Assert.All(world.Tiles.Ramps, ramp =>
        {
            var pair = new[] { cells[ramp.Low], cells[ramp.High] }.OrderByDescending(cell => cell.Value).ToArray();
            Assert.Equal(compass[(int)(pair[0].Value * pair[1].Value * 8)], (pair[1].Index.I - pair[0].Index.I, pair[1].Index.J - pair[0].Index.J));
        });
        new Referee(world).CheckSteps();
    }

    [Fact]
    public void A_longer_detour_means_fewer_ramps()
    {
        int Ramps(int detour) => World.Make($"preset=cells width=512 height=512 cells.size=32 ramps.detour={detour}").Tiles.Ramps.Count;

        Assert.True(Ramps(0) > Ramps(4) && Ramps(4) > Ramps(12));
    }

    [Fact]
    public void A_blocker_stage_keeps_its_ground_and_its_counts()
    {
        var world = World.Make(
            """preset=plateaus width=64 height=64 cells.tiers=1 groundDrift=0 kinds.hills=0 kinds.city=0 kinds.battlefield=0 blockers.stages=[{"kind":"crystal","min":7,"max":7,"chance":0,"grounds":["grass"]}]""");

        var placed = world.Indices.Where(tile => world.Tiles.Blocker[tile] != 0).ToList();
        Assert.Equal(7, placed.Count);
        Assert.All(placed, tile => Assert.True(world.GroundAt(tile) == "grass" && world.Tiles.Slants[tile] == Slant.None));
    }

    [Fact]
    public void A_minimum_that_no_cell_has_room_for_still_ends_and_cuts_nothing_off() =>
        new Referee(World.Make("""preset=plateaus width=64 height=48 cells.size=24 blockers.stages=[{"kind":"crystal","min":1000000}]""")).CheckAll();

    private static int[] Layers(Area area) =>
        [.. Enumerable.Range(0, area.Heights.Length).Select(i => HashCode.Combine(area.Heights[i], area.Water[i], area.Walk[i], area.Slants[i], area.Ground[i], area.Blocker[i], area.Cell[i]))];

    private static IEnumerable<Block> Blocks(Area area) => area.Cities.SelectMany(city => city.Towers).SelectMany(tower => tower.Blocks);
}
