using FactoryTD.Generation.Islands;
using FactoryTD.Generation.Worley;

namespace FactoryTD.Generation.Cells;

/// <summary>
/// What is known of a cell before its tiles are made. Each fact follows from the recipe and the index alone, and is
/// worked out when it is first asked for.
/// </summary>
internal sealed class Cell(CellMap map, CellIndex index)
{
    private int wishedTier = -1;
    private int tier = -1;
    private Footing? footing;
    private int? body;
    private CellKind? kind;
    private TileCoord? middle;

    public CellMap Map => map;

    public CellIndex Index => index;

    public Vec Point => map.Plan.Grid.Point(index);

    public double Value => map.Plan.Grid.Value(index);

    public CellShape Shape => field ??= new CellShape(map.Plan.Grid, index);

    /// <summary>The cells whose tiles may touch its own.</summary>
    public Cell[] Neighbours => field ??= Array.ConvertAll(Shape.Neighbours, neighbour => map[neighbour.Index]);

    /// <summary>The tile from which the ways to all its neighbours start.</summary>
    public TileCoord Middle => middle ??= map.Plan.Grid.Warp.TileAt(Shape.Point + Shape.Hub);

    public Footing Footing => footing ??= Waters.FootingOf(this);

    /// <summary>The water that covers it, numbered as in <see cref="Footing"/>.</summary>
    public int Body => body ??= Waters.BodyOf(this);

    public bool IsDry => Body == Landform.Dry;

    public Cell[] WatersNear => field ??= Waters.Near(this);

    /// <summary>Its borders with other land cells that a unit could cross if the tiers were equal.</summary>
    public Border[] Borders => KnownBorders ??= Border.Around(this);

    /// <summary>The same, or null if nobody has asked yet.</summary>
    public Border[]? KnownBorders { get; private set; }

    /// <summary>The tier that it would have if every ramp fitted.</summary>
    public int WishedTier => wishedTier >= 0 ? wishedTier : wishedTier = Tiers.Wish(this);

    public int Tier => tier >= 0 ? tier : tier = IsDry ? Tiers.Settle(this) : Waters.TierOf(map.Plan, Body);

    /// <summary>The height of its main ground or its water, in steps.</summary>
    public int Height => Tier * map.Plan.Settings.Cells.TierHeight * Units.StepsPerLevel;

    public CellKind Kind => kind ??= Kinds.Choose(this);

    /// <summary>What the search for its tier has shown so far.</summary>
    public (int AtLeast, int AtMost) TierRange { get; set; } = (0, int.MaxValue);

    public bool IsBeside(Cell other) => Neighbours.Contains(other) || other.Neighbours.Contains(this);

    /// <summary>The seed of one stage in this cell. Stages draw from their own, so none disturbs another.</summary>
    public ulong Seed(ulong stage) => Hash.Of(stage, index.I, index.J);

    /// <summary>Orders cells by row and then column.</summary>
    public long Order => (long)index.J << 32 | (uint)index.I;
}
