namespace FactoryTD.Generation.Cells;

/// <summary>Decides what fills a cell.</summary>
internal static class Kinds
{
    public static CellKind Choose(Cell cell)
    {
        var plan = cell.Map.Plan;
        return new Rng(cell.Seed(plan.KindSeed)).Chance(plan.Settings.Kinds.Bare) ? CellKind.Bare : CellKind.Wild;
    }
}
