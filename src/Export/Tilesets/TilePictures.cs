using FactoryTD.Wfc;
using StbImageSharp;

namespace FactoryTD.Export.Tilesets;

/// <summary>A square picture for each variant of a tileset. A variant that has none gets a plain colour.</summary>
internal sealed class TilePictures
{
    private const int LargestSize = 1024;
    private const long MostPixels = 1 << 26;

    private readonly int[]?[] pictures;
    private readonly int[] colours;
    private int? size;

    /// <param name="tileset">The variants.</param>
    /// <param name="path">The tileset's file. The pictures are in the folder beside it that has its name.</param>
    /// <param name="plainSize">The size of a tile if there are no pictures at all.</param>
    public TilePictures(Tileset tileset, string path, int plainSize)
    {
        var beside = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var folder = Find(Directory.GetDirectories(beside), Path.GetFileNameWithoutExtension(path));
        var files = folder is null ? [] : Directory.GetFiles(folder);
        pictures = new int[tileset.Rules.Count][];
        colours = new int[pictures.Length];
        for (var variant = 0; variant < pictures.Length; variant++)
        {
            var (tile, number) = tileset.Variants[variant];
            colours[variant] = PlainColour(variant - number, number);
            if (!tileset.Unique && number > 0)
            {
                pictures[variant] = pictures[variant - number] is { } upright ? Transform(upright, number) : null;
                continue;
            }

            var name = (tileset.Unique ? tileset.Rules.Names[variant] : tile.Name) + ".png";
            if (Find(files, name) is { } file)
            {
                pictures[variant] = Load(file);
            }
            else if (folder is not null)
            {
                Missing.Add(Path.Combine(folder, name));
            }
        }

        size ??= plainSize;
    }

    /// <summary>The width and height of a tile, in pixels.</summary>
    public int Size => size!.Value;

    /// <summary>The pictures that the folder lacks. Empty if there is no folder.</summary>
    public List<string> Missing { get; } = [];

    /// <summary>Writes one row of a variant's picture, as 0xAARRGGBB.</summary>
    public void CopyRow(int variant, int row, Span<int> pixels)
    {
        if (pictures[variant] is { } picture)
        {
            picture.AsSpan(row * Size, Size).CopyTo(pixels);
        }
        else
        {
            pixels[..Size].Fill(colours[variant]);
        }
    }

    /// <summary>Picks from a folder's own entries, so no name leads outside it, and a set made on Windows works whatever its letter case.</summary>
    private static string? Find(string[] paths, string name) =>
        Array.Find(paths, path => Path.GetFileName(path.AsSpan()).SequenceEqual(name))
        ?? paths.Where(path => Path.GetFileName(path.AsSpan()).Equals(name, StringComparison.OrdinalIgnoreCase)).Min(StringComparer.Ordinal);

    /// <summary>A colour for each tile, a little darker for each of its variants.</summary>
    private static int PlainColour(int first, int number) =>
        unchecked((int)0xFF606060) + ((int)Hash.Mix((ulong)first + 1) & 0x7F7F7F) - number * 0x080808;

    private int[] Load(string file)
    {
        using var stream = File.OpenRead(file);
        var header = Decode(file, () => ImageInfo.FromStream(stream) ?? throw new InvalidDataException());
        if (header.Width != header.Height || header.Width != (size ?? header.Width))
        {
            throw new InputException(
                $"{file}: the picture is {header.Width} x {header.Height}. All must be square and of one size{(size is null ? "" : $", here {size} x {size}")}.");
        }

        var largest = Math.Min(LargestSize, (int)Math.Sqrt(MostPixels / pictures.Length));
        if (header.Width < 1 || header.Width > largest)
        {
            throw new InputException($"{file}: the picture is {header.Width} pixels wide. With {pictures.Length} variants, the limit is {largest}.");
        }

        size = header.Width;
        stream.Position = 0;
        var bytes = Decode(file, () => ImageResult.FromStream(stream, ColorComponents.RedGreenBlueAlpha)).Data;
        var pixels = new int[Size * Size];
        for (var index = 0; index < pixels.Length; index++)
        {
            pixels[index] = bytes[index * 4 + 3] << 24 | bytes[index * 4] << 16 | bytes[index * 4 + 1] << 8 | bytes[index * 4 + 2];
        }

        return pixels;
    }

    /// <summary>The decoder has no exception type of its own for a damaged file.</summary>
    private static T Decode<T>(string file, Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (Exception error) when (error is not IOException)
        {
            throw new InputException($"{file}: this is not a picture that can be read. Save it again as PNG.", error);
        }
    }

    /// <summary>Turns a picture counter-clockwise by <paramref name="transform"/> mod 4, then mirrors it if that is 4 or more.</summary>
    private int[] Transform(int[] upright, int transform)
    {
        var pixels = new int[upright.Length];
        for (var index = 0; index < pixels.Length; index++)
        {
            var (y, x) = Math.DivRem(index, Size);
            x = transform < 4 ? x : Size - 1 - x;
            for (var turn = 0; turn < transform % 4; turn++)
            {
                (x, y) = (Size - 1 - y, x);
            }

            pixels[index] = upright[y * Size + x];
        }

        return pixels;
    }
}
