using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace DotGain.Cli.Workbench;

/// <summary>The workbench's web server, on the loopback address only.</summary>
internal sealed class WorkbenchServer : IDisposable
{
    /// <summary>The largest upload, in bytes.</summary>
    public const long UploadLimit = 256 << 20;

    private readonly WebApplication application;
    private readonly Store store;
    private readonly TaskCompletionSource quit = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <param name="port">The port to listen on; 0 for any free one.</param>
    /// <param name="storePath">The file of the presses' history; null for the usual one.</param>
    public WorkbenchServer(int port, string? storePath = null)
    {
        store = new(storePath);

        // The empty builder reads no settings from the environment or the current folder, so nothing can add an address.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = Workspace.Root });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.Limits.MaxRequestBodySize = UploadLimit;
            kestrel.AddServerHeader = false;
        });
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, CallersLifetime>();
        application = builder.Build();
        application.Use(RequestGuard.InvokeAsync);
        new Routes(Workspace, store, () => quit.TrySetResult()).AddTo(application);
        try
        {
            application.Start();
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
        {
            Dispose();
            throw DotGainException.Of("port-in-use", Invariant($"Port {port} is in use, or not open to you. Choose another, or leave it out."), error)
                .About("port");
        }
    }

    public Workspace Workspace { get; } = new();

    /// <summary>Done once the user has pressed Quit. A program that was started by a double click may have no terminal to stop it from.</summary>
    public Task Quit => quit.Task;

    public string Address => application.Urls.Single() + "/";

    /// <summary>The address with the store's secret, after a # so that a browser sends it to nobody.</summary>
    public string Link => $"{Address}#{store.Secret}";

    public void Dispose()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        application.StopAsync(patience.Token).GetAwaiter().GetResult();
        ((IDisposable)application).Dispose();
        Workspace.Dispose();
    }

    /// <summary>Leaves Ctrl-C to the program, which already handles it.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
