using System.Text.Json;
using DotGain.Reports;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticFiles;

namespace DotGain.Cli.Workbench;

/// <summary>What the page can ask for. Names in a request are looked up in tables, and never joined to a path.</summary>
internal sealed class Routes(Workspace workspace, Store store, Action quit)
{
    private const int FormLimit = 64 << 10;
    private static readonly FileExtensionContentTypeProvider ContentTypes = new();

    private readonly Explorer explorer = new();
    private readonly ModelExplorer models = new(workspace);
    private readonly ProofDetails details = new(workspace);

    public static Task Send(HttpContext context, JsonObject document)
    {
        context.Response.ContentType = "application/json; charset=utf-8";
        return context.Response.WriteAsync(Json.Write(document), context.RequestAborted);
    }

    public void AddTo(IEndpointRouteBuilder routes)
    {
        AddJobs(routes, "/api");
        AddJobs(routes, "/api/store/{secret}");
        routes.MapPost("/api/files", AddFile);
        routes.MapGet("/api/files/{id}", context => Send(context, Replies.Of(UploadOf(context))));
        routes.MapGet("/api/files/{id}/preview", context => Send(context, Preview.OfFile(UploadOf(context))));
        routes.MapGet("/api/details/{id}", SendDetail);
        routes.MapPost("/api/examples/{name}", AddExample);
        routes.MapPost("/api/explore", async context => await Send(context, explorer.Answer(await ReadForm(context), context.Request.Query["area"])));
        routes.MapGet("/api/explore/model", context => Send(context, models.Answer(context.Request.Query)));
        routes.MapPost("/api/quit", Quit);
        routes.MapGet("/{name=index.html}", SendPage);
    }

    private static string Part(HttpContext context, string name) => (string)context.Request.RouteValues[name]!;

    private static string ContentType(string name) => ContentTypes.TryGetContentType(name, out var type) ? type : "application/octet-stream";

    private static async Task SendPage(HttpContext context)
    {
        var name = Part(context, "name");
        await using var content = typeof(Routes).Assembly.GetManifestResourceStream($"page/{name}");
        if (content is null)
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        context.Response.ContentType = ContentType(name);
        await content.CopyToAsync(context.Response.Body, context.RequestAborted);
    }

    private void AddJobs(IEndpointRouteBuilder routes, string start)
    {
        routes.MapGet($"{start}/setup", context => Send(context, Replies.Setup(StoreOf(context) is not null)));
        routes.MapPost($"{start}/jobs", async context => await Send(context, Replies.Of(workspace.Start(await ReadForm(context)))));
        routes.MapGet($"{start}/jobs/{{id}}", context => Send(context, Replies.Of(JobOf(context))));
        routes.MapDelete($"{start}/jobs/{{id}}", CancelJob);
        routes.MapGet($"{start}/jobs/{{id}}/{{name}}", SendDownload);
    }

    /// <summary>The store, for a route that carries its secret; null for a route that has no place for one.</summary>
    private Store? StoreOf(HttpContext context) => context.Request.RouteValues["secret"] is not string secret ? null
        : store.IsOpenedBy(secret) ? store
        : throw new UnauthorizedAccessException();

    private Upload UploadOf(HttpContext context) => workspace.FindUpload(Part(context, "id")) ?? throw Workspace.Gone;

    private Job JobOf(HttpContext context)
    {
        var hasStore = StoreOf(context) is not null;
        return workspace.FindJob(Part(context, "id")) is { } job && job.Form.Flow.UsesStore == hasStore ? job : throw Workspace.Gone;
    }

    private async Task<Form> ReadForm(HttpContext context)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = FormLimit;
        var opened = StoreOf(context);
        var request = await JsonSerializer.DeserializeAsync(context.Request.Body, FormRequestJson.Default.FormRequest, context.RequestAborted);
        return new(request ?? throw new JsonException(), workspace, opened);
    }

    private async Task AddFile(HttpContext context) =>
        await Send(context, Replies.Of(await workspace.AddAsync(context.Request.Query["name"].ToString(), context.Request.Body, context.RequestAborted)));

    private async Task AddExample(HttpContext context)
    {
        var example = Example.All.FirstOrDefault(known => known.Flow == Part(context, "name"))
            ?? throw DotGainException.Of("no-such-example", "There is no such example.");
        var files = new JsonArray();
        foreach (var name in example.Resources)
        {
            await using var content = typeof(Routes).Assembly.GetManifestResourceStream(name)!;
            files.Add((JsonNode)Replies.Of(await workspace.AddAsync(name, content, context.RequestAborted)));
        }

        await Send(context, new() { ["files"] = files, ["options"] = Json.Object(example.Options, option => option.Name, option => option.Value) });
    }

    private async Task SendDetail(HttpContext context)
    {
        var query = context.Request.Query;
        var picture = details.Of(JobOf(context), query["region"].ToString(), query["dpi"].ToString(), context.RequestAborted);
        context.Response.ContentType = ContentType(PlateFlows.ProofName);
        await context.Response.Body.WriteAsync(picture, context.RequestAborted);
    }

    private async Task Quit(HttpContext context)
    {
        await Send(context, []);
        quit();
    }

    private Task CancelJob(HttpContext context)
    {
        var job = JobOf(context);
        job.Cancel();
        return Send(context, Replies.Of(job));
    }

    private Task SendDownload(HttpContext context)
    {
        var path = JobOf(context).PathOf(Part(context, "name")) ?? throw Workspace.Gone;
        context.Response.ContentType = ContentType(path);
        context.Response.Headers.ContentSecurityPolicy = RequestGuard.ReportPolicy;
        return context.Response.SendFileAsync(path, context.RequestAborted);
    }
}
