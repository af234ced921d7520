namespace FactoryTD.Export.Pictures;

/// <summary>Lays a chunk's tiles on a picture. Chunks share no pixel as long as a pixel is no bigger than a chunk, so threads can paint side by side.</summary>
internal static class TilePainter
{
    /// <summary>A pixel that spans several tiles gets the mean of their colours, and the height of the first.</summary>
    public static void Paint(Picture picture, Frame frame, Area chunk, ReadOnlySpan<int> colors)
    {
        var area = chunk.Bounds.Intersect(frame.Window);
        for (int y = area.Y, bottom; y < area.Bottom; y = bottom)
        {
            bottom = Math.Min(area.Bottom, (y / frame.Step + 1) * frame.Step);
            var pixel = frame.PixelY(y) * picture.Width + frame.PixelX(area.X);
            for (int x = area.X, right; x < area.Right; x = right, pixel += frame.Zoom)
            {
                right = Math.Min(area.Right, (x | frame.Step - 1) + 1);
                var index = chunk.IndexOf(x, y);
                var color = frame.Step == 1 ? colors[index] : Mean(colors[index..], chunk.Bounds.Width, right - x, bottom - y);
                var top = chunk.Heights[index] + chunk.Water[index];
                if (frame.Zoom == 1)
                {
                    (picture.Colors[pixel], picture.Heights[pixel]) = (color, (short)top);
                }
                else
                {
                    PaintZoomed(picture, new TileRect(frame.PixelX(x), frame.PixelY(y), frame.Zoom, frame.Zoom), color, top, chunk.Slants[index]);
                }
            }
        }
    }

    /// <summary>Gives each pixel that starts in the chunk the value of its first tile, unblended.</summary>
    public static void Pick(Picture picture, Frame frame, TileRect chunk, Func<TileCoord, int> valueAt)
    {
        var area = chunk.Intersect(frame.Window);
        for (var y = frame.PixelY(area.Y); !area.IsEmpty && y < frame.PixelY(area.Bottom - 1) + frame.Zoom; y++)
        {
            for (var x = frame.PixelX(area.X); x < frame.PixelX(area.Right - 1) + frame.Zoom; x++)
            {
                if (frame.TileAt(x, y) is var tile && area.Contains(tile))
                {
                    picture.Colors[y * picture.Width + x] = valueAt(tile);
                }
            }
        }
    }

    private static int Mean(ReadOnlySpan<int> colors, int stride, int width, int height)
    {
        var (red, green, blue, count) = (0, 0, 0, width * height);
        for (var y = 0; y < height; y++)
        {
            foreach (var color in colors.Slice(y * stride, width))
            {
                (red, green, blue) = (red + (color >> 16), green + (color >> 8 & 255), blue + (color & 255));
            }
        }

        return red / count << 16 | green / count << 8 | blue / count;
    }

    private static void PaintZoomed(Picture picture, TileRect pixels, int color, int top, Slant slant)
    {
        picture.Fill(pixels, color, top);
        for (var along = 0; slant != Slant.None && along < pixels.Width; along++)
        {
            var rise = (2 * along + 1 - pixels.Width) * Units.StepsPerLevel / (2 * pixels.Width);
            var line = slant is Slant.North or Slant.South ? pixels with { Y = pixels.Y + along, Height = 1 } : pixels with { X = pixels.X + along, Width = 1 };
            picture.Fill(line, color, slant is Slant.North or Slant.West ? top + rise : top - rise);
        }
    }
}
