using System.Numerics;
using System.Runtime.InteropServices;
using MessagePack;

namespace FactoryTD.Storage.Encoders;

/// <summary>Writes what becomes a <see cref="ChunkOverview"/>.</summary>
internal static class OverviewEncoder
{
    public static void Write(ref MessagePackWriter writer, Area chunk)
    {
        var (min, max) = RangeOf(chunk.Heights);
        writer.WriteFields([min, max], more: 7);
        WriteSamples(ref writer, chunk.Bounds, tile => chunk.Heights[tile]);
        WriteSamples(ref writer, chunk.Bounds, tile => chunk.Water[tile]);
        WriteSamples(ref writer, chunk.Bounds, tile => chunk.Ground[tile]);
        WriteSamples(ref writer, chunk.Bounds, tile => chunk.Blocker[tile]);
        WriteSamples(ref writer, chunk.Bounds, tile => chunk.Cells[chunk.Cell[tile]].Kind);
        writer.WriteList(chunk.Battlefields, (ref hubs, field) => FeatureEncoder.WriteTile(ref hubs, field.Hub));
        writer.WriteList(chunk.Cities, (ref centres, city) => FeatureEncoder.WriteTile(ref centres, city.Centre));
    }

    private static void WriteSamples<T>(ref MessagePackWriter writer, TileRect bounds, Func<int, T> valueAt)
        where T : unmanaged
    {
        const int MostAlong = Units.ChunkSize / ChunkOverview.Step;
        var samples = new T[MostAlong * MostAlong];
        var count = 0;
        for (var y = 0; y < bounds.Height; y += ChunkOverview.Step)
        {
            for (var x = 0; x < bounds.Width; x += ChunkOverview.Step)
            {
                samples[count++] = valueAt(y * bounds.Width + x);
            }
        }

        writer.Write(MemoryMarshal.AsBytes(samples.AsSpan(0, count)));
    }

    private static (short Min, short Max) RangeOf(ReadOnlySpan<short> heights)
    {
        var vectors = MemoryMarshal.Cast<short, Vector<short>>(heights);
        var (lows, highs) = (new Vector<short>(heights[0]), new Vector<short>(heights[0]));
        foreach (var vector in vectors)
        {
            lows = Vector.Min(lows, vector);
            highs = Vector.Max(highs, vector);
        }

        var (min, max) = (heights[0], heights[0]);
        for (var lane = 0; lane < Vector<short>.Count; lane++)
        {
            (min, max) = (Math.Min(min, lows[lane]), Math.Max(max, highs[lane]));
        }

        foreach (var height in heights[(vectors.Length * Vector<short>.Count)..])
        {
            (min, max) = (Math.Min(min, height), Math.Max(max, height));
        }

        return (min, max);
    }
}
