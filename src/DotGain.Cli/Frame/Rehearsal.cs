using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Paper;
using DotGain.Printers;
using DotGain.Proofing;
using DotGain.Reports;
using DotGain.Tone;

namespace DotGain.Cli.Frame;

/// <summary>Does a tiny job on an idle core while the real one's options and files are read, so that the runtime has its code ready when it is needed.</summary>
/// <remarks>Vector code and many generics cannot be compiled ahead of time. For a short command, preparing them takes longer than the work.</remarks>
internal static class Rehearsal
{
    /// <summary>The variable by which the benchmark shows what this saves.</summary>
    private const string SwitchedOff = "DOTGAIN_NO_REHEARSAL";

    public static void Start(string[] arguments)
    {
        if (Environment.ProcessorCount > 1 && Environment.GetEnvironmentVariable(SwitchedOff) is null && For(arguments) is { } job)
        {
            new Thread(() => Attempt(job)) { IsBackground = true }.Start();
        }
    }

    /// <summary>Nothing hangs on the result, so nothing that goes wrong here may end the command.</summary>
    internal static bool Attempt(Action job)
    {
        try
        {
            job();
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    internal static Action? For(string[] arguments) => arguments switch
    {
        ["tone", ..] => Tone,
        ["model", "fit", ..] => Fit,
        ["proof", ..] => () => Proof(inColour: Array.IndexOf(arguments, "--paper-reflectance") < 0),
        _ => null,
    };

    private static MeasurementSet Ramp()
    {
        var bands = new Wavelengths([400, 450, 500, 550, 600, 650, 700]);
        var patches = new Patch[7];
        for (var step = 0; step < patches.Length; step++)
        {
            var area = step / 6.0;
            patches[step] = new("", [area]) { Spectrum = new(bands, [.. bands.Nanometres.Select(nanometres => Math.Pow(0.9 - (area * (nanometres - 380) / 400), 2))]) };
        }

        return new(new([Ink.Cyan.Name]), [.. patches]);
    }

    private static void Fit() => PrinterFit.Of(Ramp());

    private static void Tone() => ToneAnalysis.Run(Ramp()).ToDocument().ToText();

    /// <summary>One plate and several take different paths.</summary>
    private static void Proof(bool inColour)
    {
        var plate = Plate.FromPixels("", 8, 8, Frequency.FromPerInch(2400), (x, y) => x < y);
        Solid light = new("", new Xyz(0.8, 0.8, 0.7), null, false), dark = light with { Colour = new(0.1, 0.1, 0.1) };
        Plate[] plates = inColour ? [plate, plate] : [plate];
        var inks = inColour
            ? ProofInks.OfPlates(new PrinterSolids(new DeviceSpace(["1", "2"]), default, [light, dark, dark, dark]), plates)
            : ProofInks.Of(new InkOnPaper(0.8, 0.1));
        new PlateProof(plates, inks, new PowerLawMtf(Length.FromMillimetres(0.3))).Render().ToDocument("").ToText();
    }
}
