using System.Diagnostics;
using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ssle.Tests.EndToEnd;

/// <summary>An <c>ssle view</c> that the test has started, and a client of it.</summary>
internal sealed class Viewer : IDisposable
{
    private readonly HttpClient client = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromMinutes(10) };
    private readonly Process process;

    public Viewer(string arguments, string? folder = null)
    {
        process = Process.Start(Shell.StartInfo(folder, $"ssle view {arguments} --no-open"))!;
        Address = process.StandardOutput.ReadLine() ?? throw new InvalidOperationException(process.StandardError.ReadToEnd());
    }

    public string Address { get; }

    public (HttpStatusCode Status, string Body) Send(string path, object? order = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(order is null ? HttpMethod.Get : HttpMethod.Post, Address + path);
        request.Content = order is null ? null : new StringContent(JsonSerializer.Serialize(order));
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        using var response = client.Send(request);
        return (response.StatusCode, response.Content.ReadAsStringAsync().Result);
    }

    public JsonNode Act(object order) => JsonNode.Parse(Send("act", order).Body)!;

    /// <summary>Sends Ctrl-C's twin, which a test runner does not ignore, and returns the exit code.</summary>
    public int Interrupt()
    {
        OutsideProgram.Succeed(OutsideProgram.Find("sh"), "-c", $"kill -TERM {process.Id}");
        process.WaitForExit();
        return process.ExitCode;
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        client.Dispose();
    }
}
