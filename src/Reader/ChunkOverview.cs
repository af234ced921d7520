namespace FactoryTD.Reader;

/// <summary>
/// A chunk as seen from afar. The sample at <c>row * Columns + column</c> is the tile
/// (Bounds.X + column * Step, Bounds.Y + row * Step).
/// </summary>
internal sealed class ChunkOverview(TileRect bounds)
{
    /// <summary>Tiles from one sample to the next.</summary>
    public const int Step = 16;

    public TileRect Bounds => bounds;

    public int Columns => (bounds.Width + Step - 1) / Step;

    public int Rows => (bounds.Height + Step - 1) / Step;

    /// <summary>The lowest ground of all the chunk's tiles, not only of the samples, in steps.</summary>
    public short MinHeight { get; set; }

    /// <summary>The highest ground of all the chunk's tiles, in steps.</summary>
    public short MaxHeight { get; set; }

    public short[] Heights { get; set; } = [];

    public short[] Water { get; set; } = [];

    public byte[] Ground { get; set; } = [];

    public byte[] Blocker { get; set; } = [];

    public CellKind[] Kinds { get; set; } = [];

    /// <summary>The hubs of the chunk's battlefields.</summary>
    public IReadOnlyList<TileCoord> Battlefields { get; set; } = [];

    /// <summary>The centres of the chunk's cities.</summary>
    public IReadOnlyList<TileCoord> Cities { get; set; } = [];
}
