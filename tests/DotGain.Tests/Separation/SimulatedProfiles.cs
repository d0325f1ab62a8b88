using System.Collections.Concurrent;
using DotGain.Charts;
using DotGain.Formats.Icc;
using DotGain.Separation;

namespace DotGain.Tests.Separation;

/// <summary>Profiles of synthetic printers, each built once for all the tests.</summary>
internal static class SimulatedProfiles
{
    private static readonly ScratchFolder Folder = new();
    private static readonly ConcurrentDictionary<(string, int), Lazy<string>> Paths = [];

    static SimulatedProfiles() => AppDomain.CurrentDomain.ProcessExit += (_, _) => Folder.Dispose();

    public static string Of(string inks, int version) => Paths.GetOrAdd((inks, version), _ => new(() =>
    {
        var options = new ProfileOptions { Version = version, Grid = 25, Rules = inks.Length == 4 ? new() { InkLimit = 2.8, BlackLimit = 0.95 } : new() };
        var path = Folder[Invariant($"{inks}{version}.icc")];
        IccWriter.Write(path, OutputProfile.Of(new SimulatedPress(InkLetters.Parse(inks)), options), "Épreuve 1", "© nobody");
        return path;
    })).Value;
}
