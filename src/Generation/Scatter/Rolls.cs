using System.Numerics;

namespace FactoryTD.Generation.Scatter;

/// <summary>A random number from 0 up to 1 for each tile, so that the few tiles which pass a small chance are found a vector at a time.</summary>
internal readonly struct Rolls(ulong seed)
{
    /// <summary>The rolls of the tiles from an index on.</summary>
    public Vector<float> At(int index) =>
        Vector.ConvertToSingle(Lanes.Scramble(Vector<int>.Indices + new Vector<int>(index + (int)seed) ^ new Vector<int>((int)(seed >> 32))) >>> 8) * (1f / (1 << 24));

    /// <summary>Bit i says whether the roll of tile index + i is under its chance.</summary>
    public uint Under(int index, Vector<float> chances) => Vector.LessThan(At(index), chances).TopBits();
}
