namespace FactoryTD.Viewer.Http;

/// <summary>The page's files, which the build embeds if it finds Node.</summary>
internal static class Page
{
    private static readonly Dictionary<string, (string Resource, string Type)> Files = new()
    {
        ["/"] = ("/index.html", "text/html; charset=utf-8"),
        ["/main.js"] = ("/main.js", "text/javascript; charset=utf-8"),
        ["/style.css"] = ("/style.css", "text/css; charset=utf-8"),
    };

    public static bool IsEmbedded => Files.Values.All(file => typeof(Page).Assembly.GetManifestResourceInfo(file.Resource) is not null);

    public static Reply? Find(string path)
    {
        if (!Files.TryGetValue(path, out var file))
        {
            return null;
        }

        using var stream = typeof(Page).Assembly.GetManifestResourceStream(file.Resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new Reply(file.Type, bytes);
    }
}
