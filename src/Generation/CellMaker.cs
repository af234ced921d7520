using FactoryTD.Generation.Cells;
using FactoryTD.Generation.Noise;
using FactoryTD.Generation.Relief;
using FactoryTD.Generation.Scatter;
using FactoryTD.Generation.Terrain;

namespace FactoryTD.Generation;

/// <summary>Makes one cell whole, from the recipe and its index alone. It holds one thread's working memory.</summary>
internal sealed class CellMaker
{
    private readonly WorldPlan plan;
    private readonly CellTerrain terrain = new();
    private readonly NoisePlane noise = new();
    private readonly Reach reach = new();
    private readonly Blockers blockers = new();
    private readonly Props props = new();
    private readonly Plateau plateau;
    private readonly ReliefStage relief;

    public CellMaker(WorldPlan plan)
    {
        this.plan = plan;
        plateau = new Plateau(plan);
        relief = new ReliefStage(plan.Relief, noise);
    }

    /// <summary>The result holds until the next call.</summary>
    public CellTerrain Make(Cell cell)
    {
        plateau.Outline(cell, terrain);
        plan.Grounds.Paint(terrain, cell.Tier, withPatches: cell.Kind != CellKind.Bare, noise);
        plateau.CutRamps(cell, terrain);
        if (cell.Kind == CellKind.Bare)
        {
            return terrain;
        }

        relief.Collapse(terrain, cell.Seed(plan.Relief.Seed), withHollows: true);
        reach.Flood(terrain);
        blockers.Place(terrain, plan.Blockers, cell.Seed(plan.BlockerSeed));
        props.Scatter(terrain, plan.Props, plan.PropSeed, cell.Seed(plan.PropSeed));
        Reach.SettleAnchor(terrain);
        return terrain;
    }
}
