using System.Text.Json;

namespace FactoryTD.Export;

/// <summary>Small JSON files that people read too.</summary>
internal static class JsonFile
{
    private static readonly JsonSerializerOptions Readable = new() { WriteIndented = true, NewLine = "\n", PropertyNamingPolicy = JsonNamingPolicy.CamelCase };

    public static void WriteJson(this OutputFolder folder, string name, object value) => folder.WriteText(name, [JsonSerializer.Serialize(value, Readable)]);

    public static string Hex(int color) => Invariant($"#{color:x6}");
}
