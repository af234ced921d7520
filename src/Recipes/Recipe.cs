using FactoryTD.Recipes.Reading;

namespace FactoryTD.Recipes;

/// <summary>All the settings of a world, checked and complete. One recipe gives one world. It never changes.</summary>
public sealed class Recipe
{
    internal Recipe(WorldSettings settings) => Settings = settings;

    /// <summary>The text from which all random choices follow.</summary>
    public string Seed => Settings.Seed;

    /// <summary>Tiles from west to east.</summary>
    public int Width => Settings.Width;

    /// <summary>Tiles from north to south.</summary>
    public int Height => Settings.Height;

    /// <summary>Shared between threads: read it, never set it.</summary>
    internal WorldSettings Settings { get; }

    /// <summary>Reads a recipe. What it leaves out comes from its preset, and its seed is "0" unless it gives one.</summary>
    /// <exception cref="InputException">The recipe cannot be used.</exception>
    public static Recipe Parse(string json) => Resolver.Resolve([JsonTree.Parse(json, "recipe")], "0");

    /// <summary>The recipe of a preset, such as <c>island</c> or <c>plateaus</c>.</summary>
    /// <exception cref="InputException">There is no such preset.</exception>
    public static Recipe FromPreset(string preset, string seed) => Resolver.Resolve([Node.Setting("preset", preset, "recipe")], seed);

    /// <summary>A copy with one key changed, as by <c>--set</c>: <c>recipe.With("cells.jitter", "0.3")</c>.</summary>
    /// <exception cref="InputException">The key is unknown, or the value does not suit it.</exception>
    public Recipe With(string key, string value) =>
        Resolver.Resolve([JsonTree.Parse(ToJson(), "recipe"), Node.Setting(key, value, "recipe")], Seed);

    /// <summary>The whole recipe, with every key. <see cref="Parse"/> reads it back.</summary>
    public string ToJson() => RecipeWriter.Write(Settings);

    /// <summary>As <see cref="With"/> for the seed, but quick enough to call for every level.</summary>
    internal Recipe WithSeed(string seed) => new(Settings with { Seed = seed });
}
