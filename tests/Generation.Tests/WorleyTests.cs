using FactoryTD.Generation.Noise;
using FactoryTD.Generation.Worley;

namespace FactoryTD.Generation.Tests;

public sealed class WorleyTests
{
    [Theory]
    [InlineData("cells.roughness=0")]
    [InlineData("cells.roughness=0 cells.jitter=0 cells.size=17")]
    [InlineData("cells.roughness=0 cells.jitter=1 cells.size=16")]
    [InlineData("cells.roughness=0 cells.jitter=0.02 cells.size=17")]
    [InlineData("cells.roughness=0 cells.jitter=1 cells.size=128")]
    [InlineData("cells.roughness=0 cells.jitter=1 cells.size=256")]
    [InlineData("cells.roughness=8.5")]
    [InlineData("cells.roughness=64 cells.jitter=1 cells.size=256")]
    [InlineData("cells.jitter=1 cells.size=24 width=1048576 height=1048576")]
    public void The_kernel_agrees_with_a_search_of_all_points(string settings)
    {
        var grid = new CellGrid(World.RecipeOf("width=700 height=600 " + settings).Settings, seed: 7);
        var rect = new TileRect(grid.World.Width - 203, grid.World.Height - 150, 203, 150);
        var samples = Array.Empty<int>();
        var shapes = new WorleyKernel(grid).Fill(rect, ref samples);
        var cells = grid.Around(rect.Grow(2 * grid.Size)).Select(index => (Index: index, Point: grid.Point(index))).ToArray();

        for (var i = 0; i < rect.Tiles; i += 3)
        {
            var at = grid.Warp.Straighten(new TileCoord(rect.X + i % rect.Width, rect.Y + i / rect.Width));
            var own = cells.MinBy(cell => (cell.Point - at).Dot(cell.Point - at));
            double ToBisector(Vec point) => ((point + own.Point) * 0.5 - at).Dot(point - own.Point) / (point - own.Point).Length;
            var distance = cells.Where(cell => cell != own).Min(cell => ToBisector(cell.Point));

            var shape = shapes[Sample.Owner(samples[i])];
            Assert.Equal(own.Index, shape.Index);
            Assert.InRange(Sample.Distance(samples[i]) / 16.0, distance - 0.063, distance + 0.001);
            Assert.InRange(ToBisector(grid.Point(shape.Neighbours[Sample.Adjacent(samples[i])].Index)), distance - 0.001, distance + 0.063);
        }
    }

    [Fact]
    public void Without_jitter_or_roughness_the_cells_are_squares()
    {
        var world = World.Make("preset=cells width=128 height=96 cells.size=32 cells.jitter=0 cells.roughness=0");

        Assert.All(world.Indices, tile => Assert.Equal(new CellIndex(world.TileAt(tile).X / 32, world.TileAt(tile).Y / 32), world.CellAt(tile).Index));
    }

    [Fact]
    public void Noise_keeps_its_range_and_Perlin_its_steepest_slope()
    {
        var random = new Random(1);
        var (highest, steepest) = (0.0, 0.0);
        for (var i = 0; i < 200_000; i++)
        {
            var (x, y) = (random.NextDouble() * 200 - 100, random.NextDouble() * 200 - 100);
            highest = Math.Max(highest, Math.Max(Math.Abs(Simplex.At(5, x, y)), Math.Abs(Perlin.At(5, x, y))));
            steepest = Math.Max(steepest, Math.Abs(Perlin.At(5, x + 0.001, y) - Perlin.At(5, x, y)) / 0.001);
        }

        Assert.InRange(highest, 0.9, 1);
        Assert.InRange(steepest, 1, Perlin.Steepest);
    }
}
