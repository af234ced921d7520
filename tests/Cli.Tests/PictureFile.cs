using StbImageSharp;

namespace FactoryTD.Cli.Tests;

/// <summary>A PNG, read by another library than the one that wrote it.</summary>
internal sealed class PictureFile(byte[] bytes)
{
    private readonly ImageResult image = ImageResult.FromMemory(bytes, ColorComponents.RedGreenBlue);

    public (int Width, int Height) Size => (image.Width, image.Height);

    /// <summary>0xRRGGBB, row by row.</summary>
    public int[] Pixels => field ??= [.. image.Data.Chunk(3).Select(pixel => pixel[0] << 16 | pixel[1] << 8 | pixel[2])];

    public static bool IsWater(int color) => (color & 255) > (color >> 16) + 40 && (color >> 8 & 255) > color >> 16;
}
