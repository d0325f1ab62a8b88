using System.Net;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using System.Text.Json;
using DotGain.Cli.Workbench;

namespace DotGain.Tests.Workbench;

public sealed class ServerTests : IDisposable
{
    private const string Ramp = "Tint,Density\n0,0.05\n25,0.22\n50,0.45\n75,0.82\n100,1.5\n";
    private readonly ScratchFolder home = new();
    private readonly WorkbenchServer server;
    private readonly HttpClient client;

    public ServerTests()
    {
        server = new(0, home["presses.db"]);
        client = new(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = TimeSpan.FromSeconds(30) }) { BaseAddress = new(server.Address) };
    }

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    public void Dispose()
    {
        client.Dispose();
        server.Dispose();
        home.Dispose();
    }

    private static async Task<JsonElement> Body(HttpResponseMessage response) => await response.Content.ReadFromJsonAsync<JsonElement>(Stop);

    private async Task<JsonElement> Upload(string name, string content) =>
        await Body(await client.PostAsync($"api/files?name={Uri.EscapeDataString(name)}", new StringContent(content), Stop));

    private async Task<JsonElement> Finish(string flow, string? file, Dictionary<string, string> options, string api = "api")
    {
        var job = await Body(await client.PostAsJsonAsync($"{api}/jobs", new { flow, files = new[] { file }, options }, Stop));
        await (job.TryGetProperty("id", out var id) ? server.Workspace.FindJob(id.GetString()!)!.Finished : Task.CompletedTask);
        return id.ValueKind == JsonValueKind.String ? await Body(await client.GetAsync($"{api}/jobs/{id}", Stop)) : job;
    }

    private async Task AssertStillAnswers() => Assert.Equal("ramp", (await Upload("ramp.csv", Ramp)).Text("flow"));

    [Theory]
    [InlineData("Origin", "http://elsewhere.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Host", "elsewhere.example")]
    [InlineData("Host", "127.0.0.1.elsewhere.example:PORT")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    public async Task A_request_from_another_site_is_refused(string header, string value)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "api/files?name=ramp.csv") { Content = new StringContent(Ramp) };
        request.Headers.Add(header, value.Replace("PORT", Invariant($"{client.BaseAddress!.Port}"), StringComparison.Ordinal));
        Assert.Equal(HttpStatusCode.Forbidden, (await client.SendAsync(request, Stop)).StatusCode);
        Assert.Empty(Directory.GetFileSystemEntries(server.Workspace.Root));
        await AssertStillAnswers();
    }

    [Fact]
    public async Task An_oversized_upload_is_refused_and_leaves_nothing()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "api/files?name=large.tif") { Content = new StreamContent(Stream.Null) };
        (request.Content.Headers.ContentLength, request.Headers.ExpectContinue) = (WorkbenchServer.UploadLimit + 1, true);
        var response = await client.SendAsync(request, Stop);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Contains("256 MB", (await Body(response)).Text("error"), StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(server.Workspace.Root));
        await AssertStillAnswers();
    }

    [Theory]
    [InlineData("not json")]
    [InlineData("null")]
    [InlineData("""{"flow":"serve"}""")]
    [InlineData("""{"flow":"ramp","files":[null]}""")]
    [InlineData("""{"flow":"ramp","options":{"--report":"x.html"}}""")]
    public async Task A_malformed_request_gets_a_message(string body)
    {
        Assert.Equal(HttpStatusCode.BadRequest, (await client.PostAsync("api/jobs", new StringContent(body), Stop)).StatusCode);
        await AssertStillAnswers();
    }

    [Fact]
    public async Task No_path_in_a_request_is_read_or_written()
    {
        using var folder = new ScratchFolder();
        var outside = folder.Write("outside.csv", Ramp);
        Assert.Contains("no longer here", (await Finish("ramp", outside, [])).Text("error"), StringComparison.Ordinal);

        var upload = await Upload($"../../{Path.GetFileName(folder.Root)}/planted.csv", Ramp);
        Assert.Equal("planted.csv", upload.Text("name"));
        foreach (var option in new[] { "--paper", "--screen", "--ruling", "--device-values", "--aim", "--out" })
        {
            var job = await Finish("ramp", upload.Text("id"), new() { ["--aim"] = "linear", [option] = outside });
            Assert.Equal(option, job.Items("steps")[^1].Text("cause"));
            Assert.False((await client.GetAsync($"api/jobs/{job.Text("id")}/{Uri.EscapeDataString(outside)}", Stop)).IsSuccessStatusCode);
        }

        Assert.Equal(Ramp, File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public async Task An_error_is_blamed_on_its_setting_and_not_on_a_word_in_a_files_name()
    {
        var damaged = await Body(await client.PostAsync("api/files?name=region1.png", new ByteArrayContent([0x89, .. "PNG\r\n\x1a\n"u8, 1, 2, 3]), Stop));
        Assert.Null((await Finish("dots", damaged.Text("id"), [])).Items("steps")[0].Text("cause"));

        var failed = (await Finish("ramp", (await Upload("ramp.csv", Ramp)).Text("id"), new() { ["--ink-index"] = "0.5" })).Items("steps")[0];
        Assert.Equal(("ink-index-range", "--ink-index"), (failed.Text("code"), failed.Text("cause")));
        Assert.DoesNotContain("--", failed.Text("error"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Only_the_secret_reaches_the_store()
    {
        var sheet = (await Upload("sheet.csv", Ramp)).Text("id");
        Dictionary<string, string> record = new() { ["--record"] = "Press 2", ["--aim"] = "iso-a" };
        Assert.Contains("no such task", (await Finish("record", sheet, record)).Text("error"), StringComparison.Ordinal);
        Assert.Contains("does not have", (await Finish("check", sheet, record)).Text("error"), StringComparison.Ordinal);
        Assert.Contains("whole address", (await Finish("record", sheet, record, $"api/store/{new string('0', 32)}")).Text("error"), StringComparison.Ordinal);
        Assert.DoesNotContain(Flows.All.Where(flow => !flow.UsesStore).SelectMany(flow => flow.Fields), field => field.Flag is "--record" or "--store");
        Assert.False(File.Exists(home["presses.db"]));

        var secret = new Uri(server.Link).Fragment[1..];
        Assert.DoesNotContain(secret, await client.GetStringAsync("api/setup", Stop) + await client.GetStringAsync("", Stop), StringComparison.Ordinal);
        var job = await Finish("record", sheet, record, $"api/store/{secret}");
        Assert.Equal([null, null], job.Items("steps").Select(step => step.Text("error")));
        Assert.Single(DotGainCli.Json("history", "Press 2", "--store", home["presses.db"]).Items("runs"));
        Assert.False((await client.GetAsync($"api/jobs/{job.Text("id")}/history.html", Stop)).IsSuccessStatusCode);
    }

    [Fact]
    public async Task A_spot_inks_text_cannot_name_a_file()
    {
        var outside = home.Write("outside.csv", Ramp);
        var job = await Finish("plates", (await Upload("ramp.csv", Ramp)).Text("id"), new() { ["--spot"] = $"Orange={outside}" });
        Assert.Equal(("bad-value", "--spot"), (job.Items("steps")[0].Text("code"), job.Items("steps")[0].Text("cause")));
    }

    [Fact]
    public async Task No_result_holds_a_temporary_path()
    {
        var job = await Finish("ramp", (await Upload("ramp.csv", Ramp)).Text("id"), new() { ["--aim"] = "linear" });
        foreach (var name in job.Items("steps").SelectMany(step => step.Items("downloads")))
        {
            var content = await client.GetStringAsync($"api/jobs/{job.Text("id")}/{name}", Stop);
            Assert.DoesNotContain(Path.GetFileName(server.Workspace.Root), content, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task A_heavy_job_waits_its_turn_and_a_quick_one_does_not()
    {
        using SemaphoreSlim started = new(0), done = new(0);
        var holder = Task.Run(() => server.Workspace.InTurn(() =>
        {
            started.Release();
            done.Wait(Stop);
        }, Stop), Stop);
        await started.WaitAsync(Stop);

        var heavy = server.Workspace.Start(new(new("print", [], new() { ["--kind"] = "--ramps", ["--inks"] = "K" }), server.Workspace));
        await Finish("ramp", (await Upload("ramp.csv", Ramp)).Text("id"), new() { ["--aim"] = "linear" });
        Assert.Empty(heavy.Results);

        done.Release();
        await Task.WhenAll(holder, heavy.Finished);
        Assert.Null(Assert.Single(heavy.Results).Error);
    }

    [Fact]
    public async Task The_page_can_stop_the_program()
    {
        Assert.False(server.Quit.IsCompleted);
        await client.PostAsync("api/quit", null, Stop);
        await server.Quit.WaitAsync(Stop);
    }

    [Fact]
    public async Task The_page_and_its_reports_carry_a_content_security_policy()
    {
        async Task<string> Policy(string path) => (await client.GetAsync(path, Stop)).Headers.GetValues("Content-Security-Policy").Single();
        var job = await Finish("ramp", (await Upload("ramp.csv", Ramp)).Text("id"), new() { ["--aim"] = "linear" });
        Assert.StartsWith("default-src 'self'", await Policy(""), StringComparison.Ordinal);
        Assert.Matches("^sandbox(?![^;]*allow-scripts)[^;]*; default-src 'none'", await Policy($"api/jobs/{job.Text("id")}/tone.html"));
    }

    [Fact]
    public void It_listens_on_loopback_only() => Assert.Equal(
        [IPAddress.Loopback],
        IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(listener => listener.Port == client.BaseAddress!.Port).Select(listener => listener.Address));

    [Fact]
    public void A_port_in_use_is_named() =>
        Assert.Equal("port-in-use", DotGainCli.Error("serve", "--port", Invariant($"{client.BaseAddress!.Port}")).Code);

    [Fact]
    public async Task Stopping_removes_every_temporary_file()
    {
        var other = new WorkbenchServer(0);
        var example = await Body(await client.PostAsync($"{other.Address}api/examples/chart", null, Stop));
        await client.PostAsJsonAsync($"{other.Address}api/jobs", new { flow = "chart", files = new[] { example.Items("files")[0].Text("id") } }, Stop);
        Assert.NotEmpty(Directory.GetFileSystemEntries(other.Workspace.Root));
        other.Dispose();
        Assert.False(Directory.Exists(other.Workspace.Root));
    }
}
