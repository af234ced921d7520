namespace FactoryTD.Recipes;

internal sealed class PropSettings
{
    [Setting("The types of prop.")]
    public PropKindSettings[] Kinds { get; set; } = [];

    [Setting("The stages that scatter props, in order.", Longest = 32)]
    public PropStage[] Stages { get; set; } = [];
}

internal enum PropModel
{
    Conifer,
    Tree,
    Bush,
    Stone,
    Crystal,
}

internal sealed class PropKindSettings : INamed
{
    [Setting("Its name.")]
    public string Name { get; set; } = "";

    [Setting("The built-in model that draws it.")]
    public PropModel Model { get; set; }

    [Setting("The radius of its footprint at size 1, in tiles.", 0.01, 2)]
    public double Radius { get; set; } = 0.3;

    [Setting("Its colour in pictures and models.")]
    public Rgb Color { get; set; } = new(0x808080);
}

internal sealed class PropStage : INamed
{
    public const int LargestSize = 4;

    [Setting("The type of prop that it scatters.")]
    public string Kind { get; set; } = "";

    [Setting("The type of blocker whose tiles it covers. Empty means free ground.")]
    public string On { get; set; } = "";

    [Setting("The ground types that it may stand on. Empty means any.")]
    public string[] Grounds { get; set; } = [];

    [Setting("Positions tried for each such tile.", 0, 100)]
    public double Tries { get; set; } = 0.1;

    [Setting("The terms that are added up to give a position's weight.", Longest = 16)]
    public WeightTerm[] Weight { get; set; } = [];

    [Setting("The least weight at which a prop is placed.")]
    public double Threshold { get; set; }

    [Setting("The least distance to any other prop, in tiles. Footprints never overlap, whatever this is.", 0, 8)]
    public double Spacing { get; set; }

    [Setting("What each unit of weight above the threshold adds to the spacing.", -8, 8)]
    public double SpacingGain { get; set; }

    [Setting("The size of a prop at the threshold.", 0.0625, LargestSize)]
    public double Size { get; set; } = 1;

    [Setting("What each unit of weight above the threshold adds to the size.", -8, 8)]
    public double SizeGain { get; set; }

    string INamed.Name => Kind;
}

internal enum Measure
{
    Random,
    Noise,
    Height,
    Ground,
    Path,
    Blocker,
    Inside,
    Edge,
}

internal sealed class WeightTerm
{
    [Setting("What it measures: 'random' or 'noise' (0 to 1), 'height' (levels), 'ground' (1 on the type named by 'of'), or tiles to the nearest 'path' (ramps and roads too), to the nearest 'blocker', 'inside' the blockers, or to the cell's 'edge'.")]
    public Measure By { get; set; }

    [Setting("The ground or blocker type to measure, or any name for a noise: terms that share it share the noise.")]
    public string Of { get; set; } = "";

    [Setting("For noise: the width of its patches, in tiles.", 1, 4096)]
    public double Scale { get; set; } = 32;

    [Setting("The measure at which the term is 0.")]
    public double From { get; set; }

    [Setting("The measure at which the term is all of its gain. It grows evenly in between, and no further outside.")]
    public double To { get; set; } = 1;

    [Setting("The most that the term adds.")]
    public double Gain { get; set; } = 1;
}
