namespace FactoryTD.Export.Heightmaps;

/// <summary>
/// Turns heights into 16-bit values. A step is a power of two of values, so nothing is rounded and the numbers to type are short.
/// </summary>
/// <param name="Lowest">The height of value 0, in steps.</param>
/// <param name="ValuesPerStep">A power of two.</param>
internal readonly record struct HeightScale(int Lowest, int ValuesPerStep)
{
    /// <summary>Leaves a flat world 8 metres to be sculpted in.</summary>
    private const int Finest = 256;

    /// <summary>The metres from value 0 to value 65,536.</summary>
    public double Span => MetresOf(1 << 16) - MetresOf(0);

    public static HeightScale Covering((int Lowest, int Highest) steps)
    {
        var values = Finest;
        while ((steps.Highest - steps.Lowest) * values > ushort.MaxValue)
        {
            values /= 2;
        }

        return new HeightScale(steps.Lowest, values);
    }

    public ushort ValueOf(int steps) => (ushort)((steps - Lowest) * ValuesPerStep);

    public double MetresOf(int value) => (Lowest + (double)value / ValuesPerStep) * ExportSource.MetresPerStep;
}
