using System.Runtime.CompilerServices;
using System.Text;

namespace FactoryTD;

/// <summary>The hashes behind every random choice. They are part of the output: a change here changes all worlds.</summary>
internal static class Hash
{
    /// <summary>2^64 divided by the golden ratio: steps of it spread evenly over all 64-bit numbers.</summary>
    public const ulong Golden = 0x9E3779B97F4A7C15;

    /// <summary>A one-to-one scramble in which each input bit reaches every output bit (SplitMix64's constants).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9;
        value = (value ^ value >> 27) * 0x94D049BB133111EB;
        return value ^ value >> 31;
    }

    /// <summary>A seed for the named part of what <paramref name="seed"/> decides. Text seeds start from 0.</summary>
    public static ulong Of(ulong seed, string name)
    {
        foreach (var unit in Encoding.UTF8.GetBytes(name))
        {
            seed = Mix(seed + Golden + unit);
        }

        return Mix(seed + Golden);
    }

    /// <summary>A seed for one place on a grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ulong seed, int x, int y) => Mix(seed + Golden * ((ulong)(uint)y << 32 | (uint)x));
}
