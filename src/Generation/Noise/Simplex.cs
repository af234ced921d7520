using System.Runtime.CompilerServices;

namespace FactoryTD.Generation.Noise;

/// <summary>Gradient noise on a lattice of triangles: smooth, from -1 to 1, with no direction that stands out.</summary>
internal static class Simplex
{
    // (sqrt 3 - 1) / 2 shears triangles into half squares, and (3 - sqrt 3) / 6 shears them back.
    public const double Skew = 0.36602540378443865;
    public const double Unskew = 0.21132486540518713;

    /// <summary>One over the largest sum that unit gradients can give.</summary>
    public const double ToUnitRange = 99.2;

    public static double At(ulong seed, double x, double y)
    {
        // The noise is 0 at every lattice point, so the lattice is moved off the origin by an amount that the seed sets.
        x += (int)(seed & 1023) / 1024.0;
        y += (int)(seed >> 10 & 1023) / 1024.0;

        var skew = (x + y) * Skew;
        var (column, row) = (Math.Floor(x + skew), Math.Floor(y + skew));
        var unskew = (column + row) * Unskew;
        var (dx, dy) = (x - column + unskew, y - row + unskew);
        var (i, j, east) = ((int)column, (int)row, dx > dy ? 1 : 0);
        return ToUnitRange * (
            Corner(seed, i, j, dx, dy)
            + Corner(seed, i + east, j + 1 - east, dx - east + Unskew, dy - (1 - east) + Unskew)
            + Corner(seed, i + 1, j + 1, dx - 1 + 2 * Unskew, dy - 1 + 2 * Unskew));
    }

    /// <summary>Octaves of noise, each twice as fine as the last and <paramref name="persistence"/> times as strong. Still from -1 to 1.</summary>
    public static double Fractal(ulong seed, double x, double y, int octaves, double persistence = 0.5)
    {
        var (sum, total, strength) = (0.0, 0.0, 1.0);
        for (var octave = 0; octave < octaves; octave++)
        {
            sum += At(seed, x, y) * strength;
            total += strength;
            (seed, x, y, strength) = (seed + Hash.Golden, x * 2, y * 2, strength * persistence);
        }

        return sum / total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Corner(ulong seed, int i, int j, double dx, double dy)
    {
        var reach = 0.5 - dx * dx - dy * dy;
        reach = (reach + Math.Abs(reach)) * 0.5;
        reach *= reach;
        return reach * reach * Gradients.At(seed, i, j).Dot(new Vec(dx, dy));
    }
}
