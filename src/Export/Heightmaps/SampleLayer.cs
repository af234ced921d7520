using System.Buffers.Binary;
using System.Numerics;

namespace FactoryTD.Export.Heightmaps;

/// <summary>Fills in the bytes of a row of samples from the tiles of an area that start at an index.</summary>
internal delegate void RowPainter(Area band, int start, Span<byte> row);

/// <summary>One of the pictures that each heightmap comes with, or the heightmap itself.</summary>
/// <param name="Name">The start of its files' names.</param>
/// <param name="Ending"><c>png</c>, or anything else for raw bytes.</param>
/// <param name="Bytes">Of a sample: 1 is grey, 2 is little-endian grey and 3 is RGB.</param>
/// <param name="Paint">Makes its samples.</param>
/// <param name="RepeatsEdge">Whether samples past the window are those of its edge. If not, they are 0.</param>
internal sealed record SampleLayer(string Name, string Ending, int Bytes, RowPainter Paint, bool RepeatsEdge = true)
{
    /// <summary>Spreads the four bits of <see cref="Sides"/> over a byte, so that open ground is white.</summary>
    private const int WalkGain = 17;

    /// <summary>A ground's mask goes by its number: its name is the user's text, and may be no name for a file.</summary>
    public static string GroundName(int ground) => Invariant($"masks/ground{ground:00}");

    public static SampleLayer[] All(WorldInfo world, TerrainLayout layout) =>
    [
        Heights(layout.Engine.HeightEnding, layout.Scale),
        Tint([.. world.Grounds.Select(ground => ground.Color)]),
        new("masks/water", "png", 1, (band, start, row) =>
        {
            for (var x = 0; x < row.Length; x++)
            {
                row[x] = band.Water[start + x] > 0 ? byte.MaxValue : byte.MinValue;
            }
        }),
        new("masks/walk", "png", 1, RepeatsEdge: false, Paint: (band, start, row) =>
        {
            for (var x = 0; x < row.Length; x++)
            {
                row[x] = (byte)((int)band.Walk[start + x] * WalkGain);
            }
        }),
        new("masks/blocker", "png", 1, (band, start, row) => band.Blocker.AsSpan(start, row.Length).CopyTo(row), RepeatsEdge: false),
        .. Enumerable.Range(0, world.Grounds.Count).Select(Ground),
    ];

    private static SampleLayer Heights(string ending, HeightScale scale) => new("height", ending, 2, (band, start, row) =>
    {
        for (var x = 0; x < row.Length / 2; x++)
        {
            BinaryPrimitives.WriteUInt16LittleEndian(row[(2 * x)..], scale.ValueOf(band.Heights[start + x]));
        }
    });

    private static SampleLayer Tint(int[] grounds) => new("masks/color", "png", 3, (band, start, row) =>
    {
        for (var x = 0; x < row.Length / 3; x++)
        {
            var color = grounds[band.Ground[start + x]];
            (row[3 * x], row[3 * x + 1], row[3 * x + 2]) = ((byte)(color >> 16), (byte)(color >> 8), (byte)color);
        }
    });

    private static SampleLayer Ground(int ground) => new(GroundName(ground), "png", 1, (band, start, row) =>
    {
        var tiles = band.Ground.AsSpan(start, row.Length);
        var x = 0;
        for (; x + Vector<byte>.Count <= row.Length; x += Vector<byte>.Count)
        {
            Vector.Equals(new Vector<byte>(tiles[x..]), new Vector<byte>((byte)ground)).CopyTo(row[x..]);
        }

        for (; x < row.Length; x++)
        {
            row[x] = tiles[x] == ground ? byte.MaxValue : byte.MinValue;
        }
    });
}
