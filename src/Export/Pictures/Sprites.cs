namespace FactoryTD.Export.Pictures;

/// <summary>Draws what stands on the ground: props, towers, and the routes of battlefields.</summary>
internal sealed class Sprites(Picture picture, Frame frame, WorldInfo world)
{
    public const int HubColor = 0x2B6BFF;
    public const int SpawnColor = 0xE5202E;
    private const int RouteColor = 0xFFF1C4;

    private double Scale => 1 / frame.TilesPerPixel;

    /// <summary>A shaded dome with its shadow. It goes on after the sunlight, and needs several pixels a tile.</summary>
    public void Draw(Prop prop)
    {
        var kind = world.Props[prop.Kind];
        var (x, y) = PixelAt(prop.X, prop.Y);
        var radius = Math.Max(0.8, kind.Radius * prop.Size * Scale * 1.25);
        var color = Colors.Lit(kind.Color, (prop.Yaw - 180) / 2200.0);
        picture.Disc(x + radius * 0.45, y + radius * 0.45, radius, (pixel, _) => picture.Colors[pixel] = Colors.Lit(picture.Colors[pixel], -0.25));
        picture.Disc(x, y, radius, (pixel, _) => picture.Colors[pixel] = Colors.Lit(color, -0.1));
        picture.Disc(x - radius * 0.22, y - radius * 0.22, radius * 0.7, (pixel, distance) => picture.Colors[pixel] = Colors.Lit(color, 0.2 * (1 - distance)));
    }

    /// <summary>The blocks as seen from above. They go on before the sunlight, so that they cast shadows.</summary>
    public void Draw(City city)
    {
        foreach (var (tower, block) in city.Towers.SelectMany(tower => tower.Blocks.Select(block => (tower, block))).OrderBy(entry => entry.block.Floor))
        {
            if (frame.Window.Contains(block.Tile))
            {
                // Drawn at their true height, towers would put the whole city in shadow.
                var pixels = new TileRect(frame.PixelX(block.Tile.X), frame.PixelY(block.Tile.Y), frame.Zoom, frame.Zoom);
                picture.Fill(pixels, block.Color, tower.Z + (block.Floor + 2) * Units.StepsPerLevel / 3);
            }
        }
    }

    public void Draw(Battlefield battlefield)
    {
        foreach (var route in battlefield.Paths.SelectMany(path => path.Routes).Where(_ => frame.Zoom >= 3))
        {
            foreach (var (from, to) in route.Zip(route.Skip(1)))
            {
                for (var share = 0.0; share < 1; share += 0.5 / frame.Zoom)
                {
                    Dot(from.X + (to.X - from.X) * share, from.Y + (to.Y - from.Y) * share, Math.Max(0.75, 0.1 * Scale), RouteColor);
                }
            }
        }

        foreach (var spawn in battlefield.Paths.SelectMany(path => path.Routes).Select(route => route[0]))
        {
            Mark(spawn, SpawnColor);
        }

        Mark(battlefield.Hub, HubColor);
    }

    /// <summary>A dot that can be seen at any scale.</summary>
    public void Mark(TileCoord tile, int color)
    {
        var radius = Math.Max(frame.Step == 1 ? 1.5 : 1, 0.42 * Scale);
        if (frame.Zoom >= 3)
        {
            Dot(tile.X, tile.Y, radius + 1, Colors.White);
        }

        Dot(tile.X, tile.Y, radius, color);
    }

    private void Dot(double tileX, double tileY, double radius, int color)
    {
        var (x, y) = PixelAt(tileX + 0.5, tileY + 0.5);
        picture.Disc(x, y, radius, (pixel, _) => picture.Colors[pixel] = color);
    }

    private (double X, double Y) PixelAt(double x, double y) =>
        ((x - frame.Window.X / frame.Step * frame.Step) * Scale, (y - frame.Window.Y / frame.Step * frame.Step) * Scale);
}
