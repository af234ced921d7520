using System.Text.RegularExpressions;

namespace FactoryTD.Export;

/// <summary>
/// Writes a set of files all together or not at all. In a folder that is there already it replaces what an earlier
/// export wrote and leaves the rest, such as an engine's own import settings.
/// </summary>
internal sealed partial class OutputFolder
{
    /// <summary>The list of what an export wrote, by which the next one finds the tiles that it must take away.</summary>
    public const string Receipt = ".factorytd-files";

    private readonly string stage;
    private readonly SortedSet<string> names = new(StringComparer.Ordinal);

    private OutputFolder(string stage) => this.stage = stage;

    /// <summary>Lets <paramref name="write"/> fill a hidden folder, whose files then move into place.</summary>
    public static void Write(string path, Action<OutputFolder> write)
    {
        path = Check(path);
        var exists = Directory.Exists(path);
        var folder = new OutputFolder(Path.Combine(exists ? path : Path.GetDirectoryName(path)!, $".factorytd-{Guid.NewGuid():N}.tmp"));
        Directory.CreateDirectory(folder.stage);
        try
        {
            write(folder);
            folder.WriteText(Receipt, [.. folder.names]);
            if (exists)
            {
                folder.MergeInto(path);
            }
            else
            {
                Directory.Move(folder.stage, path);
            }
        }
        finally
        {
            if (Directory.Exists(folder.stage))
            {
                Directory.Delete(folder.stage, recursive: true);
            }
        }
    }

    /// <param name="name">One that we made up, at most one folder deep. Never a name from a recipe.</param>
    public FileStream Create(string name)
    {
        var path = Path.Combine(stage, name);
        lock (names)
        {
            names.Add(name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        }

        return new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
    }

    public void WriteText(string name, IEnumerable<string> lines)
    {
        using var text = new StreamWriter(Create(name)) { NewLine = "\n" };
        foreach (var line in lines)
        {
            text.WriteLine(line);
        }
    }

    private static string Check(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new InputException("-o: the path is empty. Give the name of a folder.");
        }

        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (File.Exists(full))
        {
            throw new InputException($"-o: '{path}' is a file, and this format writes a folder. Give the name of a folder.");
        }

        return Path.GetDirectoryName(full) is { } parent && !Directory.Exists(parent)
            ? throw new InputException($"-o: the folder '{parent}' does not exist. Make it first, or give another path.")
            : full;
    }

    [GeneratedRegex(@"^((masks|objects)/)?[A-Za-z0-9_]+\.[a-z0-9]+$")]
    private static partial Regex OurName();

    private void MergeInto(string path)
    {
        var blocked = names.FirstOrDefault(name => Directory.Exists(Path.Combine(path, name)) || File.Exists(Path.GetDirectoryName(Path.Combine(path, name))));
        if (blocked is not null)
        {
            throw new InputException($"-o: something in '{path}' is in the way of {blocked}. Move it, or give another folder.");
        }

        var receipt = Path.Combine(path, Receipt);
        var stale = File.Exists(receipt) ? File.ReadLines(receipt).Where(name => OurName().IsMatch(name) && !names.Contains(name)).ToArray() : [];
        foreach (var file in stale.Select(name => Path.Combine(path, name)).Where(File.Exists))
        {
            File.Delete(file);
        }

        foreach (var name in names)
        {
            var target = Path.Combine(path, name);
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Move(Path.Combine(stage, name), target, overwrite: true);
        }
    }
}
