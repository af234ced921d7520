using FactoryTD.Generation.Battlefields;
using FactoryTD.Generation.Cells;
using FactoryTD.Generation.Cities;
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
    private readonly Shores shores;
    private readonly Hills hills;
    private readonly CityBuilder cities;
    private BattlefieldCell? battlefields;

    public CellMaker(WorldPlan plan)
    {
        this.plan = plan;
        plateau = new Plateau(plan);
        relief = new ReliefStage(plan.Relief, noise);
        var nearness = new Nearness(plan, plateau.Warped);
        shores = new Shores(plan, plateau, nearness, new Waterline(plan, plateau.Warped, noise));
        hills = new Hills(plan, nearness, noise);
        cities = new CityBuilder(plan.Settings.Cities, plan.Palette, plan.CitySeed);
    }

    /// <summary>Is told each time that a stage ends.</summary>
    public Action<Stage>? Ended { get; set; }

    /// <summary>The result holds until the next call.</summary>
    public CellTerrain Make(Cell cell)
    {
        if (!cell.IsDry)
        {
            return LayWater(cell);
        }

        LayGround(cell);
        if (cell.Kind == CellKind.Battlefield)
        {
            FillAroundBattlefield(cell, Sites.OfBattlefield(cell));
        }
        else if (cell.Kind != CellKind.Bare)
        {
            Fill(cell);
            Finish(cell);
        }

        return terrain;
    }

    /// <summary>All that a cell of the open sea needs: which tiles are its own. The result holds until the next call.</summary>
    public List<Run> Trace(Cell cell)
    {
        plateau.Trace(cell, terrain.Runs);
        Ended?.Invoke(Stage.Cells);
        return terrain.Runs;
    }

    /// <summary>A hollow at the level of the sea would be a dry pit below it.</summary>
    public static bool HasHollows(Cell cell) => cell.Map.Plan.Landform is null || cell.Tier > 0;

    private void FillAroundBattlefield(Cell cell, TileRect site)
    {
        BattlefieldCell.Reserve(terrain, site);
        Fill(cell);
        BattlefieldCell.Close(terrain, site);
        Finish(cell);
        battlefields ??= new BattlefieldCell(plan.Battlefields!);
        battlefields.Lay(terrain, site, HasHollows(cell), cell.Seed(plan.BattlefieldSeed));
        Ended?.Invoke(Stage.Sites);
    }

    private void Finish(Cell cell)
    {
        props.Scatter(terrain, plan.Props, plan.PropSeed, cell.Seed(plan.PropSeed));
        Reach.SettleAnchor(terrain, atAnyHeight: cell.Kind == CellKind.Hills);
        Ended?.Invoke(Stage.Props);
    }

    /// <summary>Does only as much as it takes to tell where the water is.</summary>
    public CellTerrain LayWater(Cell cell)
    {
        plateau.Outline(cell, terrain);
        Ended?.Invoke(Stage.Cells);
        if (cell.IsDry)
        {
            shores.Wash(cell, terrain);
        }
        else
        {
            shores.Flood(cell, terrain);
        }

        Ended?.Invoke(Stage.Ground);
        return terrain;
    }

    private void LayGround(Cell cell)
    {
        plateau.Outline(cell, terrain);
        Ended?.Invoke(Stage.Cells);
        if (cell.Kind == CellKind.Hills)
        {
            hills.Raise(cell, terrain);
        }

        plan.Grounds.Paint(terrain, cell.Tier, withNoise: cell.Kind != CellKind.Bare, noise);
        plateau.CutRamps(cell, terrain);
        shores.Wash(cell, terrain);
        plateau.FindRing(cell, terrain);
        Ended?.Invoke(Stage.Ground);
    }

    private void Fill(Cell cell)
    {
        if (cell.Kind == CellKind.City)
        {
            reach.Flood(terrain);
            cities.Build(terrain, cell.Middle, cell.Seed(plan.CitySeed));
            Ended?.Invoke(Stage.Sites);
            return;
        }

        if (cell.Kind != CellKind.Hills)
        {
            relief.Collapse(terrain, cell.Seed(plan.Relief.Seed), HasHollows(cell));
        }

        reach.Flood(terrain);
        Ended?.Invoke(Stage.Relief);
        blockers.Place(terrain, plan.Blockers, cell.Seed(plan.BlockerSeed));
        Ended?.Invoke(Stage.Blockers);
    }
}
