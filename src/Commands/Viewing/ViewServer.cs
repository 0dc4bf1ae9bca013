using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Commands;

/// <summary>
/// Serves the page and its session on the loopback. HttpListener is part of the base runtime, where Kestrel would make every user
/// install ASP.NET Core. All that is served is built in, so no request names a file.
/// </summary>
internal sealed class ViewServer : IDisposable
{
    private const int LongestOrder = 1 << 20, PortsTried = 5;
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        // Named outright because `dotnet run file.cs` switches the default resolver off.
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    private static readonly Dictionary<string, (string Resource, string Type)> Page = new()
    {
        ["/"] = ("viewer.html", "text/html"),
        ["/viewer.css"] = ("viewer.css", "text/css"),
        ["/viewer.js"] = ("viewer.js", "text/javascript"),
        ["/panes.js"] = ("panes.js", "text/javascript"),
    };

    private readonly Session session;
    private readonly HttpListener listener;
    private readonly string[] hosts;

    /// <param name="session">What the page shows.</param>
    /// <param name="port">0 for any free one.</param>
    public ViewServer(Session session, int port)
    {
        this.session = session;
        (listener, hosts) = Listen(port);
    }

    public string Address => $"http://{hosts[0]}/";

    /// <summary>Each request has its own thread, so that one can stop another's search.</summary>
    public void Serve(CancellationToken cancellation)
    {
        try
        {
            while (true)
            {
                var context = listener.GetContextAsync().WaitAsync(cancellation).GetAwaiter().GetResult();
                new Thread(() => Answer(context)) { IsBackground = true }.Start();
            }
        }
        catch (OperationCanceledException)
        {
            // Ctrl-C is the normal end.
        }
    }

    public void Dispose() => listener.Abort();

    private static (HttpListener, string[] Hosts) Listen(int wanted)
    {
        for (var attempt = 1; ; attempt++)
        {
            // HttpListener cannot pick a port, and another program may take the one that was free. Nor has every machine a localhost.
            var (port, listener) = (wanted == 0 ? FreePort() : wanted, new HttpListener());
            string[] names = attempt < PortsTried ? ["127.0.0.1", "localhost"] : ["127.0.0.1"];
            try
            {
                Array.ForEach(names, name => listener.Prefixes.Add($"http://{name}:{port}/"));
                listener.Start();
                return (listener, Array.ConvertAll(names, name => new Uri($"http://{name}:{port}/").Authority));
            }
            catch (Exception error) when (error is HttpListenerException or SocketException)
            {
                if (attempt == PortsTried)
                    throw new InputException($"Cannot listen on port {port} of 127.0.0.1: {error.Message.TrimEnd('.')}. Try another --port.", error);
            }
        }
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private static (HttpStatusCode, string Type, byte[] Body) Reply(object value, HttpStatusCode status = HttpStatusCode.OK) =>
        (status, "application/json", JsonSerializer.SerializeToUtf8Bytes(value, Json));

    private static byte[] Resource(string name)
    {
        using var stream = typeof(ViewServer).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private void Answer(HttpListenerContext context)
    {
        try
        {
            var (status, type, body) = Route(context.Request);
            var response = context.Response;
            (response.StatusCode, response.ContentType) = ((int)status, $"{type}; charset=utf-8");
            response.Headers["Content-Security-Policy"] = Policy;
            response.Headers["X-Content-Type-Options"] = "nosniff";
            response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";
            response.Headers["Cache-Control"] = "no-store";
            response.ContentLength64 = body.Length;
            response.Close(body, willBlock: true);
        }
        catch (Exception)
        {
            // The connection is gone, which must not end the server. HttpListener reports that in many ways, even as a null reference.
        }
    }

    private (HttpStatusCode, string Type, byte[] Body) Route(HttpListenerRequest request)
    {
        // Another site can make a browser send requests here, under its own name or ours. Host gives away the first, Origin the second.
        var host = request.Headers["Host"]?.ToLowerInvariant();
        if (!IPAddress.IsLoopback(request.RemoteEndPoint.Address) || !hosts.Contains(host)
            || (request.Headers["Origin"] is { } origin && origin != $"http://{host}"))
            return Reply(new { Error = $"Only the page at {Address} is answered." }, HttpStatusCode.Forbidden);
        try
        {
            return (request.HttpMethod, request.Url!.AbsolutePath) switch
            {
                ("GET", var path) when Page.TryGetValue(path, out var file) => (HttpStatusCode.OK, file.Type, Resource(file.Resource)),
                ("POST", "/act") when request.ContentLength64 is > 0 and <= LongestOrder =>
                    Reply(session.Act(JsonSerializer.Deserialize<Order>(request.InputStream, Json) ?? throw new JsonException())),
                ("POST", "/graph") => Reply(session.Draw()),
                ("POST", "/stop") => Stop(),
                _ => Reply(new { Error = "There is no such page." }, HttpStatusCode.NotFound),
            };
        }
        catch (Exception error)
        {
            var cause = error is JsonException ? "A field has a value that the viewer cannot read."
                : SearchStoppedException.ReasonOf(error) is { } reason ? $"Stopped: {reason}."
                : (UserCode.Blame(error) ?? error).Message;
            return Reply(new { Error = cause }, HttpStatusCode.BadRequest);
        }

        (HttpStatusCode, string, byte[]) Stop()
        {
            session.Stop();
            return Reply(new { });
        }
    }
}
