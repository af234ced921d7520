namespace FactoryTD.Storage.Tests;

public sealed class ReaderTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(16, 16, 1)]
    [InlineData(257, 255, 1)]
    [InlineData(1000, 37, 20)]
    [InlineData(300, 600, 1000)]
    public void Every_chunk_reads_back_as_it_was_written(int width, int height, int calm)
    {
        var world = Patchwork.Info(width, height);
        using var reader = Open(world, calm);
        Area? spare = null;
        foreach (var chunk in world.Bounds.Chunks())
        {
            Patchwork.AssertSame(Patchwork.Window(world.BoundsOf(chunk), calm), spare = reader.ReadChunk(chunk, spare));
            Assert.Equal((3, 1), (spare.Solves, spare.Fallbacks));
        }

        Assert.Equal((3 * world.ChunkCount, world.ChunkCount), (reader.Totals.Solves, reader.Totals.Fallbacks));
        Assert.Equivalent(world, reader.Info, strict: true);
    }

    [Fact]
    public void A_window_shows_no_trace_of_the_chunks_under_it_from_any_thread()
    {
        using var reader = Open(Patchwork.Info(600, 530));
        Parallel.For(0, 24, new ParallelOptions { MaxDegreeOfParallelism = 4 }, seed =>
        {
            var random = new Rng((ulong)seed);
            var (x, y) = (random.Below(600), random.Below(530));
            var window = new TileRect(x, y, random.Between(1, 600 - x), random.Between(1, 530 - y));
            Patchwork.AssertSame(Patchwork.Window(window), reader.ReadWindow(window));
        });
    }

    [Fact]
    public void One_area_can_be_written_as_a_world()
    {
        var world = Patchwork.Info(300, 270);
        using var stream = new MemoryStream();
        WorldWriter.Write(stream, world, Patchwork.Window(world.Bounds));
        using var reader = WorldReader.Open(stream);
        Patchwork.AssertSame(Patchwork.Window(world.Bounds), reader.ReadWindow(world.Bounds));
        Assert.Equal(3, reader.Totals.Solves);
    }

    [Theory]
    [InlineData(-1, 0, 4, 4)]
    [InlineData(0, 0, 0, 4)]
    [InlineData(13, 0, 4, 4)]
    [InlineData(8, 8, int.MaxValue, 1)]
    public void A_window_that_is_not_inside_the_world_is_refused(int x, int y, int width, int height)
    {
        using var reader = Open(Patchwork.Info(16, 16));
        Assert.Throws<ArgumentOutOfRangeException>(() => reader.ReadWindow(new TileRect(x, y, width, height)));
    }

    [Fact]
    public void The_overview_holds_every_sixteenth_tile_and_the_range_of_all()
    {
        var world = Patchwork.Info(299, 37);
        using var reader = Open(world);
        foreach (var chunk in world.Bounds.Chunks())
        {
            var (area, overview) = (reader.ReadChunk(chunk), reader.ReadOverview(chunk));
            var tiles = Enumerable.Range(0, overview.Columns * overview.Rows)
                .Select(sample => sample / overview.Columns * 16 * area.Bounds.Width + sample % overview.Columns * 16).ToArray();
            Assert.Equal(tiles.Select(tile => area.Heights[tile]), overview.Heights);
            Assert.Equal(tiles.Select(tile => area.Water[tile]), overview.Water);
            Assert.Equal(tiles.Select(tile => area.Ground[tile]), overview.Ground);
            Assert.Equal(tiles.Select(tile => area.Blocker[tile]), overview.Blocker);
            Assert.Equal(tiles.Select(tile => area.Cells[area.Cell[tile]].Kind), overview.Kinds);
            Assert.Equal((area.Heights.Min(), area.Heights.Max()), (overview.MinHeight, overview.MaxHeight));
            Assert.Equal(area.Battlefields.Select(field => field.Hub), overview.Battlefields);
            Assert.Equal(area.Cities.Select(city => city.Centre), overview.Cities);
        }
    }

    [Fact]
    public void A_prop_that_the_format_cannot_hold_is_refused_and_not_moved()
    {
        using var encoder = new ChunkEncoder();
        var area = Patchwork.Window(new TileRect(0, 0, 32, 32));
        var sound = area.Props[0];
        Prop[][] faulty =
        [
            [sound with { X = sound.X + 0.01 }], [sound with { Z = (short)(sound.Z + 1) }], [sound with { Yaw = 7 }],
            [sound with { Size = 16 }], [sound with { Y = 32 }], [area.Props[^1], sound],
        ];
        Assert.All(faulty, props =>
        {
            area.Props = props;
            Assert.Throws<InvalidOperationException>(() => encoder.Encode(area));
        });
    }

    private static WorldReader Open(WorldInfo world, int calm = 20) => WorldReader.Open(new MemoryStream(Patchwork.File(world, calm)));
}
