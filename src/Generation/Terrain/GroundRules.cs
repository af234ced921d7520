using System.Numerics;
using FactoryTD.Generation.Noise;

namespace FactoryTD.Generation.Terrain;

/// <summary>Which ground lies where on land: a type for each tier, and patches of others that pay no heed to cells.</summary>
internal sealed class GroundRules
{
    private const int PatchOctaves = 3;

    private readonly (byte Under, Patch[] Patches)[] tiers;

    public GroundRules(WorldSettings settings, Palette palette, ulong seed)
    {
        var land = settings.Grounds.Where(ground => ground.Use == GroundUse.Land && ground.Cover > 0)
            .Select(ground => (ground, Patch: new Patch(palette.Ground(ground.Name), NoiseField.Patches(Hash.Of(seed, ground.Name), ground.Scale, PatchOctaves), ground.Cover)))
            .ToList();

        tiers = new (byte, Patch[])[settings.Cells.Tiers];
        for (var tier = 0; tier < tiers.Length; tier++)
        {
            var share = tier / Math.Max(1.0, tiers.Length - 1);
            var present = land.Where(entry => entry.ground.From <= share && share <= entry.ground.To).Select(entry => entry.Patch).ToList();
            var under = present.FindLastIndex(patch => patch.Cover >= 1);
            tiers[tier] = (under < 0 ? palette.Ground(GroundUse.Land) : present[under].Ground, [.. present.Skip(under + 1)]);
        }
    }

    /// <summary>The ground that a tier has where no patch lies.</summary>
    public byte Under(int tier) => tiers[tier].Under;

    public void Paint(CellTerrain terrain, int tier, bool withPatches, NoisePlane noise)
    {
        var ground = terrain.Ground;
        ground.AsSpan(0, terrain.Length).Fill(tiers[tier].Under);
        foreach (var patch in withPatches ? tiers[tier].Patches : [])
        {
            var values = noise.Fill(patch.Noise, terrain.Bounds);
            var threshold = new Vector<short>(patch.Noise.ThresholdFor(patch.Cover));
            for (var i = 0; i < terrain.Length; i += Vector<byte>.Count)
            {
                var covered = Vector.Narrow(Vector.GreaterThan(values.At(i), threshold), Vector.GreaterThan(values.At(i + Vector<short>.Count), threshold));
                ground.Set(i, Vector.ConditionalSelect(Vector.AsVectorByte(covered), new Vector<byte>(patch.Ground), ground.At(i)));
            }
        }
    }

    private sealed record Patch(byte Ground, NoiseField Noise, double Cover);
}
