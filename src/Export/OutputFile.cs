namespace FactoryTD.Export;

/// <summary>Writes a file whole or not at all.</summary>
internal static class OutputFile
{
    /// <summary>Lets <paramref name="write"/> fill a temporary file beside the path, which then takes the path's place.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        Check(path);
        var temporary = $"{path}.{Environment.ProcessId}.tmp";
        try
        {
            using (var stream = new FileStream(temporary, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16))
            {
                write(stream);
            }

            File.Move(temporary, path, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    /// <summary>Refuses a path that cannot take a file, so that no work is spent first.</summary>
    public static void Check(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new InputException("-o: the path is empty. Give the name of a file.");
        }

        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException($"-o: '{path}' is a folder. Give the name of a file.");
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        if (!Directory.Exists(folder))
        {
            throw new InputException($"-o: the folder '{folder}' does not exist. Make it first, or give another path.");
        }
    }
}
