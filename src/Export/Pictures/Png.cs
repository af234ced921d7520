using Hjg.Pngcs;

namespace FactoryTD.Export.Pictures;

/// <summary>Writes a PNG a row at a time, so that a big picture never has to be in memory whole.</summary>
internal sealed class Png
{
    private readonly PngWriter writer;
    private readonly int[] samples;
    private int row;

    private Png(Stream stream, ImageInfo format)
    {
        writer = new PngWriter(stream, format) { ShouldCloseStream = false, CompLevel = 6 };
        samples = new int[format.SamplesPerRow];
    }

    /// <summary>Rows of 0xRRGGBB.</summary>
    public static Png Rgb(Stream stream, int width, int height) => new(stream, new ImageInfo(width, height, 8, false));

    /// <summary>Rows of 0xAARRGGBB.</summary>
    public static Png Rgba(Stream stream, int width, int height) => new(stream, new ImageInfo(width, height, 8, true));

    /// <summary>Rows of grey values of 8 or 16 bits.</summary>
    public static Png Grey(Stream stream, int width, int height, int bits) =>
        new(stream, new ImageInfo(width, height, bits, false, true, false));

    /// <summary>Writes the next row from the top. The last row ends the file.</summary>
    public void WriteRow(ReadOnlySpan<int> pixels)
    {
        var channels = writer.ImgInfo.Channels;
        if (channels == 1)
        {
            pixels.CopyTo(samples);
        }
        else
        {
            for (var x = 0; x < pixels.Length; x++)
            {
                var pixel = samples.AsSpan(x * channels, channels);
                (pixel[0], pixel[1], pixel[2]) = (pixels[x] >> 16 & 255, pixels[x] >> 8 & 255, pixels[x] & 255);
                if (channels == 4)
                {
                    pixel[3] = pixels[x] >>> 24;
                }
            }
        }

        writer.WriteRowInt(samples, row++);
        if (row == writer.ImgInfo.Rows)
        {
            writer.End();
        }
    }
}
