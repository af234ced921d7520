namespace FactoryTD.Recipes;

internal sealed class BattlefieldSettings
{
    public const int MinSide = 7;
    public const int MaxSide = 63;
    public const int MostPaths = 16;

    /// <summary>The side for which the default paths and the counts of blockers are given.</summary>
    public const int UsualSide = 15;

    [Setting("Tiles from west to east.", MinSide, MaxSide)]
    public int Width { get; set; } = UsualSide;

    [Setting("Tiles from north to south.", MinSide, MaxSide)]
    public int Height { get; set; } = UsualSide;

    [Setting("For each spawn, the steps of its shortest way to the hub. The default grows with the size.", int.MinValue, int.MaxValue, Longest = MostPaths)]
    public int[] Paths { get; set; } = [];

    [Setting("The most routes that a path may have.", 1, 16)]
    public int Routes { get; set; } = 3;

    [Setting("The fewest tiles that two routes run apart before they join again.", 1, 8)]
    public int Branch { get; set; } = 4;

    [Setting("How many heights the terrain has, a level apart.", 1, 8)]
    public int Heights { get; set; } = 4;

    [Setting("The order in which WFC collapses slots.")]
    public CollapseOrder Order { get; set; } = CollapseOrder.Weighted;

    [Setting("The pieces that WFC builds with. Their rotations, flips and heights are derived.")]
    public ModuleSettings[] Modules { get; set; } = [];

    [Setting("A blocker's force falls off as its size over distance to this power.", 0, 4)]
    public int Falloff { get; set; } = 2;

    [Setting("Tiles past which a force counts for nothing.", 1, 64)]
    public int Reach { get; set; } = 10;

    [Setting("The stages that place blockers, in order. Min and max are for 15 x 15 tiles, and are scaled by area.", Longest = 16)]
    public BlockerStage[] Blockers { get; set; } = [];

    [Setting("The type of blocker that closes shortcuts.")]
    public string Shortcuts { get; set; } = "boulder";

    [Setting("The stages that scatter props, in order.", Longest = 32)]
    public PropStage[] Props { get; set; } = [];

    /// <summary>The steps from the hub to the nearest edge.</summary>
    public int ShortestPath => (Math.Min(Width, Height) - 1) / 2;

    /// <summary>A path never touches itself, and the planner is sure to wind one over this share of the tiles.</summary>
    public int LongestPath => Width * Height / 2;
}
