using System.Runtime.CompilerServices;

namespace FactoryTD.Generation.Noise;

/// <summary>A random unit vector for each point of a lattice.</summary>
internal static class Gradients
{
    private const int Bits = 6;

    // The half step keeps them off the axes, along which noise would line up with the tiles.
    private static readonly Vec[] Directions = [.. Enumerable.Range(0, 1 << Bits).Select(i => Vec.Heading((i + 0.5) / (1 << Bits)))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec At(ulong seed, int x, int y) => Directions[Hash.Of(seed, x, y) >> 64 - Bits];
}
