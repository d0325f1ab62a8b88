using DotGain.Colorimetry;
using DotGain.Printers;
using DotGain.Tone;

namespace DotGain.Reports;

/// <summary>The figures of a printer model's pages.</summary>
internal static class ModelCharts
{
    /// <summary>Each patch as a square, measured on its left and predicted on its right.</summary>
    public static Picture Swatches(IReadOnlyList<PatchError> patches)
    {
        const int Most = 240, Across = 20, Size = 50, Gap = 6;
        var shown = Enumerable.Range(0, Math.Min(Most, patches.Count)).Select(i => patches[(int)((long)i * patches.Count / Math.Min(Most, patches.Count))])
            .Select(patch => (Left: ModelRows.Swatch(patch.Measured), Right: ModelRows.Swatch(patch.Predicted)))
            .ToArray();
        Colour Pixel(int x, int y) => (y / Size * Across) + (x / Size) is var index && index < shown.Length && x % Size >= Gap && y % Size >= Gap
            ? x % Size < (Size + Gap) / 2 ? shown[index].Left : shown[index].Right
            : Colour.Grey(0.35);
        return new("Measured beside predicted", (Across * Size) + Gap, ((shown.Length + Across - 1) / Across * Size) + Gap, Pixel)
        {
            Caption = "The left half of each square is measured and the right half predicted, both cut to sRGB."
                + (shown.Length < patches.Count ? Invariant($" These are {shown.Length} of the {patches.Count} patches, evenly through the file.") : ""),
        };
    }

    public static Chart Distribution(IReadOnlyList<PatchError> patches)
    {
        var errors = patches.Select(patch => patch.DeltaE00).ToList();
        var width = ((double[])[0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2]).FirstOrDefault(step => errors.Max() / step < 32, 5);
        var counts = errors.CountBy(error => (int)(error / width)).ToDictionary();
        var bars = Enumerable.Range(0, counts.Keys.Max() + 2).Select(bin => ((bin + 0.5) * width, (double)counts.GetValueOrDefault(bin)));
        return new("The errors", new("ΔE00", 0), new("Patches", 0), [new(null, Mark.Bars, Colour.Series(0), bars)]);
    }

    public static Chart Gamut(PrinterModel model, IReadOnlyList<PatchError> patches)
    {
        const int MostPoints = 600;
        var points = patches.Where((_, i) => i % ((patches.Count / MostPoints) + 1) == 0).Select(patch => (patch.Measured.A, patch.Measured.B));
        var paper = model.PredictLab(new double[model.Device.Count]);
        var inks = model.Device.Channels.Select((_, ink) =>
            new Series(Label(model, ink), Mark.Line, InkColour(model, ink), Steps(20).Select(amount => Ramp(model, ink, amount)).Select(colour => (colour.A, colour.B))));
        Series[] outline = model.Device.Count < 3 ? [] : [new("Outline", Mark.Dashed, Colour.Text, Outline(model, paper))];
        return new("The gamut", new("a*"), new("b*"), [new("Measured", Mark.Points, Colour.Muted, points), .. outline, .. inks])
        {
            EqualScales = true,
            Caption = "Seen from above, at all lightnesses. The lines are the model's: each channel alone, and the most colourful mixtures of two.",
        };
    }

    public static Chart Gain(PrinterModel model, IReadOnlyList<PatchError> patches)
    {
        var curves = model.Device.Channels.SelectMany((_, ink) => Gain(model, ink, patches));
        return new("The gain curves", new("Nominal area %", 0, 100), new("Tone value increase, points"), [.. curves])
        {
            Caption = "Colorimetric tone value less nominal area, so physical and optical gain together. Lines are the model's, and points are measured.",
        };
    }

    private static Series[] Gain(PrinterModel model, int ink, IReadOnlyList<PatchError> patches)
    {
        Tone.Reading Read(Lab colour) => new(new("", []), colour.ToXyz(model.Condition.White));
        var (name, paper, solid) = (model.Device.Channels[ink], Read(Ramp(model, ink, 0)), Read(Ramp(model, ink, 1)));
        var basis = ToneBasis.For(name, ToneReading.Colour, paper, solid, model.Condition).Value;
        double Increase(double amount, Lab colour) => 100 * (((basis(paper) - basis(Read(colour))) / (basis(paper) - basis(solid))) - amount);
        var alone = patches.Where(patch => patch.Patch.Device[ink] > 0 && patch.Patch.Device.Sum() == patch.Patch.Device[ink]);
        return
        [
            Series.Curve(Label(model, ink), Mark.Line, InkColour(model, ink), 0, 100, percent => Increase(percent / 100, Ramp(model, ink, percent / 100))),
            new(null, Mark.Points, InkColour(model, ink), alone.Select(
                patch => (100 * patch.Patch.Device[ink], Increase(patch.Patch.Device[ink], patch.Measured)))),
        ];
    }

    /// <summary>The farthest colour from the paper in each narrow sector of hue.</summary>
    private static IEnumerable<(double A, double B)> Outline(PrinterModel model, Lab paper)
    {
        const int Sectors = 72;
        var mixtures =
            from pair in Demichel.Pairs(model.Device.Count)
            from amount in Steps(100)
            from full in new[] { pair.First, pair.Second }
            select model.PredictLab(
                [.. Enumerable.Range(0, model.Device.Count).Select(ink => ink == full ? 1 : ink == pair.First || ink == pair.Second ? amount : 0)]);
        var corners = mixtures.GroupBy(colour => Math.Floor(Math.Atan2(colour.B - paper.B, colour.A - paper.A) * Sectors / Math.Tau))
            .OrderBy(sector => sector.Key)
            .Select(sector => sector.MaxBy(colour => double.Hypot(colour.A - paper.A, colour.B - paper.B)))
            .ToList();
        return corners.Append(corners[0]).Select(colour => (colour.A, colour.B));
    }

    private static IEnumerable<double> Steps(int count) => Enumerable.Range(0, count + 1).Select(step => (double)step / count);

    private static Lab Ramp(PrinterModel model, int ink, double amount) =>
        model.PredictLab([.. model.Device.Channels.Select((_, channel) => channel == ink ? amount : 0)]);

    /// <summary>An RGB printer's ramp takes a signal away, and so has the opposite colour.</summary>
    private static string Label(PrinterModel model, int ink) =>
        model.Device.IsRgb ? $"Less {model.Device.Channels[ink].ToLowerInvariant()}" : model.Device.Channels[ink];

    private static Colour InkColour(PrinterModel model, int ink) => Colour.OfInk(model.Device.Channels[ink], Ramp(model, ink, 1));
}
