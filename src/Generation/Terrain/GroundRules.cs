using System.Numerics;
using FactoryTD.Generation.Noise;

namespace FactoryTD.Generation.Terrain;

/// <summary>
/// Which ground lies where on land: bands by height, and patches on them that pay no heed to cells. One noise moves
/// all the bands up and down together, so that a tier is not all of one colour.
/// </summary>
internal sealed class GroundRules
{
    /// <summary>The altitude of the top tier. That of the bottom one is 0.</summary>
    private const short Top = 8192;

    private const int PatchOctaves = 3;
    private const double DriftScale = 110;

    private readonly byte land;
    private readonly Layer[] layers;
    private readonly NoiseField drift;
    private readonly int lastTier;

    /// <summary>The altitude that a 256th of the drift's noise adds, and that a step of a hill does.</summary>
    private readonly (short Drift, short Step) gains;

    public GroundRules(WorldSettings settings, Palette palette, ulong seed)
    {
        (land, lastTier) = (palette.Ground(GroundUse.Land), Math.Max(1, settings.Cells.Tiers - 1));
        drift = NoiseField.Patches(seed, DriftScale, octaves: 4);
        gains = ((short)(settings.GroundDrift * Top * 1.5 / (NoiseField.One >> 8)), (short)(Top * 0.6 / (settings.Hills.Height * Units.StepsPerLevel)));
        layers =
        [
            .. settings.Grounds.Where(ground => ground.Use == GroundUse.Land && ground.Cover > 0).Select(ground => new Layer(
                palette.Ground(ground.Name),
                ground.From == 0 ? short.MinValue : (short)(ground.From * Top),
                ground.To == 1 ? short.MaxValue : (short)(ground.To * Top),
                ground.Cover,
                NoiseField.Patches(Hash.Of(seed, ground.Name), ground.Scale, PatchOctaves))),
        ];
    }

    /// <summary>The ground that a tier has where no noise has a say.</summary>
    public byte Under(int tier) => Array.FindLast(layers, layer => layer.Cover >= 1 && layer.From <= AltitudeOf(tier) && AltitudeOf(tier) <= layer.To)?.Ground ?? land;

    public void Paint(CellTerrain terrain, int tier, bool withNoise, NoisePlane noise)
    {
        var ground = terrain.Ground;
        ground.AsSpan(0, terrain.Length).Fill(withNoise ? land : Under(tier));
        if (!withNoise)
        {
            return;
        }

        var altitudes = terrain.Altitudes;
        var (lowest, highest) = FindAltitudes(terrain, tier, noise.Fill(drift, terrain.Bounds));
        foreach (var layer in layers)
        {
            if (layer.From > highest || layer.To < lowest)
            {
                continue;
            }

            var values = layer.Cover < 1 ? noise.Fill(layer.Noise, terrain.Bounds) : altitudes;
            var (from, to, threshold) = (new Vector<short>(layer.From), new Vector<short>(layer.To), new Vector<short>(layer.Cover < 1 ? layer.Noise.ThresholdFor(layer.Cover) : short.MinValue));
            Vector<short> Covers(int i) => Vector.GreaterThan(values.At(i), threshold) & Vector.GreaterThanOrEqual(altitudes.At(i), from) & Vector.LessThanOrEqual(altitudes.At(i), to);
            for (var i = 0; i < terrain.Length; i += Vector<byte>.Count)
            {
                var covered = Vector.AsVectorByte(Vector.Narrow(Covers(i), Covers(i + Vector<short>.Count)));
                ground.Set(i, Vector.ConditionalSelect(covered, new Vector<byte>(layer.Ground), ground.At(i)));
            }
        }
    }

    private short AltitudeOf(int tier) => (short)(tier * Top / lastTier);

    /// <summary>Also returns their range, so that grounds outside it cost nothing.</summary>
    private (short Lowest, short Highest) FindAltitudes(CellTerrain terrain, int tier, short[] noise)
    {
        var (own, flat) = (new Vector<short>(AltitudeOf(tier)), new Vector<short>((short)terrain.BaseHeight));
        var (lows, highs) = (new Vector<short>(short.MaxValue), new Vector<short>(short.MinValue));
        for (var i = 0; i < terrain.Length; i += Vector<short>.Count)
        {
            var altitude = own + (noise.At(i) >> 8) * gains.Drift + (terrain.Heights.At(i) - flat) * gains.Step;
            terrain.Altitudes.Set(i, altitude);
            altitude = i + Vector<short>.Count <= terrain.Length ? altitude : terrain.Altitudes.At(Math.Max(0, terrain.Length - Vector<short>.Count));
            (lows, highs) = (Vector.Min(lows, altitude), Vector.Max(highs, altitude));
        }

        var (lowest, highest) = (short.MaxValue, short.MinValue);
        for (var lane = 0; lane < Vector<short>.Count; lane++)
        {
            (lowest, highest) = (Math.Min(lowest, lows[lane]), Math.Max(highest, highs[lane]));
        }

        return (lowest, highest);
    }

    private sealed record Layer(byte Ground, short From, short To, double Cover, NoiseField Noise);
}
