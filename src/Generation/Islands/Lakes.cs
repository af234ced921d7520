using FactoryTD.Generation.Noise;

namespace FactoryTD.Generation.Islands;

/// <summary>
/// Splits the land into regions by fronts from a few seeds, shrinks each, and does the same again inside them. What
/// is left of each last region holds one lake, so lakes touch neither the coast nor each other.
/// </summary>
internal sealed class Lakes(TriangleGrid grid, Fronts fronts, WorldSettings recipe, ulong seed)
{
    private const int PlacesTried = 4;

    /// <summary>Steps between triangles that span one cell.</summary>
    private readonly double cell = recipe.Cells.Size / grid.Side * Fronts.StepsPerSide;
    private Rng random = new(seed);

    /// <summary>Labels each triangle with its lake.</summary>
    public int[] Dig(int[] islands)
    {
        var (count, lakes) = (recipe.Island.Lakes, fronts.Unlabelled());
        var land = islands.Count(island => island != Fronts.None);
        var regions = Shrink(islands, Math.Max(1, 0.8 * cell));
        regions = Shrink(Split(regions, (int)Math.Ceiling(Math.Sqrt(count))), 0.3 * cell);
        regions = Split(regions, count);

        var depths = fronts.Depths(regions);
        var size = land * recipe.Island.LakeShare / Math.Max(1, count);
        var width = Math.Sqrt(size * TriangleGrid.Altitude / 2) * grid.Side;
        foreach (var (lake, members) in Members(regions).Index())
        {
            var deepest = members.MaxBy(triangle => depths[triangle]);
            double Cost(int triangle)
            {
                var at = grid.Centre(triangle) * (1 / width);
                var outwards = (at - grid.Centre(deepest) * (1 / width)).Length;
                return regions[triangle] != regions[deepest] || depths[triangle] < Math.Max(1, 0.5 * cell)
                    ? double.PositiveInfinity
                    : outwards + 0.9 * Simplex.Fractal(seed, at.X, at.Y, 5, persistence: 0.55) + 0.3 * cell / depths[triangle];
            }

            if (Cost(deepest) < double.PositiveInfinity)
            {
                fronts.Grow(deepest, (int)(size * (0.5 + random.Fraction())), Cost).ForEach(triangle => lakes[triangle] = lake);
            }
        }

        fronts.Smooth(lakes);
        fronts.FillHoles(lakes);
        return lakes;
    }

    /// <summary>The triangles of each region that has any, by label.</summary>
    private static List<List<int>> Members(int[] regions)
    {
        var members = Enumerable.Range(0, regions.Max() + 1).Select(_ => new List<int>()).ToList();
        for (var triangle = 0; triangle < regions.Length; triangle++)
        {
            if (regions[triangle] != Fronts.None)
            {
                members[regions[triangle]].Add(triangle);
            }
        }

        return members.FindAll(region => region.Count > 0);
    }

    private int[] Shrink(int[] regions, double steps)
    {
        var depths = fronts.Depths(regions);
        return [.. regions.Select((region, triangle) => depths[triangle] >= steps ? region : Fronts.None)];
    }

    /// <summary>Makes so many regions in all. Each seed goes to the old region that has the most ground for each.</summary>
    private int[] Split(int[] regions, int count)
    {
        var (members, depths) = (Members(regions), fronts.Depths(regions));
        var (parts, seeds, shares) = (fronts.Unlabelled(), new List<int>(), new int[members.Count]);
        for (var part = 0; part < count && members.Count > 0; part++)
        {
            var roomiest = Enumerable.Range(0, members.Count).MaxBy(region => members[region].Count / (shares[region] + 1.0));
            shares[roomiest]++;

            // Of a few random places, the one with the most room keeps regions from being slivers.
            double Room(int triangle) => seeds.Select(other => (grid.Centre(other) - grid.Centre(triangle)).Length).Append(depths[triangle] * grid.Side).Min();
            var place = Enumerable.Range(0, PlacesTried).Select(_ => members[roomiest][random.Below(members[roomiest].Count)]).MaxBy(Room);
            if (parts[place] == Fronts.None)
            {
                parts[place] = part;
                seeds.Add(place);
            }
        }

        fronts.Spread(parts, seeds, (from, to) => regions[from] == regions[to]);
        return parts;
    }
}
