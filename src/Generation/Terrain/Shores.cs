using System.Numerics;
using FactoryTD.Generation.Cells;
using FactoryTD.Generation.Noise;

namespace FactoryTD.Generation.Terrain;

/// <summary>Both sides of the waterline: the bed of a cell under water, and the beach of a dry one.</summary>
internal sealed class Shores(WorldPlan plan, Plateau plateau, Nearness nearness, NoisePlane noise)
{
    /// <summary>Cells from the land at which the water is as deep as it gets.</summary>
    private const double Shelf = 0.75;

    /// <summary>Depths are whole numbers of this many steps, which keeps a bed cheap to store.</summary>
    private const int DepthGrain = 4;

    /// <summary>The width of the shore's ground on a cliff, as a share of a beach's.</summary>
    private const double CliffShare = 0.4;

    /// <summary>Borders within which two cells that touch must be joined some other way.</summary>
    private const int PinchDetour = 4;

    private readonly byte bed = plan.Palette.Ground(GroundUse.Bed);
    private readonly byte shore = plan.Palette.Ground(GroundUse.Shore);
    private int[] otherTiles = [];

    public void Flood(Cell cell, CellTerrain terrain)
    {
        var (length, shelf) = (terrain.Length, Shelf * plan.Grid.Size);
        var deepest = (short)(plan.Settings.Island.Depth * Units.StepsPerLevel);
        terrain.Ground.AsSpan(0, length).Fill(bed);
        terrain.Free.AsSpan(0, length).Clear();
        if (Waters.IsOpenSea(cell) || !nearness.Measure(cell, terrain, shelf, other => other.IsDry ? 0 : null))
        {
            terrain.Water.AsSpan(0, length).Fill(deepest);
            terrain.Heights.AsSpan(0, length).Fill((short)(cell.Height - deepest));
            return;
        }

        var (distances, grains) = (nearness.Distances, (float)(deepest / DepthGrain / shelf));
        for (var i = 0; i < length; i += Vector<short>.Count)
        {
            var depth = Vector.Narrow(Vector.ConvertToInt32Native(distances.At(i) * grains), Vector.ConvertToInt32Native(distances.At(i + Vector<int>.Count) * grains));
            depth = Vector.Min((depth + Vector<short>.One) * DepthGrain, new Vector<short>(deepest));
            terrain.Water.Set(i, depth);
            terrain.Heights.Set(i, new Vector<short>((short)cell.Height) - depth);
        }
    }

    public void LayBeach(Cell cell, CellTerrain terrain)
    {
        var widest = 1.5 * plan.Settings.Island.Beach + plan.Grid.Warp.Stretch;
        var narrowing = (1 - CliffShare) * plan.Settings.Island.Beach;
        if (plan.Landform is null || !nearness.Measure(cell, terrain, widest, other => other.IsDry ? null : other.Tier < cell.Tier ? -narrowing : 0))
        {
            return;
        }

        // The narrowest still takes in every tile beside the water.
        var (distances, values) = (nearness.Distances, noise.Fill(plan.ShoreNoise, terrain.Bounds));
        var (least, middle) = (narrowing + plan.Grid.Warp.Stretch, plan.Settings.Island.Beach);
        foreach (var run in terrain.Runs)
        {
            for (var i = run.Start; i < run.End; i++)
            {
                if (distances[i] < Math.Max(least, middle + middle * 0.5 * values[i] / NoiseField.One))
                {
                    terrain.Ground[i] = shore;
                }
            }
        }
    }

    /// <summary>
    /// Two dry cells may touch at a few tiles between two wet ones, where no unit can cross. Unless a short way leads
    /// round, the water closes over those tiles: otherwise they would be one landmass that cannot be walked throughout.
    /// </summary>
    public void PartPinches(Cell cell, CellTerrain terrain)
    {
        if (Waters.ShoreTier(cell, out _) < 0)
        {
            return;
        }

        foreach (var other in cell.Shape.Neighbours.Select(neighbour => cell.Map[neighbour.Index]))
        {
            if (other.IsDry && cell.Order < other.Order && !cell.Map.Detours.Join(cell, other, PinchDetour, 0, (_, _) => true) && WaterBetween(cell, other) is { } water)
            {
                Drown(terrain, other, water.Height);
            }
        }
    }

    private static Cell? WaterBetween(Cell cell, Cell other) => cell.Shape.Neighbours
        .Where(neighbour => Array.Exists(other.Shape.Neighbours, shared => shared.Index == neighbour.Index))
        .Select(neighbour => cell.Map[neighbour.Index])
        .Where(neighbour => !neighbour.IsDry)
        .MinBy(neighbour => neighbour.Height);

    private void Drown(CellTerrain terrain, Cell other, int surface)
    {
        plateau.Outline(other, terrain, ref otherTiles);
        foreach (var run in terrain.Runs)
        {
            for (var i = run.Start; i < run.End; i++)
            {
                if ((otherTiles[i - 1] & otherTiles[i + 1] & otherTiles[i - terrain.Stride] & otherTiles[i + terrain.Stride]) >= 0)
                {
                    (terrain.Heights[i], terrain.Water[i], terrain.Ground[i], terrain.Free[i]) = ((short)(surface - DepthGrain), DepthGrain, bed, 0);
                }
            }
        }
    }
}
