namespace FactoryTD.Recipes;

internal sealed class BlockerSettings
{
    /// <summary>The blockers that every world has, before those of the recipe.</summary>
    public static string[] BuiltIn => ["none", "tower"];

    [Setting("The types of blocker.")]
    public BlockerKindSettings[] Kinds { get; set; } = [];

    [Setting("The area, in tiles, for which a stage's min and max are given. They are scaled to each cell.", 1, 1_000_000)]
    public int Area { get; set; } = 4096;

    [Setting("A force falls off as its size over distance to this power.", 0, 4)]
    public int Falloff { get; set; } = 4;

    [Setting("Tiles past which a force counts for nothing.", 1, 64)]
    public int Reach { get; set; } = 5;

    [Setting("The stages that place blockers in the wild, in order.", Longest = 16)]
    public BlockerStage[] Stages { get; set; } = [];
}

internal sealed class BlockerKindSettings : INamed
{
    [Setting("Its name.")]
    public string Name { get; set; } = "";

    [Setting("Whether it is mined. A unit can walk up to every resource in the wild.")]
    public bool Resource { get; set; }

    [Setting("Its colour in pictures.")]
    public Rgb Color { get; set; } = new(0x808080);
}

internal sealed class BlockerStage : INamed
{
    [Setting("The type of blocker that it places.")]
    public string Kind { get; set; } = "";

    [Setting("It goes on until it has placed this many, or no tile can take one.", 0, 1_000_000)]
    public double Min { get; set; }

    [Setting("It stops when it has placed this many.", 0, 1_000_000)]
    public double Max { get; set; } = 1_000_000;

    [Setting("The chance of each free tile, before forces.", 0, 1)]
    public double Chance { get; set; } = 0.01;

    [Setting("Whether it may stand on a slant.")]
    public bool Slants { get; set; }

    [Setting("The ground types that it may stand on. Empty means any.")]
    public string[] Grounds { get; set; } = [];

    [Setting("What each blocker of the first stage, the second and so on adds to the chance of a tile beside it.")]
    public double[] Forces { get; set; } = [];

    string INamed.Name => Kind;
}
