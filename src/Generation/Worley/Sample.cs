namespace FactoryTD.Generation.Worley;

/// <summary>What the kernel finds for a tile, packed into one number: owner, distance to the edge, closest adjacent cell.</summary>
internal static class Sample
{
    /// <summary>A tile that no painted cell owns. All other samples are 0 or more.</summary>
    public const int None = -1;

    public const int AdjacentBits = 6;
    public const int OwnerShift = AdjacentBits + 13;

    /// <summary>The distance, in sixteenths of a tile, that stands for itself and all greater ones.</summary>
    public const int Furthest = (1 << OwnerShift - AdjacentBits) - 1;

    /// <summary>The number that the owning cell was painted with.</summary>
    public static int Owner(int sample) => sample >> OwnerShift;

    /// <summary>The distance to the nearest bisector, in sixteenths of a tile, rounded down.</summary>
    public static int Distance(int sample) => sample >> AdjacentBits & Furthest;

    /// <summary>The place, in the owner's <see cref="CellShape.Neighbours"/>, of the cell across that bisector.</summary>
    public static int Adjacent(int sample) => sample & (1 << AdjacentBits) - 1;
}
