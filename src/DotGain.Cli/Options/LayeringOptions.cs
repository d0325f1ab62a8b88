using System.CommandLine;
using DotGain.Cli.Commands.Model;
using DotGain.Cli.Frame;
using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Proofing;

namespace DotGain.Cli.Options;

/// <summary>The options that say which of a proof's inks are opaque, in what order they are printed, and on what ground.</summary>
internal sealed class LayeringOptions(OverBlackOption overBlack)
{
    private readonly Option<string[]> opacities = new("--opacity")
    {
        HelpName = "NAME=FRACTION",
        Description = "An opaque ink's solid over black divided by its solid over white, such as White=0.8. May be repeated.",
    };

    private readonly Option<string> order = new("--order")
    {
        HelpName = "A,B,…",
        Description = "The inks in printing order. Default: an opaque white first, and other opaque inks last.",
    };

    private readonly Option<Lab?> ground =
        PressArgument.Colour.Option("--paper-lab", "The colour of the ground, if it is not the paper that the solids were read on.");

    public void AddTo(Command command)
    {
        command.Add(opacities);
        command.Add(order);
        command.Add(ground);
    }

    public bool HasOpacity(Invocation call) => call.Has(opacities);

    /// <param name="call">The command line.</param>
    /// <param name="inks">The proof's inks.</param>
    /// <param name="solids">The measurements that their solids came from, if any.</param>
    public Layering Read(Invocation call, ProofInks inks, MeasurementSet? solids)
    {
        var layering = new Layering { Opacities = Opacities(call, inks), Order = Order(call, inks), Ground = call.Value(ground) };
        foreach (var (name, reflectance) in overBlack.Read(call))
        {
            var plate = PlateOf("--solid-over-black", name, inks);
            var ink = Ink.Named(inks.Names[plate]);
            if (!layering.Opacities.IsEmpty && layering.Opacities[plate] is not null)
            {
                throw DotGainException.Of("opacity-twice", $"Give {ink}'s opacity or its solid over black, not both.")
                    .About("opacity").About("solid-over-black");
            }

            // A measured ink's value is read as its tone is, so that a proof and a prediction take the same number alike.
            if (solids?.Device.IndexOf(ink) >= 0)
            {
                solids = solids.WithSolidOverBlack(reflectance, ink.Name);
            }
            else
            {
                layering = layering with { OverBlack = layering.OverBlack.SetItem(ink, new SolidOverBlack(reflectance)) };
            }
        }

        return solids is null ? layering : layering.With(solids, inks.Condition);
    }

    /// <summary>A lone plate needs no name, and if it has none it answers to any.</summary>
    private static int PlateOf(string flag, string? name, ProofInks inks) =>
        inks.Names is [var only] && (name is null || Ink.Named(only) == Ink.Unnamed) ? 0
        : ProofingOptions.PlateOf(flag, name ?? throw DotGainException.Of(
            "which-ink", $"{flag} needs its ink's name and = before the number. The inks are {string.Join(", ", inks.Names)}."), inks);

    private ImmutableArray<double?> Opacities(Invocation call, ProofInks inks)
    {
        var given = new double?[inks.Names.Length];
        foreach (var (name, opacity) in Quantity.Fraction.ByInk(call.Value(opacities), opacities.Name))
        {
            var plate = PlateOf(opacities.Name, name, inks);
            given[plate] = given[plate] is null
                ? opacity
                : throw DotGainException.Of("opacity-twice", $"{inks.Names[plate]} is given two opacities. Give each ink one.").About("opacity");
        }

        return call.Has(opacities) ? [.. given] : [];
    }

    /// <summary>A press has one order for all its jobs, so it may name process inks that this one lacks.</summary>
    private ImmutableArray<int> Order(Invocation call, ProofInks inks) =>
    [
        .. (call.Value(order)?.Split(',', StringSplitOptions.TrimEntries) ?? [])
            .Where(name => inks.PlateOf(name) >= 0 || !Ink.Named(name).IsProcess)
            .Select(name => PlateOf(order.Name, name, inks)),
    ];
}
