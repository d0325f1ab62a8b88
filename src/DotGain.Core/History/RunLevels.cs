using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Pressroom;

namespace DotGain.History;

/// <summary>Takes a run's indicators from its check and its readings.</summary>
internal static class RunLevels
{
    private const double Midtone = 0.5;

    // A strip's one grey lies between the quarter tones, and its magenta and yellow are rounded or follow an older standard.
    private const double GreyReach = 0.205;
    private const double NearPartner = 0.035;

    // Below this chroma, an instrument's noise is whole degrees of hue.
    private const double LeastChroma = 20;

    public static ImmutableArray<RunLevel> Of(PressCheck check, IReadOnlyList<MeasurementSet> sheets)
    {
        var levels = check.Sheets.Zip(sheets, (judged, read) => OfInks(judged, read, check.Scale).Concat(OfGrey(judged, read)));
        return [.. levels.SelectMany(sheet => sheet).Where(level => double.IsFinite(level.Value)).GroupBy(level => level.Indicator)
            .Select(Mean)];
    }

    private static RunLevel Mean(IGrouping<Indicator, RunLevel> sheets)
    {
        var first = sheets.First();
        return first with { Value = first.Value + sheets.Average(level => sheets.Key.Difference(level.Value, first.Value)) };
    }

    private static string Basis(string words, MeasurementSet sheet) => sheet.Mode is { } mode ? $"{words}; {mode}" : words;

    private static IEnumerable<RunLevel> OfInks(SheetCheck judged, MeasurementSet sheet, string scale)
    {
        foreach (var tones in judged.Inks)
        {
            var ink = Ink.Named(tones.Name);
            if (tones.Midtone is { } midtone)
            {
                var indicator = new Indicator(IndicatorKind.Gain, ink, Basis($"{scale}; {tones.Basis}", sheet));
                yield return new(indicator, midtone - Midtone, tones.Aim?.Invoke(Midtone) - Midtone);
            }

            var colours = Basis(sheet.DefaultCondition.ToString(), sheet);
            if (tones.SolidDensity is { } density)
            {
                yield return new(new(IndicatorKind.SolidDensity, ink, Basis(tones.Basis, sheet)), density);
            }
            else if (tones.Solid?.ToXyz(new(1, 1, 1)) is { } xyz)
            {
                yield return new(new(IndicatorKind.SolidColourDensity, ink, colours), -Math.Log10(Math.Min(xyz.X, Math.Min(xyz.Y, xyz.Z))));
            }

            if (tones.Solid is { Chroma: > LeastChroma } solid)
            {
                yield return new(
                    new(IndicatorKind.SolidHue, ink, colours), (double.RadiansToDegrees(Math.Atan2(solid.B, solid.A)) + 360) % 360);
            }
        }
    }

    /// <summary>The measured grey nearest the midtone, whatever the aim; or else the one that the check took from a model.</summary>
    private static RunLevel[] OfGrey(SheetCheck judged, MeasurementSet sheet)
    {
        var condition = sheet.DefaultCondition;
        var patches = sheet.Patches.Where(patch => patch.HasColour).ToList();
        Lab MeanColour(IEnumerable<Patch> repeats) =>
            Xyz.Mean([.. repeats.Select(patch => sheet.ColourOf(patch, condition)!.Value)]).ToLab(condition.White);
        if (!GreyBalance.AppliesTo(sheet.Device) || patches.FindAll(patch => patch.Device.Sum() == 0) is not [_, ..] papers)
        {
            return [];
        }

        int[] channels = [.. Ink.Process[..3].Select(sheet.Device.IndexOf)];
        var measured = patches.Where(patch => patch.Device.Count(amount => amount > 0) == channels.Length)
            .GroupBy(patch => (Cyan: patch.Device[channels[0]], Magenta: patch.Device[channels[1]], Yellow: patch.Device[channels[2]]))
            .Where(grey => Math.Abs(grey.Key.Cyan - Midtone) < GreyReach && OffNeutral(grey.Key) < NearPartner)
            .MinBy(grey => Math.Abs(grey.Key.Cyan - Midtone) + OffNeutral(grey.Key));
        RunLevel[] Levels(double tone, Lab grey, string source)
        {
            var (paper, basis) = (MeanColour(papers), Basis($"{source}; {condition}", sheet));
            return
            [
                new(new(IndicatorKind.GreyA, null, basis), grey.A - (paper.A * (1 - tone))),
                new(new(IndicatorKind.GreyB, null, basis), grey.B - (paper.B * (1 - tone))),
                new(new(IndicatorKind.GreyLightness, null, basis), grey.L),
            ];
        }

        return measured is { Key: var (cyan, magenta, yellow) }
            ? Levels(cyan, MeanColour(measured), Invariant($"{100 * cyan:0}/{100 * magenta:0}/{100 * yellow:0}%"))
            : judged.Greys.FirstOrDefault(step => step.Tone == Midtone) is { } modelled
                ? Levels(Midtone, modelled.Printed, "modelled")
                : [];
    }

    private static double OffNeutral((double Cyan, double Magenta, double Yellow) grey) =>
        Math.Max(Math.Abs(grey.Magenta - NeutralAim.Partner(grey.Cyan)), Math.Abs(grey.Yellow - NeutralAim.Partner(grey.Cyan)));
}
