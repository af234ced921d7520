namespace FactoryTD.Generation;

/// <summary>A battlefield that stands alone: a small world of one cell.</summary>
public sealed class Level
{
    private readonly Recipe recipe;
    private readonly Palette palette;

    internal Level(Recipe recipe, Palette palette, Area area) => (this.recipe, this.palette, Area) = (recipe, palette, area);

    /// <summary>The text from which it follows.</summary>
    public string Seed => recipe.Seed;

    /// <summary>Its tiles and props. The north-west tile is (0, 0).</summary>
    public Area Area { get; }

    /// <summary>Its hub and paths.</summary>
    public Battlefield Battlefield => Area.Battlefields[0];

    /// <summary>Its recipe, and the names behind the numbers in its layers.</summary>
    public WorldInfo Info => field ??= palette.Describe(recipe, Area.Bounds.Width, Area.Bounds.Height);
}
