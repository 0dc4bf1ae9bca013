using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Ssle.Tests.EndToEnd;

public sealed class ViewCommandTests : IDisposable
{
    private const string Hostile = "<img src=x onerror=alert(1)>&amp;";
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void Only_the_page_is_served_and_only_to_itself_until_an_interrupt()
    {
        File.WriteAllText(folder["p.rules"], "A, B -> A, A\nstart: A=1, B=2\ngoal: B = 0\n");
        using var viewer = new Viewer("p.rules", folder.Folder);
        var (port, step) = (new Uri(viewer.Address).Port, new { action = "random", number = 1 });
        Assert.Equal($"http://127.0.0.1:{port}/", viewer.Address);
        Assert.Contains("<title>ssle view", viewer.Send("").Body);
        Assert.Equal(HttpStatusCode.NotFound, viewer.Send("p.rules").Status);
        Assert.NotEqual(HttpStatusCode.OK, viewer.Send("", null, ("Host", $"other.example:{port}"), ("Connection", "close")).Status);
        Assert.All(
            ["http://other.example", "null", "http://127.0.0.1:1"],
            origin => Assert.Equal(HttpStatusCode.Forbidden, viewer.Send("act", step, ("Origin", origin)).Status));
        Assert.Equal(HttpStatusCode.BadRequest, viewer.Send("act", "no order").Status);
        Assert.Equal(1, (int)viewer.Act(step)["now"]!["at"]!);

        var (exitCode, output, errors) = Shell.Tool($"view ciw -n 3 --no-open --port {port}");
        Assert.Equal((2, ""), (exitCode, output));
        Assert.Contains($"Cannot listen on port {port}", errors);
        Assert.Equal(0, viewer.Interrupt());
    }

    /// <summary>The listener closes the connection after a foreign host, and may yet hand over the request that follows on it.</summary>
    [Fact]
    public void A_request_on_a_closing_connection_does_not_end_the_server()
    {
        using var viewer = new Viewer("ciw -n 3");
        var port = new Uri(viewer.Address).Port;
        for (var attempt = 0; attempt < 300; attempt++)
        {
            using TcpClient client = new("127.0.0.1", port);
            client.Client.Send("GET / HTTP/1.1\r\nHost: other.example\r\n\r\n"u8);
            client.Client.Receive(new byte[1000]);
            client.Client.Send(Encoding.ASCII.GetBytes($"GET / HTTP/1.1\r\nHost: 127.0.0.1:{port}\r\n\r\n"), SocketFlags.None, out _);
        }

        Assert.Equal(HttpStatusCode.OK, viewer.Send("").Status);
    }

    [Theory]
    [InlineData("traces/detect.json -n 5", "-n does not apply to a trace")]
    [InlineData("protocols/find-the-bug.json", "-n is missing")]
    [InlineData("epidemic -n 1000000", "at most 100,000 agents")]
    public void Bad_input_starts_no_server(string arguments, string message)
    {
        var (exitCode, output, errors) = Shell.Tool($"view {arguments} --no-open", Checkout.PathOf("tests/Released"));
        Assert.Equal((2, ""), (exitCode, output));
        Assert.Contains(message, errors);
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void In_a_browser_the_keys_walk_and_save_and_names_stay_text()
    {
        using var browser = new Browser();
        FromLemma4ToTheFalseAlarm(browser);
        FromOneCollisionIntoModeR(browser);
        ThroughHostileNames(browser);
    }

    private static void FromOneCollisionIntoModeR(Browser browser)
    {
        using var viewer = new Viewer("ssrk -n 4 --start one-collision");
        browser.Open(viewer.Address);
        browser.Choose("#until", "mode");
        browser.Focus("#value");
        browser.Press("R", "Enter");
        Assert.Contains("D → R", browser.Texts("#agents .changed"));
        Assert.Contains(browser.Texts(".fired"), line => line.StartsWith("22v enters mode", StringComparison.Ordinal));
        browser.Focus("#back");
        browser.Press("Home", "ArrowRight", "ArrowRight", "ArrowLeft");
        Assert.StartsWith("Step 1 of ", browser.Texts("#step")[0]);

        // The letters work whatever has the focus. In the list, r would choose the goal rank-result.
        foreach (var (control, step) in new[] { ("#goal", 2), ("#slider", 3), ("#count", 4) })
        {
            browser.Focus(control);
            browser.Press("r");
            Assert.Equal(($"Step {step}", "0"), (browser.Texts("#step")[0][..6], browser.Evaluate("document.getElementById('goal').selectedIndex")));
        }
    }

    private void FromLemma4ToTheFalseAlarm(Browser browser)
    {
        Assert.Equal(1, Shell.Tool("explore detect -n 3 --variant printed --start safe --trace t.json", folder.Folder).ExitCode);
        using var viewer = new Viewer("t.json", folder.Folder);
        browser.Open(viewer.Address);
        Assert.StartsWith("It is false that the configuration is safe", browser.Texts("#standing.bad")[0]);
        Assert.Equal(["a1fails"], browser.Texts("#agents th.blamed"));
        Assert.Contains("(C4)", browser.Texts("#reasons")[0]);
        browser.Focus("#next button", "det 0 → 1");
        browser.Press("Enter", "s");
        Assert.Equal(["0 → 1"], browser.Texts("#agents .changed"));
        Assert.Equal((3, 2), (browser.Texts("#graph .node").Length, browser.Texts("#graph .node.bad:not(.start)").Length));
        var (exitCode, output, _) = Shell.Tool($"replay \"{browser.Downloaded("detect-run.json")}\"");
        Assert.Equal(0, exitCode);
        Assert.Matches("(?s)^confirmed: the trace runs for 2 steps.*det 0 → 1\nAt the end it is false", output);
    }

    private void ThroughHostileNames(Browser browser)
    {
        File.WriteAllText(folder["p.rules"], $"`{Hostile}`, B -> B, B\nstart: `{Hostile}`=1, B=1\ngoal: B = 0\n");
        using var viewer = new Viewer("p.rules", folder.Folder);
        browser.Open(viewer.Address);
        Assert.All(["#parameters", "#agents", "#next", "#graph"], pane => Assert.Contains(Hostile, browser.Texts(pane)[0]));
        browser.Focus("#agents button", "a2");
        browser.Press("Enter", "?", "Enter");
        Assert.StartsWith("Not changed", browser.Texts("#editor-error")[0]);
        Assert.Empty(browser.Texts("img"));
    }
}
