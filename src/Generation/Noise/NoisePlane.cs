namespace FactoryTD.Generation.Noise;

/// <summary>One thread's room for the values of a noise field.</summary>
internal sealed class NoisePlane
{
    private short[] values = [];
    private short[] scratch = [];
    private int[] nodes = [];

    /// <summary>The values of a rectangle, row by row, until the next call.</summary>
    public short[] Fill(NoiseField field, TileRect rect)
    {
        field.Fill(rect, Lanes.Reserve(ref values, (int)rect.Tiles), ref scratch, ref nodes);
        return values;
    }
}
