using System.Text.Json;
using FactoryTD.Wfc;

namespace FactoryTD.Export.Tilesets;

/// <summary>A solved grid as JSON: the variants' names, and an index into them for each cell.</summary>
internal static class GridJson
{
    public static void Write(Stream stream, Solver solver, CancellationToken cancel)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteNumber("width", solver.Width);
        json.WriteNumber("height", solver.Height);
        json.WriteStartArray("tiles");
        foreach (var name in solver.Rules.Names)
        {
            json.WriteStringValue(name);
        }

        json.WriteEndArray();
        json.WriteStartArray("grid");
        for (var y = 0; y < solver.Height; y++)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (var variant in solver.Row(y))
            {
                json.WriteNumberValue(variant);
            }

            if (json.BytesPending > 1 << 15)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        stream.WriteByte((byte)'\n');
    }
}
