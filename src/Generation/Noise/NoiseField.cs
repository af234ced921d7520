using System.Numerics;

namespace FactoryTD.Generation.Noise;

/// <summary>
/// Noise for every tile, at a sixteenth of the cost: it is sampled at every fourth tile of the world and blended in
/// between, in integers. A tile's value does not depend on the rectangle that it was asked for in.
/// </summary>
/// <param name="noise">From -1 to 1, at a position in tiles.</param>
internal sealed class NoiseField(Func<double, double, double> noise)
{
    /// <summary>The value that stands for a noise of 1.</summary>
    public const int One = Step * Step * NodeOne;

    private const int Step = 4;
    private const int NodeOne = 2000;
    private const int QuantileSamples = 1024;

    private short[]? sorted;

    /// <summary>Simplex noise whose patches are about <paramref name="scale"/> tiles wide.</summary>
    public static NoiseField Patches(ulong seed, double scale, int octaves)
    {
        var frequency = 0.6 / scale;
        return new NoiseField((x, y) => Simplex.Fractal(seed, x * frequency, y * frequency, octaves));
    }

    /// <summary>The value above which about this share of all tiles lies.</summary>
    public short ThresholdFor(double share)
    {
        // Threads may race to make this, and all make the same.
        sorted ??= [.. Enumerable.Range(0, QuantileSamples).Select(i => (short)(Node(i % 32 * 1009, i / 32 * 1013) * Step * Step)).Order()];
        return share <= 0 ? short.MaxValue : share >= 1 ? short.MinValue : sorted[(int)((1 - share) * (QuantileSamples - 1))];
    }

    /// <summary>The value at one position, unblended.</summary>
    public int At(int x, int y) => (int)(noise(x, y) * One);

    /// <summary>Writes the values of a rectangle, row by row.</summary>
    public void Fill(TileRect rect, short[] values, ref short[] scratch)
    {
        var (firstColumn, firstRow) = (rect.X >> 2, rect.Y >> 2);
        var columns = (rect.Right - 1 >> 2) - firstColumn + 1;
        var length = columns * Step + Lanes.Slack;
        var rows = Lanes.Reserve(ref scratch, 2 * length);
        var (above, below) = (0, length);

        BlendRow(firstColumn, columns, firstRow, rows.AsSpan(below));
        for (var y = rect.Y; y < rect.Bottom; y++)
        {
            var down = (short)(y & Step - 1);
            if (down == 0 || y == rect.Y)
            {
                (above, below) = (below, above);
                BlendRow(firstColumn, columns, (y >> 2) + 1, rows.AsSpan(below));
            }

            var skip = rect.X & Step - 1;
            for (var x = 0; x < rect.Width; x += Vector<short>.Count)
            {
                values.Set((y - rect.Y) * rect.Width + x, rows.At(above + skip + x) * (short)(Step - down) + rows.At(below + skip + x) * down);
            }
        }
    }

    private void BlendRow(int firstColumn, int columns, int row, Span<short> blended)
    {
        var west = Node(firstColumn, row);
        for (var column = 0; column < columns; column++)
        {
            var east = Node(firstColumn + column + 1, row);
            for (var along = 0; along < Step; along++)
            {
                blended[column * Step + along] = (short)(west * (Step - along) + east * along);
            }

            west = east;
        }
    }

    private int Node(int column, int row) => (int)(noise(column * Step, row * Step) * NodeOne);
}
