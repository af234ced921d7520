using System.Buffers.Binary;
using System.IO.Compression;
using System.Text.Json;
using FactoryTD.Wfc;

namespace FactoryTD.Export.Tilesets;

/// <summary>A solved grid as a Tiled map of one layer, whose tileset is a sheet with a picture for each variant.</summary>
internal static class GridMap
{
    /// <summary>Where the sheet goes: map.tmj has map.tiles.png.</summary>
    public static string SheetPath(string mapPath) => Path.ChangeExtension(mapPath, ".tiles.png");

    public static void WriteSheet(Stream stream, Rules rules, TilePictures pictures, CancellationToken cancel)
    {
        var (columns, rows) = SheetShape(rules);
        GridPicture.Write(stream, columns, rows, (x, y) => y * columns + x < rules.Count ? y * columns + x : -1, pictures, cancel);
    }

    public static void Write(Stream stream, Solver solver, string sheetName, int tileSize, CancellationToken cancel)
    {
        var (columns, rows) = SheetShape(solver.Rules);
        var layer = new
        {
            id = 1,
            name = "tiles",
            type = "tilelayer",
            x = 0,
            y = 0,
            width = solver.Width,
            height = solver.Height,
            opacity = 1,
            visible = true,
            encoding = "base64",
            compression = "zlib",
            data = Compress(solver, cancel),
        };
        var tileset = new
        {
            firstgid = 1,
            name = "variants",
            image = sheetName,
            imagewidth = columns * tileSize,
            imageheight = rows * tileSize,
            tilewidth = tileSize,
            tileheight = tileSize,
            margin = 0,
            spacing = 0,
            columns,
            tilecount = columns * rows,
            tiles = solver.Rules.Names.Select((name, id) => new { id, type = name }),
        };
        JsonSerializer.Serialize(stream, new
        {
            type = "map",
            version = "1.10",
            orientation = "orthogonal",
            renderorder = "right-down",
            infinite = false,
            width = solver.Width,
            height = solver.Height,
            tilewidth = tileSize,
            tileheight = tileSize,
            nextlayerid = 2,
            nextobjectid = 1,
            tilesets = new[] { tileset },
            layers = new[] { layer },
        });
    }

    private static (int Columns, int Rows) SheetShape(Rules rules)
    {
        var columns = (int)Math.Ceiling(Math.Sqrt(rules.Count));
        return (columns, (rules.Count + columns - 1) / columns);
    }

    /// <summary>Tiled numbers tiles from 1, in 32 bits each.</summary>
    private static ReadOnlyMemory<byte> Compress(Solver solver, CancellationToken cancel)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            var bytes = new byte[solver.Width * sizeof(int)];
            for (var y = 0; y < solver.Height; y++)
            {
                cancel.ThrowIfCancellationRequested();
                var row = solver.Row(y);
                for (var x = 0; x < row.Length; x++)
                {
                    BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(x * sizeof(int)), row[x] + 1);
                }

                zlib.Write(bytes);
            }
        }

        return packed.GetBuffer().AsMemory(0, (int)packed.Length);
    }
}
