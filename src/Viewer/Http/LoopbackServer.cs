using System.Net;
using System.Net.Sockets;

namespace FactoryTD.Viewer.Http;

/// <summary>Takes short GET requests from this machine, under its own name, and works on a few at a time.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private const int LongestAddress = 8192;
    private const int MostWaiting = 64;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly HttpListener listener;
    private readonly SemaphoreSlim cores = new(Math.Clamp(Environment.ProcessorCount, 2, 8));
    private int waiting;

    /// <param name="port">0 takes any free one.</param>
    /// <exception cref="HttpListenerException">The port is taken.</exception>
    public LoopbackServer(int port)
    {
        Port = port == 0 ? FreePort() : port;
        listener = new HttpListener { IgnoreWriteExceptions = true };
        listener.Prefixes.Add(Address);
        listener.Start();
        try
        {
            // The listener binds a name to the first address that it resolves to.
            if (Dns.GetHostAddresses("localhost") is [var first, ..] && IPAddress.IsLoopback(first))
            {
                listener.Prefixes.Add(Invariant($"http://localhost:{Port}/"));
            }
        }
        catch (Exception error) when (error is HttpListenerException or SocketException)
        {
            // The name is a convenience. The address that is printed works without it.
        }
    }

    public int Port { get; }

    public string Address => Invariant($"http://127.0.0.1:{Port}/");

    /// <summary>Serves until it is cancelled.</summary>
    public async Task Run(Func<string, Query, CancellationToken, Reply> answer, CancellationToken cancel)
    {
        while (true)
        {
            var context = await listener.GetContextAsync().WaitAsync(cancel);
            _ = Task.Run(() => Serve(context, answer, cancel), cancel);
        }
    }

    public void Dispose() => listener.Close();

    private static int FreePort()
    {
        using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        probe.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)probe.LocalEndPoint!).Port;
    }

    private static Reply? Refusal(HttpListenerRequest request)
    {
        // A page of another site can point its own name at 127.0.0.1, or send blind requests. A link from it may open the page.
        var isOwnName = request.UserHostName?.Split(':')[0] is "127.0.0.1" or "localhost";
        var isForeign = request.Headers["Sec-Fetch-Site"] is "cross-site" or "same-site" && request.Url?.AbsolutePath != "/";
        return !isOwnName || isForeign || !IPAddress.IsLoopback(request.RemoteEndPoint.Address)
            ? Reply.Problem(HttpStatusCode.Forbidden, "The viewer answers only its own page, at 127.0.0.1 or localhost.")
            : request.HttpMethod != "GET" || request.HasEntityBody ? Reply.Problem(HttpStatusCode.MethodNotAllowed, "The viewer takes only GET requests, with no body.")
            : request.RawUrl is not { Length: <= LongestAddress } ? Reply.Problem(HttpStatusCode.RequestUriTooLong, Invariant($"An address has at most {LongestAddress} characters."))
            : null;
    }

    private async Task Serve(HttpListenerContext context, Func<string, Query, CancellationToken, Reply> answer, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(Patience);
        try
        {
            var isCrowded = Interlocked.Increment(ref waiting) > MostWaiting;
            var reply = Refusal(context.Request)
                ?? (isCrowded ? Reply.Problem(HttpStatusCode.ServiceUnavailable, "The viewer has too many requests at once.") : await Work(context.Request.Url!));
            await reply.Send(context, deadline.Token);
        }
        catch (Exception error) when (error is OperationCanceledException or HttpListenerException or IOException or ObjectDisposedException)
        {
            context.Response.Abort();
        }
        finally
        {
            Interlocked.Decrement(ref waiting);
        }

        async Task<Reply> Work(Uri address)
        {
            await cores.WaitAsync(deadline.Token);
            try
            {
                return answer(address.AbsolutePath, new Query(address.Query), deadline.Token);
            }
            finally
            {
                cores.Release();
            }
        }
    }
}
