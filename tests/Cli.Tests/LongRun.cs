using System.Net;
using System.Net.Sockets;

namespace FactoryTD.Cli.Tests;

/// <summary>A world that takes long enough for a test to strike its run on the way, and the file of a run that nothing struck.</summary>
internal static class LongRun
{
    public const int Chunks = 128;

    public static readonly string[] Generate = ["generate", "--preset", "plateaus", "--seed", "long", "--size", "4096x2048", "--region", "256"];

    private static readonly Lazy<byte[]> CleanFile = new(() =>
    {
        using var sandbox = new Sandbox();
        sandbox.Succeed(Generate);
        return sandbox.Read("world.ftd");
    });

    public static byte[] Clean => CleanFile.Value;

    public static void AssertClean(this Sandbox sandbox) => Assert.True(Clean.SequenceEqual(sandbox.Read("world.ftd")), "The file differs from a clean run's.");

    /// <summary>Waits until the partial file holds a few chunks.</summary>
    public static void WaitForChunks(this Sandbox sandbox, RunningTool run) =>
        run.WaitUntil(() => new FileInfo(sandbox.PathOf("world.ftd.partial")) is { Exists: true, Length: > 100_000 }, "the first chunks");

    /// <summary>On loopback, and below the ports that the system hands out, so that it stays free while nobody listens.</summary>
    public static string FreeAddress()
    {
        while (true)
        {
            var address = new IPEndPoint(IPAddress.Loopback, Random.Shared.Next(20000, 32000));
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Bind(address);
                return address.ToString();
            }
            catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // Another is drawn.
            }
        }
    }
}
