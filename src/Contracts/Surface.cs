namespace FactoryTD;

/// <summary>
/// Where the ground runs on from tile to tile and where it breaks in a cliff.
/// A direction is 0 north, 1 east, 2 south or 3 west: bit <c>1 &lt;&lt; direction</c> of <see cref="Sides"/>.
/// </summary>
internal static class Surface
{
    public static ReadOnlySpan<sbyte> StepX => [0, 1, 0, -1];

    public static ReadOnlySpan<sbyte> StepY => [-1, 0, 1, 0];

    /// <summary>Whether there is no cliff between a tile and its neighbour in the given direction.</summary>
    public static bool Joins(int height, Slant slant, int nextHeight, Slant nextSlant, int direction)
    {
        if (slant == Slant.None && nextSlant == Slant.None)
        {
            return Math.Abs(height - nextHeight) <= Units.MaxClimb;
        }

        if (IsSideways(slant, direction) || IsSideways(nextSlant, direction))
        {
            return slant == nextSlant && height == nextHeight;
        }

        // Two slants in a row meet at their edges, but their centres lie a whole level apart: too much for one step.
        return EdgeHeight(height, slant, direction) == EdgeHeight(nextHeight, nextSlant, direction ^ 2)
            && Math.Abs(height - nextHeight) <= Units.MaxClimb;
    }

    /// <summary>The height of the middle of a tile's edge, in steps.</summary>
    public static int EdgeHeight(int height, Slant slant, int direction) =>
        slant == Slant.None || IsSideways(slant, direction) ? height
        : (int)slant - 1 == direction ? height - Units.StepsPerLevel / 2
        : height + Units.StepsPerLevel / 2;

    private static bool IsSideways(Slant slant, int direction) => slant != Slant.None && (((int)slant - 1 ^ direction) & 1) != 0;
}
