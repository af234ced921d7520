using System.IO.Compression;
using System.Net;
using System.Text.Json;

namespace FactoryTD.Viewer.Http;

/// <summary>The answer to one request.</summary>
internal sealed record Reply(string Type, byte[] Body, HttpStatusCode Status = HttpStatusCode.OK)
{
    public const string JsonType = "application/json; charset=utf-8";
    public const string BinaryType = "application/octet-stream";

    /// <summary>The page loads nothing from elsewhere, runs no inline script, and cannot be framed.</summary>
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; frame-ancestors 'none'";

    public static Reply Json(object value) => new(JsonType, ToJson(value));

    public static Reply Problem(HttpStatusCode status, string problem) => new("application/problem+json", ToJson(new { problem }), status);

    public static byte[] ToJson(object value) => JsonSerializer.SerializeToUtf8Bytes(value, JsonSerializerOptions.Web);

    public async Task Send(HttpListenerContext context, CancellationToken cancel)
    {
        var (response, body) = (context.Response, Body);
        if (body.Length > 1024 && context.Request.Headers["Accept-Encoding"]?.Contains("gzip", StringComparison.Ordinal) == true)
        {
            body = Compress(body);
            response.Headers["Content-Encoding"] = "gzip";
        }

        (response.StatusCode, response.ContentType, response.ContentLength64) = ((int)Status, Type, body.Length);
        response.KeepAlive = Status == HttpStatusCode.OK;
        response.Headers["Cache-Control"] = "no-store";
        response.Headers["Content-Security-Policy"] = Policy;
        response.Headers["X-Content-Type-Options"] = "nosniff";
        await response.OutputStream.WriteAsync(body, cancel).AsTask().WaitAsync(cancel);
        response.Close();
    }

    private static byte[] Compress(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, new ZLibCompressionOptions { CompressionLevel = 2 }))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
