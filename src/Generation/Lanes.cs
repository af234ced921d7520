using System.Numerics;
using System.Runtime.CompilerServices;

namespace FactoryTD.Generation;

/// <summary>Bounds-checked vector access to planes. Loops overrun the end of a row, so planes have slack.</summary>
internal static class Lanes
{
    /// <summary>The most lanes that any vector has.</summary>
    public const int Slack = 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> At<T>(this T[] plane, int index) => new(plane, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Set<T>(this T[] plane, int index, Vector<T> value) => value.CopyTo(plane, index);

    /// <summary>Makes a reused plane big enough, with slack. What it held is lost if it has to grow.</summary>
    public static T[] Reserve<T>(ref T[] plane, int length)
    {
        if (plane.Length < length + 2 * Slack)
        {
            plane = new T[length + length / 4 + 2 * Slack];
        }

        return plane;
    }
}
