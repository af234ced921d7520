namespace FactoryTD.Wfc.Tilesets;

/// <summary>How a tile's variants turn into each other. The letter has the same symmetry as the tile.</summary>
/// <param name="Letter">Its name in a file.</param>
/// <param name="Turned">What each variant becomes by a quarter turn counter-clockwise.</param>
/// <param name="Mirrored">What each variant becomes when left and right are swapped.</param>
internal sealed record Symmetry(string Letter, int[] Turned, int[] Mirrored)
{
    /// <summary>Four turns, and then the same four mirrored.</summary>
    public const int Transforms = 8;

    public static readonly Symmetry[] All =
    [
        new("X", [0], [0]),
        new("I", [1, 0], [0, 1]),
        new("\\", [1, 0], [1, 0]),
        new("L", [1, 2, 3, 0], [1, 0, 3, 2]),
        new("T", [1, 2, 3, 0], [0, 3, 2, 1]),
        new("F", [1, 2, 3, 0, 7, 4, 5, 6], [4, 5, 6, 7, 0, 1, 2, 3]),
    ];

    public int Variants => Turned.Length;

    /// <summary>The variant that comes of turning one by <paramref name="transform"/> mod 4, then mirroring it if that is 4 or more.</summary>
    public int Apply(int transform, int variant)
    {
        for (var turn = 0; turn < transform % 4; turn++)
        {
            variant = Turned[variant];
        }

        return transform < 4 ? variant : Mirrored[variant];
    }
}
