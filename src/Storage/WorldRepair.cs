namespace FactoryTD.Storage;

/// <summary>Makes again the chunks from rank <paramref name="first"/> up to <paramref name="end"/>, and appends them.</summary>
internal delegate void Remake(int first, int end, IChunkSink sink);

/// <summary>Makes a damaged world whole: sound chunks are copied to a new file, the others are made again, and only then is the old file replaced.</summary>
internal static class WorldRepair
{
    /// <summary>Returns how many chunks were made again, or null if the file was sound.</summary>
    /// <param name="path">The world.</param>
    /// <param name="prepare">Gives the means to make chunks of the world. It is called only if one is lost.</param>
    /// <param name="progress">Told how many chunks the new file has, and of how many.</param>
    /// <param name="cancel">Stops the repair, and leaves the file as it was.</param>
    public static int? Run(string path, Func<WorldInfo, Remake> prepare, Action<int, int>? progress = null, CancellationToken cancel = default)
    {
        // Through a link, it is the file behind it that must be replaced.
        path = File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? path;
        using var outputLock = OutputLock.Take(path);
        using var file = WorldBytes.Open(path);
        if (!WorldCheck.Faults(file, null, cancel).Any())
        {
            return null;
        }

        var footer = Footer.Find(file);
        var header = FindHeader(file, footer);
        var temporary = path + ".repairing";
        try
        {
            int remade;
            using (var stream = new FileStream(temporary, FileMode.Create, FileAccess.Write))
            {
                var writer = new WorldWriter(stream, header);
                remade = Rebuild(file, header, new Counted(writer, count => progress?.Invoke(count, header.Info.ChunkCount)), prepare, cancel);
                if (writer.Finish().Digest != footer?.Totals.Digest && footer is not null)
                {
                    throw Hopeless(file, "the mended world does not have the digest that the file records");
                }

                stream.Flush(flushToDisk: true);
            }

            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(path));
            }

            File.Move(temporary, path, overwrite: true);
            return remade;
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    public static IOException Hopeless(string name, string reason) => new($"{name} cannot be repaired: {reason}. It has been left as it was.");

    private static IOException Hopeless(WorldBytes file, string reason) => Hopeless(file.Name, reason);

    private static Header FindHeader(WorldBytes file, Footer? footer)
    {
        foreach (var offset in (long[])[Header.Magic.Length, footer?.HeaderCopyOffset ?? -1])
        {
            if (file.ReadRecord(offset, RecordKind.Header) is not null)
            {
                return Header.ReadAt(file, offset);
            }
        }

        throw Hopeless(file, "its recipe is lost with the header and the header's copy");
    }

    private static int Rebuild(WorldBytes file, Header header, Counted sink, Func<WorldInfo, Remake> prepare, CancellationToken cancel)
    {
        Remake? remake = null;
        var remade = 0;
        foreach (var (rank, _, chunk) in Salvage.Chunks(file, header.Info, cancel))
        {
            FillTo(rank);
            sink.Append(chunk);
        }

        FillTo(header.Info.ChunkCount);
        return remade;

        void FillTo(int rank)
        {
            if (sink.Count < rank)
            {
                remake ??= header.FromRecipe ? prepare(header.Info) : throw Hopeless(file, "it is not a generated world, so its chunks cannot be made again");
                remade += rank - sink.Count;
                remake(sink.Count, rank, sink);
            }
        }
    }

    private sealed class Counted(WorldWriter writer, Action<int> report) : IChunkSink
    {
        public int Count => writer.Count;

        public void Append(ChunkRecord chunk)
        {
            writer.Append(chunk);
            report(Count);
        }
    }
}
