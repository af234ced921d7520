namespace FactoryTD.Generation.Noise;

/// <summary>Gradient noise on a lattice of squares: smooth, from -1 to 1.</summary>
internal static class Perlin
{
    /// <summary>No less than the most that <see cref="At"/> changes over a distance of 1 along x or y.</summary>
    public const double Steepest = 2.8;

    private const double ToUnitRange = 1.4142135;

    public static double At(ulong seed, double x, double y)
    {
        // The noise is 0 at every lattice point, so the lattice is moved off the origin by an amount that the seed sets.
        x += (int)(seed & 1023) / 1024.0;
        y += (int)(seed >> 10 & 1023) / 1024.0;

        var (column, row) = (Math.Floor(x), Math.Floor(y));
        var (i, j, dx, dy) = ((int)column, (int)row, x - column, y - row);
        var north = Ease(Gradients.At(seed, i, j).Dot(new Vec(dx, dy)), Gradients.At(seed, i + 1, j).Dot(new Vec(dx - 1, dy)), dx);
        var south = Ease(Gradients.At(seed, i, j + 1).Dot(new Vec(dx, dy - 1)), Gradients.At(seed, i + 1, j + 1).Dot(new Vec(dx - 1, dy - 1)), dx);
        return ToUnitRange * Ease(north, south, dy);
    }

    private static double Ease(double from, double to, double share) => from + (to - from) * share * share * (3 - 2 * share);
}
