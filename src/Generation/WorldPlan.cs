using FactoryTD.Generation.Relief;
using FactoryTD.Generation.Scatter;
using FactoryTD.Generation.Terrain;
using FactoryTD.Generation.Worley;

namespace FactoryTD.Generation;

/// <summary>All that follows from the recipe and holds for the whole world. It never changes, so threads share it.</summary>
internal sealed class WorldPlan
{
    public WorldPlan(Recipe recipe)
    {
        Settings = recipe.Settings;
        var seed = Hash.Of(0, recipe.Seed);
        Palette = new Palette(Settings);
        Grid = new CellGrid(Settings, seed);
        TierSeed = Hash.Of(seed, "tiers");
        KindSeed = Hash.Of(seed, "kinds");
        BlockerSeed = Hash.Of(seed, "blockers");
        PropSeed = Hash.Of(seed, "props");
        Grounds = new GroundRules(Settings, Palette, Hash.Of(seed, "grounds"));
        Relief = new ReliefRules(Settings.Relief, Palette, Hash.Of(seed, "relief"));
        Blockers = new BlockerRules(Settings.Blockers.Stages, Palette, Settings.Blockers.Area, Settings.Blockers.Falloff, Settings.Blockers.Reach);
        Props = new PropRules(Settings.Props.Stages, Palette);
        Info = new WorldInfo
        {
            Width = recipe.Width,
            Height = recipe.Height,
            Seed = recipe.Seed,
            Recipe = recipe.ToJson(),
            GeneratorVersion = WorldGenerator.Version,
            Grounds = Palette.Grounds,
            Blockers = Palette.Blockers,
            Props = Palette.Props,
        };
    }

    public WorldSettings Settings { get; }

    public WorldInfo Info { get; }

    public Palette Palette { get; }

    public CellGrid Grid { get; }

    public GroundRules Grounds { get; }

    public ReliefRules Relief { get; }

    public BlockerRules Blockers { get; }

    public PropRules Props { get; }

    public ulong TierSeed { get; }

    public ulong KindSeed { get; }

    public ulong BlockerSeed { get; }

    public ulong PropSeed { get; }
}
