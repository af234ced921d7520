using MessagePack;

namespace FactoryTD.Storage.Encoders;

/// <summary>Packs a chunk's props as five columns, of about a byte a prop each.</summary>
internal sealed class PropEncoder
{
    private readonly ByteStream[] columns = [new(), new(), new(), new(), new()];

    public void Write(ref MessagePackWriter writer, Area chunk)
    {
        var (gaps, spots, kinds, sizes, yaws) = (columns[0], columns[1], columns[2], columns[3], columns[4]);
        var (props, bounds, lastTile) = (chunk.Props, chunk.Bounds, 0);
        for (int i = 0, count = props.Count; i < count; i++)
        {
            var prop = props[i];
            var (x, y, size) = ((int)(prop.X * Prop.Grain), (int)(prop.Y * Prop.Grain), (byte)(prop.Size * Prop.Grain));
            var tile = (y / Prop.Grain - bounds.Y) * bounds.Width + x / Prop.Grain - bounds.X;
            var exact = x == prop.X * Prop.Grain && y == prop.Y * Prop.Grain && size == prop.Size * Prop.Grain
                && prop.Yaw is >= 0 and < 360 && prop.Yaw % Prop.YawGrain == 0;
            if (!exact || (x | y) < 0 || !bounds.Contains(x / Prop.Grain, y / Prop.Grain) || tile < lastTile || prop.Z != chunk.Heights[tile])
            {
                Array.ForEach(columns, column => column.Take());
                throw new InvalidOperationException(Invariant($"{prop} cannot be stored: it is off its grain, its chunk or the ground, or out of order."));
            }

            gaps.AddVarint(tile - lastTile);
            spots.Add((byte)(y % Prop.Grain * Prop.Grain + x % Prop.Grain));
            kinds.Add(prop.Kind);
            sizes.Add(size);
            yaws.Add((byte)(prop.Yaw / Prop.YawGrain));
            lastTile = tile;
        }

        writer.WriteArrayHeader(columns.Length);
        foreach (var column in columns)
        {
            writer.Write(column.Take());
        }
    }
}
