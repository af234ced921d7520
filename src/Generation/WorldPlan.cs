using FactoryTD.Generation.Battlefields;
using FactoryTD.Generation.Cells;
using FactoryTD.Generation.Islands;
using FactoryTD.Generation.Noise;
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
        Landform = Settings.Island.Count > 0 ? new Landform(Settings, Hash.Of(seed, "landform")) : null;
        Waters.RequireLand(this);
        Ranges = Kinds.Ranges(Hash.Of(seed, "ranges"));
        HillNoise = Hills.Noise(Settings.Hills, Hash.Of(seed, "hills"));
        ShoreNoise = NoiseField.Patches(Hash.Of(seed, "shores"), scale: 0.55 * Grid.Size + 4, octaves: 3);
        CitySeed = Hash.Of(seed, "cities");
        TierSeed = Hash.Of(seed, "tiers");
        KindSeed = Hash.Of(seed, "kinds");
        BlockerSeed = Hash.Of(seed, "blockers");
        PropSeed = Hash.Of(seed, "props");
        Grounds = new GroundRules(Settings, Palette, Hash.Of(seed, "grounds"));
        Relief = new ReliefRules(Settings.Relief, Palette, Hash.Of(seed, "relief"));
        Blockers = new BlockerRules(Settings.Blockers.Stages, Palette, Settings.Blockers.Area, Settings.Blockers.Falloff, Settings.Blockers.Reach);
        Props = new PropRules(Settings.Props.Stages, Palette);
        Battlefields = Settings.Kinds.Battlefield > 0 ? new BattlefieldRules(Settings.Battlefields, Palette) : null;
        BattlefieldSeed = Hash.Of(seed, "battlefields");
        Info = Palette.Describe(recipe, recipe.Width, recipe.Height);
    }

    public WorldSettings Settings { get; }

    public WorldInfo Info { get; }

    public Palette Palette { get; }

    public CellGrid Grid { get; }

    /// <summary>Null where the world is all land.</summary>
    public Landform? Landform { get; }

    public NoiseField Ranges { get; }

    public NoiseField HillNoise { get; }

    public NoiseField ShoreNoise { get; }

    public GroundRules Grounds { get; }

    public ReliefRules Relief { get; }

    public BlockerRules Blockers { get; }

    public PropRules Props { get; }

    /// <summary>Null where no cell may be one.</summary>
    public BattlefieldRules? Battlefields { get; }

    public ulong BattlefieldSeed { get; }

    public ulong TierSeed { get; }

    public ulong KindSeed { get; }

    public ulong CitySeed { get; }

    public ulong BlockerSeed { get; }

    public ulong PropSeed { get; }
}
