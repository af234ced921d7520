using System.Numerics;
using System.Runtime.InteropServices;

namespace FactoryTD.Generation.Noise;

/// <summary>
/// Noise for every tile, at a sixteenth of the cost: it is sampled at every fourth tile of the world and blended in
/// between, in integers. A tile's value does not depend on the rectangle that it was asked for in.
/// </summary>
internal sealed class NoiseField
{
    /// <summary>The value that stands for a noise of 1.</summary>
    public const int One = Step * Step * NodeOne;

    /// <summary>Tiles from one node to the next.</summary>
    public const int Step = 4;

    private const int NodeOne = 2000;
    private const int QuantileSamples = 1024;

    private readonly NodeRow fillNodes;
    private short[]? sorted;

    /// <param name="noise">From -1 to 1, at a position in tiles.</param>
    public NoiseField(Func<double, double, double> noise)
        : this((column, row, count, nodes) =>
        {
            for (var i = 0; i < count; i++)
            {
                nodes[i] = (int)(noise((column + i) * Step, row * Step) * NodeOne);
            }
        })
    {
    }

    private NoiseField(NodeRow fillNodes) => this.fillNodes = fillNodes;

    private delegate void NodeRow(int column, int row, int count, int[] nodes);

    /// <summary>Simplex noise whose patches are about <paramref name="scale"/> tiles wide.</summary>
    public static NoiseField Patches(ulong seed, double scale, int octaves) => new(new NodeRow(new SimplexRows(seed, 0.6 * Step / scale, octaves, NodeOne).Fill));

    /// <summary>The value above which about this share of all tiles lies.</summary>
    public short ThresholdFor(double share)
    {
        // Threads may race to make this, and all make the same.
        sorted ??= [.. Enumerable.Range(0, QuantileSamples).Select(i => AtNode(i % 32 * 1009, i / 32 * 1013)).Order()];
        return share <= 0 ? short.MaxValue : share >= 1 ? short.MinValue : sorted[(int)((1 - share) * (QuantileSamples - 1))];
    }

    /// <summary>The value at tile (column * Step, row * Step).</summary>
    public short AtNode(int column, int row)
    {
        var nodes = new int[Vector<int>.Count];
        fillNodes(column, row, 1, nodes);
        return (short)(nodes[0] * Step * Step);
    }

    /// <summary>Writes the values of a rectangle, row by row.</summary>
    public void Fill(TileRect rect, short[] values, ref short[] scratch, ref int[] nodes)
    {
        var (firstColumn, firstRow) = (rect.X >> 2, rect.Y >> 2);
        var columns = (rect.Right - 1 >> 2) - firstColumn + 1;
        var length = columns * Step + Lanes.Slack;
        var rows = Lanes.Reserve(ref scratch, 2 * length);
        var (above, below) = (0, length);
        Lanes.Reserve(ref nodes, columns + 1);

        BlendRow(firstColumn, firstRow, nodes, rows.AsSpan(below, columns * Step));
        for (var y = rect.Y; y < rect.Bottom; y++)
        {
            var down = (short)(y & Step - 1);
            if (down == 0 || y == rect.Y)
            {
                (above, below) = (below, above);
                BlendRow(firstColumn, (y >> 2) + 1, nodes, rows.AsSpan(below, columns * Step));
            }

            var skip = rect.X & Step - 1;
            for (var x = 0; x < rect.Width; x += Vector<short>.Count)
            {
                values.Set((y - rect.Y) * rect.Width + x, rows.At(above + skip + x) * (short)(Step - down) + rows.At(below + skip + x) * down);
            }
        }
    }

    private void BlendRow(int firstColumn, int row, int[] nodes, Span<short> blended)
    {
        // The four shorts between two nodes are made as one number. A bias keeps them positive until its bit is flipped back.
        const long FromWest = 0x0001_0002_0003_0004, FromEast = 0x0003_0002_0001_0000, Bias = unchecked((long)0x8000_8000_8000_8000);
        var fours = MemoryMarshal.Cast<short, long>(blended);
        fillNodes(firstColumn, row, fours.Length + 1, nodes);
        for (var column = 0; column < fours.Length; column++)
        {
            fours[column] = nodes[column] * FromWest + nodes[column + 1] * FromEast + Bias ^ Bias;
        }
    }
}
