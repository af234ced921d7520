using FactoryTD.Reader.Layout;
using FactoryTD.Storage;

namespace FactoryTD.Viewer.Worlds;

/// <summary>Follows what stands at a world's path: nothing yet, a run's partial file, the finished world, or one that replaces it.</summary>
internal sealed class WatchedFile(string path) : IDisposable
{
    private readonly Lock gate = new();
    private FileWorld? world;
    private (string Path, long Length, DateTime Written) seen;
    private int edition;

    /// <summary>The name that the world has once it is finished.</summary>
    public string Path { get; } = path.EndsWith(PartialWorld.Suffix, StringComparison.Ordinal) ? path[..^PartialWorld.Suffix.Length] : path;

    /// <summary>The world as it was last seen.</summary>
    public FileWorld World => Volatile.Read(ref world) ?? Look().World;

    /// <summary>Takes in what has changed. The edition rises when chunks that were read before may no longer hold.</summary>
    /// <exception cref="IOException">There is no such file, or it cannot be read as a world.</exception>
    public (FileWorld World, int Edition) Look()
    {
        lock (gate)
        {
            var (finished, partial) = (new FileInfo(Path), new FileInfo(Path + PartialWorld.Suffix));
            var file = partial.Exists && (!finished.Exists || partial.LastWriteTimeUtc > finished.LastWriteTimeUtc) ? partial : finished;
            if (!file.Exists)
            {
                return world is not null ? (world, edition)
                    : throw new FileNotFoundException($"There is no file '{Path}'. It will be shown as soon as 'factorytd generate' begins it.");
            }

            var now = (file.FullName, file.Length, file.LastWriteTimeUtc);
            if (world is null || now != seen)
            {
                Follow(file, file == partial);
                seen = now;
            }

            return (world!, edition);
        }
    }

    public void Dispose() => world?.Reader.Dispose();

    private void Follow(FileInfo file, bool isPartial)
    {
        var name = isPartial ? Path + PartialWorld.Suffix : Path;
        using var bytes = WorldBytes.Open(name);
        var header = Header.Read(bytes);
        if (world is { Reader.IsComplete: false } && file.Length >= seen.Length && header.Bytes.AsSpan().SequenceEqual(world.Header.Bytes))
        {
            // An open reader follows its file through the renaming. If that leaves it short, the finished file is another one.
            world.Reader.Refresh();
            if (isPartial || world.Reader.IsComplete)
            {
                return;
            }
        }

        var next = new FileWorld(isPartial ? WorldReader.OpenGrowing(name) : WorldReader.Open(name), header);
        Interlocked.Exchange(ref world, next)?.Reader.Dispose();
        edition++;
    }
}
