using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace FactoryTD.Hosting.Network;

/// <summary>A host and a TCP port. The host is a name in lower case, or an IP address without brackets.</summary>
internal sealed record Endpoint(string Host, int Port)
{
    /// <summary>Decided without DNS, so no name but localhost counts.</summary>
    public bool IsLoopback => Host == "localhost" || IPAddress.TryParse(Host, out var address) && IPAddress.IsLoopback(address);

    /// <summary>Whether it stands for every address of the machine, and so is no name that a peer could dial.</summary>
    public bool IsEverywhere => Host is "0.0.0.0" or "::";

    /// <summary>The host as it stands before a port.</summary>
    public string BracketedHost => Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]" : Host;

    /// <param name="flag">For the message.</param>
    /// <param name="text">HOST:PORT.</param>
    /// <param name="toListen">Whether port 0, for any free port, and 0.0.0.0 make sense.</param>
    public static Endpoint Parse(string flag, string text, bool toListen)
    {
        var colon = text.LastIndexOf(':');
        var lowestPort = toListen ? 0 : 1;
        if (colon < 0 || CleanHost(text[..colon]) is not { } host
            || !ushort.TryParse(text.AsSpan(colon + 1).Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var port) || port < lowestPort)
        {
            throw new InputException(Invariant($"{flag}: '{text}' is not HOST:PORT with a port from {lowestPort} to 65535, such as 127.0.0.1:7400."));
        }

        return new Endpoint(toListen ? host : ParseHost(flag, host), port);
    }

    /// <summary>A host that other nodes will dial.</summary>
    public static string ParseHost(string flag, string text) => CleanHost(text) is { } host && !new Endpoint(host, 0).IsEverywhere
        ? host
        : throw new InputException($"{flag}: '{text}' is not a host that a node can dial. Give one name or IP address, such as 10.0.0.5.");

    /// <summary>The address to bind or dial. IPv4 is preferred.</summary>
    /// <exception cref="SocketException">The name is not known.</exception>
    public async Task<IPAddress> Resolve(CancellationToken cancel) => IPAddress.TryParse(Host, out var literal)
        ? literal
        : (await Dns.GetHostAddressesAsync(Host, cancel)).OrderBy(address => address.AddressFamily != AddressFamily.InterNetwork).FirstOrDefault()
            ?? throw new SocketException((int)SocketError.HostNotFound);

    public override string ToString() => Invariant($"{BracketedHost}:{Port}");

    // What passes goes into Akka's settings and addresses as it is, so it holds no quote, space or slash.
    private static string? CleanHost(string text)
    {
        var host = text.Trim().TrimStart('[').TrimEnd(']').ToLowerInvariant();
        return host == "localhost" ? "127.0.0.1"
            : !host.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' or '_' or ':') ? null
            : IPAddress.TryParse(host, out var address) ? address.ToString()
            : host.Length < 254 && Uri.CheckHostName(host) == UriHostNameType.Dns && host.Any(char.IsAsciiLetter) ? host
            : null;
    }
}
