using FactoryTD.Wfc;

namespace FactoryTD.Generation.Relief;

/// <summary>
/// Terrain modules as rules for the solver. A slot sits on the corner between four tiles, so two slots side by side
/// share two tiles, and they fit if they agree on both. Where units pass follows from the tiles' heights and slants.
/// </summary>
internal sealed class ModuleSet
{
    private readonly ModuleVariant[] variants;

    public ModuleSet(IEnumerable<ModuleSettings> modules, int levels)
    {
        var derived = ModuleVariants.Of(modules, levels);
        variants = [.. derived.Select(entry => entry.Variant)];
        Levels = levels;
        Rules = new Rules(
            [.. derived.Select(entry => entry.Weight)],
            (west, east) => variants[west].NorthEast == variants[east].NorthWest && variants[west].SouthEast == variants[east].SouthWest,
            (north, south) => variants[north].SouthWest == variants[south].NorthWest && variants[north].SouthEast == variants[south].NorthEast);
    }

    public int Levels { get; }

    public Rules Rules { get; }

    /// <summary>By the solver's number.</summary>
    public IReadOnlyList<ModuleVariant> Variants => variants;

    /// <summary>The solver's number for a variant, or -1 if the modules do not give it.</summary>
    public int Find(ModuleVariant variant) => Array.IndexOf(variants, variant);

    /// <summary>The solver's number for plain, flat ground.</summary>
    public int Flat(int level)
    {
        var tile = new ModuleTile(level, Slant.None, null);
        return Find(new ModuleVariant(tile, tile, tile, tile));
    }
}
