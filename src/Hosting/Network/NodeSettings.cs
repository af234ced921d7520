namespace FactoryTD.Hosting.Network;

/// <summary>A node's place on the network. One that would be open to other machines without a key cannot be made.</summary>
internal sealed class NodeSettings
{
    public NodeSettings(Endpoint listen, string? advertise, ClusterKey? key)
    {
        CheckSafe("--listen", listen, key);
        (Listen, Key) = (listen, key);
        PublicHost = advertise ?? (listen.IsEverywhere ? Endpoint.ParseHost("--advertise", System.Net.Dns.GetHostName()) : listen.Host);
    }

    public Endpoint Listen { get; }

    /// <summary>The name or address by which the other nodes know this one.</summary>
    public string PublicHost { get; }

    public ClusterKey? Key { get; }

    public static void CheckSafe(string flag, Endpoint endpoint, ClusterKey? key)
    {
        if (key is null && !endpoint.IsLoopback)
        {
            throw new InputException(
                $"{flag}: {endpoint} is not a loopback address, and without a key anyone on the network could join. "
                + "Make one with 'factorytd key -o cluster.key' and give it to every node with --key, or use 127.0.0.1.");
        }
    }
}
