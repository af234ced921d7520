using System.Numerics;
using FactoryTD.Generation.Cells;
using FactoryTD.Generation.Noise;

namespace FactoryTD.Generation.Terrain;

/// <summary>Both sides of the waterline: the bed of a cell under water, and the coves and beaches of a dry one.</summary>
internal sealed class Shores(WorldPlan plan, Plateau plateau, Nearness nearness, NoisePlane noise)
{
    /// <summary>Depths are whole numbers of this many steps, which keeps a bed cheap to store.</summary>
    private const short DepthGrain = 4;

    /// <summary>The width of the shore's ground on a cliff, as a share of a beach's.</summary>
    private const double CliffShare = 0.35;

    /// <summary>Borders within which two cells that touch must be joined some other way.</summary>
    private const int PinchDetour = 4;

    private readonly Waterline waterline = new(plan, plateau.Warped, noise);
    private readonly byte bed = plan.Palette.Ground(GroundUse.Bed);
    private readonly byte shore = plan.Palette.Ground(GroundUse.Shore);
    private readonly short deepest = (short)(plan.Settings.Island.Depth * Units.StepsPerLevel);
    private readonly Stack<int> pending = [];
    private int[] otherTiles = [];

    /// <summary>By tile: the surface of the water that may take it, or -1.</summary>
    private short[] surfaces = [];

    private float GrainsPerTile => deepest / DepthGrain / waterline.OpenWater;

    /// <summary>Lays the water of a wet cell.</summary>
    public void Flood(Cell cell, CellTerrain terrain)
    {
        var length = terrain.Length;
        terrain.Ground.AsSpan(0, length).Fill(bed);
        terrain.Free.AsSpan(0, length).Clear();
        if (Waters.IsOpenSea(cell) || !waterline.Measure(cell, terrain))
        {
            terrain.Water.AsSpan(0, length).Fill(deepest);
            terrain.Heights.AsSpan(0, length).Fill((short)(cell.Height - deepest));
            return;
        }

        var (inland, grains) = (waterline.Inland, GrainsPerTile);
        for (var i = 0; i < length; i += Vector<short>.Count)
        {
            var depth = Vector.Narrow(Vector.ConvertToInt32(inland.At(i) * grains), Vector.ConvertToInt32(inland.At(i + Vector<int>.Count) * grains));
            depth = Vector.Clamp((depth + Vector<short>.One) * DepthGrain, new Vector<short>(DepthGrain), new Vector<short>(deepest));
            terrain.Water.Set(i, depth);
            terrain.Heights.Set(i, new Vector<short>((short)cell.Height) - depth);
        }
    }

    /// <summary>Lets the water into a dry cell whose ramps are cut, and lays the beach. The beach is no part of the inner tiles.</summary>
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

        if (erosion > 0)
        {
            Causeways.Keep(cell, terrain, plateau.Warped, inland);
            FindSurfaces(cell, terrain, erosion);
            Seep(terrain);
        }

        PartPinches(cell, terrain);
        var isCliff = Vicinity.Of(cell, erosion + beach).All(other => other.IsDry || other.Tier < cell.Tier);
        LayBeach(terrain, Math.Max(plan.Grid.Warp.Stretch + 0.02, isCliff ? beach * CliffShare : beach), rim);
    }

    /// <summary>Where two bodies of water are near, neither takes any ground, so they never meet.</summary>
    private void FindSurfaces(Cell cell, CellTerrain terrain, float erosion)
    {
        const short Contested = short.MaxValue;
        var limit = erosion + 2 * plan.Grid.Warp.Stretch;
        Lanes.Reserve(ref surfaces, terrain.Length).AsSpan(0, terrain.Length).Fill(-1);
        foreach (var water in cell.WatersNear.DistinctBy(water => water.Body))
        {
            nearness.Measure(cell, terrain, limit, other => other.Body == water.Body ? 0 : null);
            for (var i = 0; i < terrain.Length; i++)
            {
                surfaces[i] = nearness.Distances[i] >= (float)limit ? surfaces[i] : surfaces[i] < 0 ? (short)water.Height : Contested;
            }
        }

        surfaces.AsSpan(0, terrain.Length).Replace(Contested, (short)-1);
    }

    /// <summary>The water comes in from the cell's edge, so it makes no pond, and the flat ring around the inner tiles stays whole.</summary>
    private void Seep(CellTerrain terrain)
    {
        var (inland, own, stride) = (waterline.Inland, terrain.Own, terrain.Stride);
        foreach (var run in terrain.Runs)
        {
            for (var i = run.Start; i < run.End; i++)
            {
                if (inland[i] <= 0 && (own[i - 1] & own[i + 1] & own[i - stride] & own[i + stride]) == 0)
                {
                    pending.Push(i);
                }
            }
        }

        while (pending.TryPop(out var tile))
        {
            if (terrain.Free[tile] != 0 && inland[tile] <= 0 && surfaces[tile] >= 0)
            {
                Drown(terrain, tile, surfaces[tile], Math.Min(deepest, ((int)(inland[tile] * GrainsPerTile) + 1) * DepthGrain));
                for (var direction = 0; direction < 4; direction++)
                {
                    pending.Push(tile + terrain.Step(direction));
                }
            }
        }
    }

    private void LayBeach(CellTerrain terrain, double width, int rim)
    {
        var (inland, water, stride) = (waterline.Inland, terrain.Water, terrain.Stride);
        foreach (var run in terrain.Runs)
        {
            for (var i = run.Start; i < run.End; i++)
            {
                var isLapped = water[i - 1] + water[i + 1] + water[i - stride] + water[i + stride] > 0;
                if (terrain.Free[i] != 0 && (inland[i] < width || isLapped) && !plan.Palette.IsWay[terrain.Ground[i]])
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

    /// <summary>
    /// Two dry cells may touch at a few tiles between two wet ones, where no unit can cross. Unless a short way leads
    /// round, the water closes over those tiles: otherwise they would be one landmass that cannot be walked throughout.
    /// </summary>
    private void PartPinches(Cell cell, CellTerrain terrain)
    {
        foreach (var other in cell.Shape.Neighbours.Select(neighbour => cell.Map[neighbour.Index]))
        {
            if (!other.IsDry || cell.Order > other.Order || cell.Map.Detours.Join(cell, other, PinchDetour, 0, (_, _) => true) || WaterBetween(cell, other) is not { } water)
            {
                continue;
            }

            plateau.Outline(other, terrain, ref otherTiles);
            foreach (var i in terrain.Runs.SelectMany(run => Enumerable.Range(run.Start, run.Length)))
            {
                if (terrain.Free[i] != 0 && (otherTiles[i - 1] & otherTiles[i + 1] & otherTiles[i - terrain.Stride] & otherTiles[i + terrain.Stride]) >= 0)
                {
                    Drown(terrain, i, water.Height, DepthGrain);
                }
            }
        }
    }

    private static Cell? WaterBetween(Cell cell, Cell other) => cell.Shape.Neighbours
        .Where(neighbour => Array.Exists(other.Shape.Neighbours, shared => shared.Index == neighbour.Index))
        .Select(neighbour => cell.Map[neighbour.Index])
        .Where(neighbour => !neighbour.IsDry)
        .MinBy(neighbour => neighbour.Height);

    private void Drown(CellTerrain terrain, int tile, int surface, int depth) =>
        (terrain.Heights[tile], terrain.Water[tile], terrain.Ground[tile], terrain.Free[tile]) = ((short)(surface - depth), (short)depth, bed, 0);
}
