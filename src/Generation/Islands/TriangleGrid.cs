namespace FactoryTD.Generation.Islands;

/// <summary>
/// Equilateral triangles over rows of points, each odd row half a side further east. Points and triangles are both
/// numbered by row and then column, and a triangle's points run anticlockwise as seen from above.
/// </summary>
/// <param name="columns">Points in each row.</param>
/// <param name="rows">Rows of points.</param>
/// <param name="side">Of a triangle, in tiles.</param>
internal sealed class TriangleGrid(int columns, int rows, double side)
{
    public const int None = -1;

    /// <summary>The height of a triangle whose side is 1.</summary>
    public static readonly double Altitude = Math.Sqrt(0.75);

    public int Columns => columns;

    public int Rows => rows;

    public double Side => side;

    public int Points => columns * rows;

    public int TrianglesPerRow { get; } = (columns - 1) * 2;

    public int Triangles => TrianglesPerRow * (rows - 1);

    public Vec Position(int point) => new((point % columns + (point / columns & 1) / 2.0) * side, point / columns * Altitude * side);

    /// <summary>Each point's edges to the west, to the same column of the row above, and to the other point above.</summary>
    public IEnumerable<(int From, int To)> Edges()
    {
        for (var point = 0; point < Points; point++)
        {
            for (var way = 0; way < 3; way++)
            {
                if (PointBeside(point, way) is not None and var other)
                {
                    yield return (other, point);
                }
            }
        }
    }

    /// <summary>One of a point's six neighbours. Ways 0 to 2 are in the order of <see cref="Edges"/>, and 3 to 5 mirror them.</summary>
    public int PointBeside(int point, int way)
    {
        var (row, column) = Math.DivRem(point, columns);
        var sign = way < 3 ? -1 : 1;
        (column, row) = (way % 3) switch
        {
            0 => (column + sign, row),
            1 => (column, row + sign),
            _ => (column + ((row & 1) == 1 ? 1 : -1), row + sign),
        };
        return (uint)column < (uint)columns && (uint)row < (uint)rows ? row * columns + column : None;
    }

    public (int First, int Second, int Third) PointsOf(int triangle)
    {
        var (row, column) = Math.DivRem(triangle, TrianglesPerRow);
        var above = row * columns + column / 2;
        var below = above + columns;
        return (column & 1, row & 1) switch
        {
            (0, 0) => (above, below, above + 1),
            (1, 0) => (above + 1, below, below + 1),
            (0, _) => (above, below, below + 1),
            _ => (above, below + 1, above + 1),
        };
    }

    /// <summary>The triangle across the west (0), east (1) or level (2) edge.</summary>
    public int TriangleBeside(int triangle, int edge)
    {
        var (row, column) = Math.DivRem(triangle, TrianglesPerRow);
        (column, row) = edge < 2 ? (column + 2 * edge - 1, row) : (column, PointsSouth(column, row) ? row - 1 : row + 1);
        return (uint)column < (uint)TrianglesPerRow && (uint)row < (uint)(rows - 1) ? row * TrianglesPerRow + column : None;
    }

    public Vec Centre(int triangle)
    {
        var (row, column) = Math.DivRem(triangle, TrianglesPerRow);
        return new Vec((column + 1) * side / 2, (row + (PointsSouth(column, row) ? 1 : 2) / 3.0) * Altitude * side);
    }

    /// <summary>The triangle that holds a position, or the nearest on the grid's edge.</summary>
    public int TriangleAt(Vec position)
    {
        var (across, down) = (position.X * 2 / side, position.Y / (Altitude * side));
        var (strip, row) = ((int)Math.Floor(across), Math.Clamp((int)Math.Floor(down), 0, rows - 2));

        // One slanting edge crosses each strip half a side wide, and the triangle east of it has the strip's number.
        var edge = PointsSouth(strip, row) ? down - row : 1 - (down - row);
        return row * TrianglesPerRow + Math.Clamp(across - strip >= edge ? strip : strip - 1, 0, TrianglesPerRow - 1);
    }

    private static bool PointsSouth(int column, int row) => (column + row & 1) == 0;
}
