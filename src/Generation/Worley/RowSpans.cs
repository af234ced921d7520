using System.Numerics;
using System.Runtime.CompilerServices;

namespace FactoryTD.Generation.Worley;

/// <summary>For each row of a rectangle, a stretch that holds all of a cell's tiles there. It spares the kernel the corners.</summary>
internal sealed class RowSpans
{
    /// <summary>Tiles that cover the rounding of floats.</summary>
    private const double Slack = 0.05;

    private int[] lefts = [];
    private int[] rights = [];

    /// <summary>The first column, and the one after the last.</summary>
    public (int Left, int Right) this[int row] => (lefts[row], rights[row]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(CellShape shape, TileRect area, double reach)
    {
        Lanes.Reserve(ref lefts, area.Height);
        Lanes.Reserve(ref rights, area.Height);

        // Columns and rows are counted from the area's first tile. Each bisector bounds the columns by a line.
        var first = Vec.CentreOf(area.X, area.Y) - shape.Point;
        Span<(float Start, float Slope, bool IsEast)> lines = stackalloc (float, float, bool)[shape.Neighbours.Length];
        var count = 0;
        foreach (var neighbour in shape.Neighbours)
        {
            var offset = neighbour.Offset;
            if (neighbour.East != 0)
            {
                var limit = offset.Dot(offset) / 2 + (reach + Slack) * offset.Length - first.Dot(offset);
                lines[count++] = ((float)(limit / offset.X), (float)(-offset.Y / offset.X), neighbour.East > 0);
            }
        }

        for (var row = 0; row < area.Height; row += Vector<float>.Count)
        {
            var rows = Vector<float>.Indices + new Vector<float>(row);
            var (left, right) = (Vector<float>.Zero, new Vector<float>(area.Width - 1));
            foreach (var (start, slope, isEast) in lines[..count])
            {
                var column = rows * slope + new Vector<float>(start);
                (left, right) = isEast ? (left, Vector.MinNative(right, column)) : (Vector.MaxNative(left, column), right);
            }

            lefts.Set(row, Vector.ConvertToInt32Native(Vector.MinNative(Vector.Ceiling(left), new Vector<float>(area.Width))) + new Vector<int>(area.X));
            rights.Set(row, Vector.ConvertToInt32Native(Vector.MaxNative(right + Vector<float>.One, Vector<float>.Zero)) + new Vector<int>(area.X));
        }
    }
}
