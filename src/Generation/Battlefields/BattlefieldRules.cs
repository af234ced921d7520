using FactoryTD.Generation.Relief;
using FactoryTD.Generation.Scatter;
using FactoryTD.Wfc;

namespace FactoryTD.Generation.Battlefields;

/// <summary>What battlefields derive from the recipe, once. None of it depends on the seed.</summary>
internal sealed class BattlefieldRules
{
    private const int East = 1, South = 2;

    /// <summary>Moves of the planner after which the paths are refused: about a second's work.</summary>
    private const long ReserveEffort = 2_000_000;

    private readonly VariantSet[,] flatCorners;

    /// <exception cref="InputException">The paths do not fit together.</exception>
    public BattlefieldRules(BattlefieldSettings settings, Palette palette)
    {
        (Settings, Palette) = (settings, palette);
        var planner = new PathPlanner(settings);
        Reserve = planner.TryPlan(seed: 0, ReserveEffort, recorder: null) ? planner.Tree : throw Crowded(settings);

        Modules = new ModuleSet(settings.Modules, settings.Heights);
        Order = Enum.Parse<SlotOrder>(settings.Order.ToString());
        OpenWest = Where(variant => Joins(variant.SouthWest, variant.SouthEast, East));
        OpenNorth = Where(variant => Joins(variant.NorthEast, variant.SouthEast, South));
        Unslanted = Where(variant => variant.SouthEast.Slant == Slant.None);
        flatCorners = new VariantSet[settings.Heights, 4];
        for (var level = 0; level < settings.Heights; level++)
        {
            var flat = new ModuleTile(level, Slant.None, null);
            flatCorners[level, 0] = Where(variant => variant.NorthWest == flat);
            flatCorners[level, 1] = Where(variant => variant.NorthEast == flat);
            flatCorners[level, 2] = Where(variant => variant.SouthWest == flat);
            flatCorners[level, 3] = Where(variant => variant.SouthEast == flat);
        }

        const int Area = BattlefieldSettings.UsualSide * BattlefieldSettings.UsualSide;
        Blockers = new BlockerRules(settings.Blockers, palette, Area, settings.Falloff, settings.Reach);
        Shortcut = palette.Blocker(settings.Shortcuts);
        Props = new PropRules(settings.Props, palette);
    }

    public BattlefieldSettings Settings { get; }

    public Palette Palette { get; }

    /// <summary>A plan that proves the paths possible, and stands in for a seed whose own planning takes too long.</summary>
    public PathTree Reserve { get; }

    public ModuleSet Modules { get; }

    public SlotOrder Order { get; }

    /// <summary>The variants in which units can step west from the south-east tile.</summary>
    public VariantSet OpenWest { get; }

    /// <summary>Those in which they can step north from it.</summary>
    public VariantSet OpenNorth { get; }

    /// <summary>Those in which it is no slant.</summary>
    public VariantSet Unslanted { get; }

    public BlockerRules Blockers { get; }

    /// <summary>The blocker that closes shortcuts.</summary>
    public byte Shortcut { get; }

    public PropRules Props { get; }

    /// <summary>The variants in which a tile, from 0 (north-west) to 3 (south-east), is plain, flat ground at a level.</summary>
    public VariantSet FlatCorner(int level, int corner) => flatCorners[level, corner];

    private static bool Joins(ModuleTile tile, ModuleTile next, int direction) => Surface.Joins(tile.Height, tile.Slant, next.Height, next.Slant, direction);

    private static InputException Crowded(BattlefieldSettings settings) => new(FormattableString.Invariant(
        $"battlefields.paths: no way was found to lay paths of {string.Join(", ", settings.Paths)} steps together on {settings.Width} x {settings.Height} tiles. Try a larger size, or up to four paths of {Math.Max(settings.Width, settings.Height) / 2 + 1} steps or more that come to at most {settings.LongestPath * 4 / 5} in all."));

    private VariantSet Where(Func<ModuleVariant, bool> holds) => Modules.Rules.Where(variant => holds(Modules.Variants[variant]));
}
