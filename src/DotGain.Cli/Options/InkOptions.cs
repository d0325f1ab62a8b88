using System.CommandLine;
using DotGain.Cli.Frame;

namespace DotGain.Cli.Options;

/// <summary>The options that give one ink on its paper, by reflectance or by density.</summary>
internal sealed class InkOptions
{
    // Brighteners lift some papers a little past a perfect white.
    private const double BrightestPaper = 1.5;

    private readonly Option<double?> paper = Quantity.Fraction.Option("--paper-reflectance", "The reflectance of bare paper, such as 0.9.");
    private readonly Option<double?> solid = Quantity.Fraction.Option("--solid-reflectance", "The reflectance of the solid ink, such as 0.04.");
    private readonly Option<double?> density = Quantity.Number.Option("--solid-density", "The solid's absolute density, in place of its reflectance.");

    public OverBlackOption OverBlack { get; } = new();

    public void AddTo(Command command)
    {
        command.Add(paper);
        command.Add(solid);
        command.Add(density);
        OverBlack.AddTo(command);
    }

    /// <summary>The paper and the solid, or null if the user gave neither.</summary>
    /// <param name="call">The command line.</param>
    /// <param name="isOpaque">Whether an opacity will say how the ink scatters. Until then it is taken to cover fully.</param>
    public InkOnPaper? Read(Invocation call, bool isOpaque = false) => (call.Value(paper), call.Value(solid), call.Value(density)) switch
    {
        (null, null, null) => null,
        (_, not null, not null) => throw DotGainException.Of(
            "solid-given-twice",
            "Give the solid's reflectance or its density, not both.").About("solid-reflectance").About("solid-density"),
        (null, _, _) => throw DotGainException.Of(
            "no-paper-reflectance",
            "The solid needs its paper: add the paper's reflectance, such as 0.9.").About("paper-reflectance"),
        (not (> 0 and <= BrightestPaper), _, _) => throw DotGainException.Of(
            "paper-reflectance-range",
            Invariant($"The paper's reflectance cannot be {call.Value(paper)}. Give a fraction such as 0.9, or a percentage such as 90%.")).About("paper-reflectance"),
        ({ } bare, { } reflectance, _) => Print(call, bare, reflectance, isOpaque),
        ({ } bare, _, { } absolute) => Print(call, bare, Math.Pow(10, -absolute), isOpaque),
        _ => throw DotGainException.Of(
            "no-solid-reflectance",
            "The paper needs its ink: add the solid's reflectance, such as 0.04, or its density.").About("solid-reflectance").About("solid-density"),
    };

    private InkOnPaper Print(Invocation call, double bare, double inked, bool isOpaque) =>
        new(bare, inked, OverBlack.ReadOne(call) ?? (isOpaque && inked > bare ? inked : 0));
}
