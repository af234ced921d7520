using System.Numerics;
using System.Runtime.InteropServices;

namespace FactoryTD.Export.Models;

/// <summary>The look of a surface.</summary>
/// <param name="Name">What an engine lists it as.</param>
/// <param name="Color">0xRRGGBB. Vertex colours multiply it.</param>
/// <param name="Roughness">From 0, a mirror, to 1.</param>
/// <param name="Opacity">Below 1, what is behind shows through.</param>
internal sealed record Material(string Name, int Color, float Roughness = 1, float Opacity = 1)
{
    /// <summary>glTF's colours are linear, and the recipe's are as a screen takes them.</summary>
    public static Vector4 Linear(int color, float opacity = 1)
    {
        static float Channel(int value) => (float)Math.Round(value <= 10 ? value / 255.0 / 12.92 : Math.Pow((value / 255.0 + 0.055) / 1.055, 2.4), 5);
        return new Vector4(Channel(color >> 16 & 255), Channel(color >> 8 & 255), Channel(color & 255), opacity);
    }
}

/// <summary>Triangles of one material. x is east, y up and z south, and a front runs anticlockwise.</summary>
internal sealed class Primitive(Material material)
{
    private readonly Dictionary<Key, int> known = [];

    public Material Material => material;

    public List<Vector3> Positions { get; } = [];

    public List<Vector3> Normals { get; } = [];

    /// <summary>Empty, or one for each position.</summary>
    public List<Vector4> Colors { get; } = [];

    public List<int> Indices { get; } = [];

    /// <summary>The number of a vertex, which is shared with any earlier one just like it.</summary>
    public int Vertex(Vector3 position, Vector3 normal, Vector4? color = null)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(known, new Key(position, normal, color), out var exists);
        if (!exists)
        {
            number = Positions.Count;
            Positions.Add(position);
            Normals.Add(normal);
            if (color is { } tint)
            {
                Colors.Add(tint);
            }
        }

        return number;
    }

    public void Triangle(int first, int second, int third) => Indices.AddRange(first, second, third);

    /// <summary>A flat, convex face whose first three corners are not in line.</summary>
    public void Face(ReadOnlySpan<Vector3> corners, Vector4? color = null)
    {
        var normal = Vector3.Normalize(Vector3.Cross(corners[1] - corners[0], corners[2] - corners[0]));
        for (var i = 2; i < corners.Length; i++)
        {
            Triangle(Vertex(corners[0], normal, color), Vertex(corners[i - 1], normal, color), Vertex(corners[i], normal, color));
        }
    }

    /// <summary>Triangles from a vertex in the middle to each side of a ring, which may have vertices in line.</summary>
    public void Fan(int middle, List<int> ring)
    {
        for (var i = 0; i < ring.Count; i++)
        {
            Triangle(middle, ring[i], ring[(i + 1) % ring.Count]);
        }
    }

    private readonly record struct Key(Vector3 Position, Vector3 Normal, Vector4? Color)
    {
        // Few vertices share a position, so hashing the rest would only take time.
        public override int GetHashCode() => Position.GetHashCode();
    }
}
