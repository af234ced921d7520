namespace FactoryTD.Recipes;

/// <summary>A module in one rotation and at one height: the four tiles around a slot.</summary>
internal readonly record struct ModuleVariant(ModuleTile NorthWest, ModuleTile NorthEast, ModuleTile SouthWest, ModuleTile SouthEast)
{
    public int Lowest => Math.Min(Math.Min(NorthWest.Level, NorthEast.Level), Math.Min(SouthWest.Level, SouthEast.Level));

    public int Highest => Math.Max(Math.Max(NorthWest.Top, NorthEast.Top), Math.Max(SouthWest.Top, SouthEast.Top));

    /// <summary>A quarter turn clockwise.</summary>
    public ModuleVariant Turned() => new ModuleVariant(SouthWest, NorthWest, SouthEast, NorthEast)
        .Map(tile => tile.Slant == Slant.None ? tile : tile with { Slant = (Slant)((int)tile.Slant % 4 + 1) });

    /// <summary>West and east change places.</summary>
    public ModuleVariant Flipped() => new ModuleVariant(NorthEast, NorthWest, SouthEast, SouthWest)
        .Map(tile => tile with { Slant = tile.Slant switch { Slant.East => Slant.West, Slant.West => Slant.East, var other => other } });

    public ModuleVariant Raised(int levels) => Map(tile => tile with { Level = tile.Level + levels });

    private ModuleVariant Map(Func<ModuleTile, ModuleTile> change) => new(change(NorthWest), change(NorthEast), change(SouthWest), change(SouthEast));
}

/// <summary>Derives all that a list of modules stands for.</summary>
internal static class ModuleVariants
{
    public const int Limit = 1024;

    /// <summary>Every distinct rotation and flip, at every height that stays within levels 0 to <paramref name="levels"/> - 1.</summary>
    public static List<(ModuleVariant Variant, double Weight)> Of(IEnumerable<ModuleSettings> modules, int levels)
    {
        var variants = new List<(ModuleVariant Variant, double Weight)>();
        foreach (var module in modules)
        {
            var tiles = Array.ConvertAll(module.Tiles, text => ModuleTile.Parse(text)!.Value);
            var written = new ModuleVariant(tiles[0], tiles[1], tiles[2], tiles[3]);
            var forms = Symmetries(written.Raised(-written.Lowest));
            for (var lift = 0; forms[0].Highest + lift < levels; lift++)
            {
                variants.AddRange(forms.Select(form => (form.Raised(lift), module.Weight / forms.Count)));
            }
        }

        return variants;
    }

    private static List<ModuleVariant> Symmetries(ModuleVariant form)
    {
        var forms = new List<ModuleVariant>();
        for (var step = 0; step < 8; step++)
        {
            if (!forms.Contains(form))
            {
                forms.Add(form);
            }

            form = step == 3 ? form.Flipped() : form.Turned();
        }

        return forms;
    }
}
