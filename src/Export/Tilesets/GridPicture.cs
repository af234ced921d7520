using FactoryTD.Export.Pictures;

namespace FactoryTD.Export.Tilesets;

/// <summary>A grid of variants as a PNG of their pictures.</summary>
internal static class GridPicture
{
    /// <summary>32,768 x 32,768, which few programs can still open.</summary>
    private const long MostPixels = 1L << 30;

    /// <summary>Where PNG readers commonly stop.</summary>
    private const int LongestSide = 1_000_000;

    public static void CheckSize(int width, int height, TilePictures pictures)
    {
        var (across, down) = ((long)width * pictures.Size, (long)height * pictures.Size);
        if (across * down > MostPixels || Math.Max(across, down) > LongestSide)
        {
            throw new InputException(
                $"-o: the picture would be {across} x {down} pixels, and the limit is {MostPixels} in all and {LongestSide} a side. Use a smaller --size, .tmj or .json.");
        }
    }

    /// <summary>Draws the variant that <paramref name="variantAt"/> gives for each column and row. A negative one is left transparent.</summary>
    public static void Write(Stream stream, int width, int height, Func<int, int, int> variantAt, TilePictures pictures, CancellationToken cancel)
    {
        var png = Png.Rgba(stream, width * pictures.Size, height * pictures.Size);
        var pixels = new int[width * pictures.Size];
        for (var row = 0; row < height * pictures.Size; row++)
        {
            cancel.ThrowIfCancellationRequested();
            Array.Clear(pixels);
            for (var x = 0; x < width; x++)
            {
                if (variantAt(x, row / pictures.Size) is >= 0 and var variant)
                {
                    pictures.CopyRow(variant, row % pictures.Size, pixels.AsSpan(x * pictures.Size));
                }
            }

            png.WriteRow(pixels);
        }
    }
}
