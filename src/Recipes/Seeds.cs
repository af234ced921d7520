using System.Globalization;
using System.Numerics;

namespace FactoryTD.Recipes;

/// <summary>Seeds are text, so that a word serves as well as a number.</summary>
internal static class Seeds
{
    /// <summary>A fresh seed, short enough to read out.</summary>
    public static string Draw() => Random.Shared.Next(100_000, 1_000_000_000).ToString(CultureInfo.InvariantCulture);

    /// <summary>The seed so many places later: 41, 42, 43; or oak, oak-1, oak-2; or map7, map8, map9.</summary>
    public static string After(string seed, int places)
    {
        if (places == 0)
        {
            return seed;
        }

        var stem = seed.TrimEnd("0123456789".ToCharArray());
        if (stem.Length == seed.Length)
        {
            return string.Create(CultureInfo.InvariantCulture, $"{seed}-{places}");
        }

        if (stem == "-")
        {
            return (BigInteger.Parse(seed, CultureInfo.InvariantCulture) + places).ToString(CultureInfo.InvariantCulture);
        }

        var number = BigInteger.Parse(seed.AsSpan(stem.Length), CultureInfo.InvariantCulture) + places;
        return stem + number.ToString(CultureInfo.InvariantCulture).PadLeft(seed.Length - stem.Length, '0');
    }
}
