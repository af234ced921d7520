using System.Numerics;
using FactoryTD.Generation.Cells;

namespace FactoryTD.Generation.Terrain;

/// <summary>Both sides of the waterline: the bed of a cell under water, and the coves and beaches of a dry one.</summary>
internal sealed class Shores(WorldPlan plan, Plateau plateau, Nearness nearness, Waterline waterline)
{
    /// <summary>The width of the shore's ground on a cliff, as a share of a beach's.</summary>
    private const double CliffShare = 0.35;

    private readonly Coves coves = new(plan, plateau, nearness, waterline);
    private readonly byte bed = plan.Palette.Ground(GroundUse.Bed);
    private readonly byte shore = plan.Palette.Ground(GroundUse.Shore);
    private readonly short deepest = (short)(plan.Settings.Island.Depth * Units.StepsPerLevel);

    /// <summary>Lays the water of a wet cell.</summary>
    public void Flood(Cell cell, CellTerrain terrain)
    {
        var length = terrain.Length;
        terrain.Ground.AsSpan(0, length).Fill(bed);
        terrain.Free.AsSpan(0, length).Clear();
        if (!waterline.Measure(cell, terrain))
        {
            terrain.Water.AsSpan(0, length).Fill(deepest);
            terrain.Heights.AsSpan(0, length).Fill((short)(cell.Height - deepest));
            return;
        }

        var (inland, grains) = (waterline.Inland, waterline.GrainsPerTile);
        for (var i = 0; i < length; i += Vector<short>.Count)
        {
            var depth = Vector.Narrow(Vector.ConvertToInt32(inland.At(i) * grains), Vector.ConvertToInt32(inland.At(i + Vector<int>.Count) * grains));
            depth = Vector.Clamp((depth + Vector<short>.One) * Waterline.DepthGrain, new Vector<short>(Waterline.DepthGrain), new Vector<short>(deepest));
            terrain.Water.Set(i, depth);
            terrain.Heights.Set(i, new Vector<short>((short)cell.Height) - depth);
        }
    }

    /// <summary>Lets the water into a dry cell whose ramps are cut, and lays the beach.</summary>
    public void Wash(Cell cell, CellTerrain terrain)
    {
        var (erosion, beach, rim) = ((float)Waters.Erosion(plan), plan.Settings.Island.Beach, plan.Settings.Relief.Rim);
        if (plan.Landform is null || !nearness.Measure(cell, terrain, erosion + Math.Max(beach, rim), other => other.IsDry ? null : 0))
        {
            return;
        }

        waterline.Measure(cell, terrain);
        var (inland, distances) = (waterline.Inland, nearness.Distances);
        for (var i = 0; i < terrain.Length; i += Vector<float>.Count)
        {
            inland.Set(i, Vector.MinNative(Vector.MaxNative(inland.At(i), distances.At(i) - new Vector<float>(erosion)), distances.At(i) + new Vector<float>(0.01f)));
        }

        LayBeach(terrain, Vicinity.Of(cell, erosion + beach).All(other => other.IsDry || other.Tier < cell.Tier) ? beach * CliffShare : beach);
        if (erosion > 0)
        {
            Causeways.Keep(cell, terrain, plateau.Warped, inland);
            coves.Open(cell, terrain, erosion);
        }

        coves.PartPinches(cell, terrain);
        Trim(terrain, rim);
    }

    private void LayBeach(CellTerrain terrain, double width)
    {
        // A cell cannot see its neighbour's water, so on its edge it allows for the steepest that the waterline's field gets.
        var (inland, edgeWidth) = (waterline.Inland, Math.Max(width, 3 * plan.Grid.Warp.Stretch));
        foreach (var run in terrain.Runs)
        {
            for (var i = run.Start; i < run.End; i++)
            {
                if (inland[i] < edgeWidth && (inland[i] < width || terrain.IsOnEdge(i)) && !plan.Palette.IsWay[terrain.Ground[i]])
                {
                    terrain.Ground[i] = shore;
                }
            }
        }
    }

    /// <summary>Gives the shore's ground to the tiles beside the water, and takes the ones near it from the inner tiles.</summary>
    private void Trim(CellTerrain terrain, int rim)
    {
        var (inland, water, stride) = (waterline.Inland, terrain.Water, terrain.Stride);
        foreach (var run in terrain.Runs)
        {
            for (var i = run.Start; i < run.End; i++)
            {
                var isLapped = water[i - 1] + water[i + 1] + water[i - stride] + water[i + stride] > 0;
                if (isLapped && water[i] == 0 && !plan.Palette.IsWay[terrain.Ground[i]])
                {
                    terrain.Ground[i] = shore;
                }

                if (inland[i] < rim || isLapped || water[i] + water[i - stride - 1] + water[i - stride + 1] + water[i + stride - 1] + water[i + stride + 1] > 0)
                {
                    terrain.Inner[i] = 0;
                }
            }
        }
    }
}
