using Microsoft.AspNetCore.Http;

namespace DotGain.Cli.Workbench;

/// <summary>Keeps other web sites out, and turns failures into messages for the page.</summary>
internal static class RequestGuard
{
    /// <summary>For reports, which carry their style, font and pictures inside them and may run nothing. The page may print them.</summary>
    public const string ReportPolicy = "sandbox allow-same-origin allow-modals allow-downloads; default-src 'none'; style-src 'unsafe-inline'; "
        + "img-src data:; font-src data:; frame-ancestors 'self'";

    private const string PagePolicy = "default-src 'self'; img-src 'self' blob:; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) = (PagePolicy, "nosniff", "no-store");
        if (Objection(context) is { } objection)
        {
            await Refuse(context, StatusCodes.Status403Forbidden, objection);
            return;
        }

        try
        {
            await next(context);
        }
        catch (BadHttpRequestException error)
        {
            var tooLarge = Invariant($"The workbench takes files of up to {WorkbenchServer.UploadLimit >> 20} MB. Use the dotgain command for larger ones.");
            await Refuse(context, error.StatusCode, error.StatusCode == StatusCodes.Status413PayloadTooLarge ? tooLarge : "The request is malformed.");
        }
        catch (UnauthorizedAccessException)
        {
            await Refuse(context, StatusCodes.Status403Forbidden, "The presses' history opens only from the whole address that DotGain printed.");
        }
        catch (System.Text.Json.JsonException)
        {
            await Refuse(context, StatusCodes.Status400BadRequest, "The request is malformed.");
        }
        catch (Exception error) when (error is DotGainException or IOException)
        {
            var option = (error as DotGainException)?.Notice.Settings is [var setting, ..] ? $"--{setting.Name}" : null;
            await Refuse(context, StatusCodes.Status400BadRequest, OptionFields.InWords(error.Message, []), option);
        }
    }

    private static string? Objection(HttpContext context)
    {
        var (request, host) = (context.Request, context.Request.Host);

        // A site can point its own name at 127.0.0.1, so the name that the browser used must be ours.
        if (host.Host is not ("127.0.0.1" or "localhost") || (host.Port ?? 80) != context.Connection.LocalPort)
        {
            return "This server answers only at the address that it printed.";
        }

        var foreignOrigin = request.Headers.Origin.Count > 0 && request.Headers.Origin != $"http://{host}";
        var foreignFetch = request.Path != "/" && request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site";
        return foreignOrigin || foreignFetch ? "This server answers only its own page." : null;
    }

    private static Task Refuse(HttpContext context, int status, string message, string? option = null)
    {
        context.Response.StatusCode = status;
        return Routes.Send(context, new() { ["error"] = message, ["cause"] = option });
    }
}
