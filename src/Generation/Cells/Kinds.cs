using FactoryTD.Generation.Islands;
using FactoryTD.Generation.Noise;

namespace FactoryTD.Generation.Cells;

/// <summary>Decides what fills a cell, without making its tiles.</summary>
internal static class Kinds
{
    /// <summary>The side of the square that a city needs around its centre.</summary>
    private const int CityCore = 13;

    /// <summary>The width of a range of hills, in cells.</summary>
    private const double RangeCells = 4;

    /// <summary>The noise that gathers hills into ranges. It has one node for each cell.</summary>
    public static NoiseField Ranges(ulong seed) => NoiseField.Patches(seed, RangeCells * NoiseField.Step, octaves: 1);

    public static CellKind Choose(Cell cell)
    {
        if (!cell.IsDry)
        {
            return cell.Body == Landform.Sea ? CellKind.Sea : CellKind.Lake;
        }

        var plan = cell.Map.Plan;
        var (shares, random) = (plan.Settings.Kinds, new Rng(cell.Seed(plan.KindSeed)));
        return random.Chance(shares.Bare) ? CellKind.Bare
            : random.Chance(shares.Battlefield) && Sites.Fits(cell, Sites.OfBattlefield(cell)) ? CellKind.Battlefield
            : random.Chance(shares.City) && Sites.Fits(cell, Sites.Around(cell, CityCore, CityCore)) ? CellKind.City
            : plan.Ranges.AtNode(cell.Index.I, cell.Index.J) > plan.Ranges.ThresholdFor(shares.Hills) ? CellKind.Hills
            : CellKind.Wild;
    }
}
