using System.IO.Hashing;
using FactoryTD.Storage.Encoders;
using MessagePack;

namespace FactoryTD.Storage.Tests;

public sealed class IndexTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(8, 8)]
    [InlineData(13, 5)]
    [InlineData(3, 70)]
    public void Z_order_is_the_order_of_interleaved_bits(int width, int height)
    {
        var order = new ZOrder(width, height);
        var expected = Enumerable.Range(0, order.Count).Select(number => new ChunkCoord(number % width, number / width))
            .OrderBy(place => Enumerable.Range(0, 8).Sum(bit => (place.X >> bit & 1) << 2 * bit | (place.Y >> bit & 1) << 2 * bit + 1)).ToArray();
        Assert.Equal(expected, Enumerable.Range(0, order.Count).Select(order.At));
        Assert.Equal(Enumerable.Range(0, order.Count), expected.Select(order.RankOf));
    }

    [Fact]
    public void Any_MessagePack_reader_can_walk_the_whole_file()
    {
        var reader = new MessagePackReader(Patchwork.File(Patchwork.Info(300, 16)));
        Assert.Equal("FactoryTD world", reader.ReadString());
        var kinds = new List<int>();
        while (!reader.End)
        {
            Assert.Equal(3, reader.ReadArrayHeader());
            kinds.Add(reader.ReadInt32());
            reader.Skip();
            reader.Skip();
        }

        Assert.Equal([1, 2, 3, 2, 3, 4, 1, 5, 6], kinds);
    }

    [Fact]
    public void Opening_a_world_and_reading_a_chunk_takes_a_few_kilobytes_in_a_world_of_any_size()
    {
        // More chunks than one page of the directory covers. All but the last are empty shells.
        var world = Patchwork.Info(256 * 300 + 16, 256 * 230 + 16);
        var order = ZOrder.OfChunks(world);
        using var stream = new CountingStream();
        var writer = new WorldWriter(stream, HeaderEncoder.Encode(world, fromRecipe: true));
        while (writer.Count < order.Count - 1)
        {
            var place = order.At(writer.Count);
            var summary = Record.Frame(RecordKind.Summary, (ref body) => body.WriteValue(new object[] { place.X, place.Y, XxHash128.Hash([]), 0, 0, Array.Empty<byte>() }));
            writer.Append(ChunkRecord.Check([.. summary, .. Record.Frame(RecordKind.Tiles, [])])!);
        }

        writer.Append(Patchwork.Record(world, order.Count - 1));
        writer.Finish();

        using var reader = WorldReader.Open(stream, leaveOpen: true);
        var last = new ChunkCoord(300, 230);
        Patchwork.AssertSame(Patchwork.Window(world.BoundsOf(last)), reader.ReadChunk(last));
        Assert.InRange(stream.BytesRead, 1, 8000);
    }

    private sealed class CountingStream : MemoryStream
    {
        public long BytesRead { get; private set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            BytesRead += count;
            return base.Read(buffer, offset, count);
        }
    }
}
