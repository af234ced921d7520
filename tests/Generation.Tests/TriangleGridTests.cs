using FactoryTD.Generation.Islands;

namespace FactoryTD.Generation.Tests;

public sealed class TriangleGridTests
{
    private const int Columns = 7;

    private readonly TriangleGrid grid = new(Columns, rows: 6, side: 3);

    private IEnumerable<int> Triangles => Enumerable.Range(0, grid.Triangles);

    [Theory]
    [InlineData(4, 2, "2,2 2,3 3,2")]
    [InlineData(3, 2, "2,2 1,3 2,3")]
    [InlineData(4, 3, "2,3 2,4 3,4")]
    [InlineData(5, 3, "2,3 3,4 3,3")]
    public void The_worked_examples_hold(int column, int row, string points) => Assert.Equal(points, Spell(row * grid.TrianglesPerRow + column));

    [Fact]
    public void Every_triangle_follows_the_table()
    {
        Assert.Equal((12, 60), (grid.TrianglesPerRow, grid.Triangles));
        Assert.All(Triangles, triangle =>
        {
            var (z, column) = Math.DivRem(triangle, grid.TrianglesPerRow);
            var x = column / 2;
            string[,] table =
            {
                { $"{x},{z} {x},{z + 1} {x + 1},{z}", $"{x + 1},{z} {x},{z + 1} {x + 1},{z + 1}" },
                { $"{x},{z} {x},{z + 1} {x + 1},{z + 1}", $"{x},{z} {x + 1},{z + 1} {x + 1},{z}" },
            };
            Assert.Equal(table[z % 2, column % 2], Spell(triangle));
        });
    }

    [Fact]
    public void Every_triangle_is_equilateral_and_wound_anticlockwise() => Assert.All(Triangles, triangle =>
    {
        var at = Array.ConvertAll(PointsOf(triangle), grid.Position);
        Assert.All(Enumerable.Range(0, 3), corner => Assert.Equal(3, (at[corner] - at[(corner + 1) % 3]).Length, 1e-9));
        Assert.True((at[1] - at[0]).Turned.Dot(at[2] - at[0]) < 0);
    });

    [Fact]
    public void Edges_come_in_order_and_are_the_sides_of_the_triangles()
    {
        var edges = grid.Edges().ToList();
        var sides = Triangles.Select(PointsOf).SelectMany(points => from a in points from b in points where a < b select (a, b));

        Assert.Equal([8, 2, 3], edges.Where(edge => edge.To == Columns + 2).Select(edge => edge.From));
        Assert.Equal([15, 9, 8], edges.Where(edge => edge.To == 2 * Columns + 2).Select(edge => edge.From));
        Assert.Equal(sides.Distinct().Order(), edges.Order());
    }

    [Fact]
    public void Neighbours_share_an_edge_and_a_position_finds_its_triangle() => Assert.All(Triangles, triangle =>
    {
        var beside = Enumerable.Range(0, 3).Select(edge => grid.TriangleBeside(triangle, edge)).Where(other => other >= 0);
        Assert.Equal(Triangles.Where(other => PointsOf(other).Intersect(PointsOf(triangle)).Count() == 2), beside.Order());
        Assert.All(PointsOf(triangle), point => Assert.Equal(triangle, grid.TriangleAt(grid.Position(point) * 0.95 + grid.Centre(triangle) * 0.05)));
    });

    private int[] PointsOf(int triangle) => grid.PointsOf(triangle) is var (first, second, third) ? [first, second, third] : [];

    private string Spell(int triangle) => string.Join(' ', PointsOf(triangle).Select(point => $"{point % Columns},{point / Columns}"));
}
