using System.Runtime.CompilerServices;

namespace FactoryTD.Wfc.Sets;

/// <summary>
/// Weighted draws in constant time and with no branch, by the alias method: a die has a face for each variant, all
/// equally likely, and each face is shared between two variants. The faces of all dice lie in one pool.
/// </summary>
internal sealed class Dice(uint[] weights)
{
    private const int PoolLength = 1 << 16;

    private readonly Face[] faces = new Face[PoolLength];
    private readonly long[] shares = new long[weights.Length];
    private readonly int[] sorted = new int[weights.Length];

    /// <summary>Face 0 is not used, so that 0 can stand for no die.</summary>
    private int used = 1;

    public bool HasRoom => used + weights.Length <= PoolLength;

    public void Clear() => used = 1;

    /// <summary>Makes a die for the variants, whose weights add up to <paramref name="total"/>, and returns its first face.</summary>
    public ushort Make(ReadOnlySpan<int> variants, uint total)
    {
        // A face holds a share of total. Variants with less stand at the front of sorted, and the others at its back.
        var die = faces.AsSpan(used, variants.Length);
        var (poor, rich) = (0, die.Length);
        for (var face = 0; face < die.Length; face++)
        {
            die[face] = new Face { Own = (short)variants[face], Alias = (short)variants[face] };
            shares[face] = (long)weights[variants[face]] * die.Length;
            sorted[shares[face] < total ? poor++ : --rich] = face;
        }

        while (poor > 0)
        {
            var (taker, giver) = (sorted[--poor], sorted[rich]);
            die[taker].Threshold = (uint)((shares[taker] << 32) / total);
            die[taker].Alias = die[giver].Own;
            shares[giver] -= total - shares[taker];
            if (shares[giver] < total)
            {
                sorted[poor++] = sorted[rich++];
            }
        }

        used += die.Length;
        return (ushort)(used - die.Length);
    }

    /// <summary>The high half of the product picks the face, and the low half one of its two variants.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Roll(uint die, uint count, uint random)
    {
        var product = (ulong)random * count;
        ref var face = ref faces.At((nint)(die + (product >> 32)));
        return Unsafe.Add(ref face.Own, (nint)Unsafe.BitCast<bool, byte>((uint)product >= face.Threshold));
    }

    private struct Face
    {
        public uint Threshold;
        public short Own, Alias;
    }
}
