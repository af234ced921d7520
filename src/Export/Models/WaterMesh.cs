using System.Numerics;
using FactoryTD.Export.Pictures;

namespace FactoryTD.Export.Models;

/// <summary>The water of one chunk: level sheets that grow darker and less clear with depth.</summary>
internal static class WaterMesh
{
    /// <summary>The colour of the shallows, so that it is still water where an engine ignores vertex colours.</summary>
    public static readonly Material Water = new("water", Colors.Water(0), Roughness: 0.3f, Opacity: 0.96f);

    private const int Deepest = 6 * Units.StepsPerLevel;

    private static readonly Vector4[] Tints =
    [
        .. Enumerable.Range(0, Deepest + 1).Select(depth =>
            Material.Linear(Colors.Water(depth), Math.Min(1, 0.7f + depth / 160f)) / Material.Linear(Water.Color)),
    ];

    /// <summary>The vertex colour for a depth in steps.</summary>
    public static Vector4 Tint(int depth) => Tints[Math.Clamp(depth, 0, Deepest)];

    /// <summary>At the window's edge it gets a side, down to its bed.</summary>
    public static Primitive Build(Area area, TileRect tiles, TileRect window)
    {
        var (sheet, ring) = (new Primitive(Water), new List<int>());
        var patches = new Patches(tiles, (x, y) => area.IndexOf(x, y) is var tile && area.Water[tile] > 0 ? (long)area.Heights[tile] << 16 | (ushort)area.Water[tile] : Patches.None);
        foreach (var patch in patches.All)
        {
            var tile = area.IndexOf(patch.X, patch.Y);
            var (bed, depth) = (area.Heights[tile], area.Water[tile]);
            Vector3 At(TileCoord point, int steps) => new(point.X - window.X, (float)(steps * ExportSource.MetresPerStep), point.Y - window.Y);
            ring.Clear();
            for (var side = 0; side < 4; side++)
            {
                foreach (var (from, to) in patches.Stretches(patch, side))
                {
                    ring.Add(sheet.Vertex(At(from, bed + depth), Vector3.UnitY, Tint(DepthAt(area, from))));
                    if (!window.Contains(from.X - Corners.OffsetX[side + 3 & 3], from.Y - Corners.OffsetY[side + 3 & 3]))
                    {
                        sheet.Face([At(from, bed + depth), At(to, bed + depth), At(to, bed), At(from, bed)], Tint(depth));
                    }
                }
            }

            ring.Reverse();
            if (ring.Count == 4)
            {
                sheet.Triangle(ring[0], ring[1], ring[2]);
                sheet.Triangle(ring[0], ring[2], ring[3]);
            }
            else
            {
                var middle = (At(Patches.CornerOf(patch, 0), bed + depth) + At(Patches.CornerOf(patch, 2), bed + depth)) / 2;
                sheet.Fan(sheet.Vertex(middle, Vector3.UnitY, Tint(depth)), ring);
            }
        }

        return sheet;
    }

    /// <summary>The mean of the tiles around a point of the grid.</summary>
    private static int DepthAt(Area area, TileCoord point)
    {
        var (sum, bounds) = (0, area.Bounds);
        for (var corner = 0; corner < 4; corner++)
        {
            sum += area.Water[area.IndexOf(
                Math.Clamp(point.X - Corners.OffsetX[corner], bounds.X, bounds.Right - 1), Math.Clamp(point.Y - Corners.OffsetY[corner], bounds.Y, bounds.Bottom - 1))];
        }

        return sum / 4;
    }
}
