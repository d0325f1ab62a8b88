using DotGain.Imaging;
using DotGain.Measurements;

namespace DotGain.Scanning;

/// <summary>Judges a measured scan: what its numbers assume, and what casts doubt on them.</summary>
internal sealed class ScanDoubts(ChartScan scan, PatchSample[] samples, ScanTones tones, ScannerResponse response)
{
    // A solid that takes less than this share of the light leaves a point of tone value under one step of an 8-bit scan.
    private const double LeastContrast = 0.3;

    // A fitted curve holds this far beyond its lightest step.
    private const double MostBeyondScale = 1.25;

    // Below its darkest step, a curve may be out by half of the way. At this share of the paper, that is about a point of tone value.
    private const double MostBelowScale = 0.03;

    // Less than this is not worth a word.
    private const double LeastLightRange = 0.005;

    private const int MostNames = 8;

    public IEnumerable<Notice> All() => [.. Response(), .. Reach(), .. Clipping(), .. Evenness(), .. tones.Inks.SelectMany(OfInk)];

    private IEnumerable<Notice> Response()
    {
        if (response.Source == ResponseSource.Guess)
        {
            var ink = scan.Inks.MaxBy(each => each.GainRange!.Value.High - each.GainRange.Value.Low);
            var rough = scan.PaperMtf is null ? "a curve is" : "a curve and k are";
            var range = scan.IsLadder ? "A ladder would take a wrong gamma for light or ink, and its ranges would not show that. "
                : ink?.GainRange is var (low, high)
                ? Invariant($"With that or any gamma from 1.6 to 2.4, the gain of {ink.Name} lies ")
                    + Invariant($"between {100 * low:0.0} and {100 * high:0.0} points, so {rough} only rough. ")
                : "Reflectances are only rough. ";
            yield return Notice.Warning(
                "scanner-unknown",
                $"Nothing says how this scanner responds to light, so its values are taken as {response.Name}. {range}"
                + "Give a table for the scanner, or scan a known grey scale beside the print.").About("scanner").About("grey-scale");
        }
        else if (response.Source is ResponseSource.Profile or ResponseSource.Stated)
        {
            var caveat = response.Source == ResponseSource.Profile
                ? ". That holds only if the profile is this scanner's, and its automatic corrections were off"
                : ", as given";
            yield return Notice.Assumption("scanner-response", $"The scan's values are taken as {response.Name}{caveat}.");
        }

        if (samples[0].Placement.Image.IsJpeg && tones.Inks.Any(ink => ink.Channel != ImageChannel.Luminance))
        {
            yield return Notice.Assumption(
                "jpeg-colours", "JPEG rounds colours coarsely, which can move a coloured ink's light tints by 1 or 2 points. TIFF and PNG do not.");
        }

        if (!samples[0].Pixels.IsColour && scan.Device.Count > 1)
        {
            yield return Notice.Warning("grey-scan", "The scan is grey, so the tone values of coloured inks read too low. Scan in colour.");
        }
    }

    private IEnumerable<Notice> Reach()
    {
        Notice Beyond(string text) =>
            Notice.Warning("scanner-extrapolated", text).About(response.Source == ResponseSource.GreyScale ? "grey-scale" : "scanner");

        if (response.Span is var (darkest, lightest))
        {
            if (tones.Reflectances.Max() > MostBeyondScale * lightest)
            {
                yield return Beyond("The print is far lighter than any patch that the scanner's curve was fitted to. Add a white one to those.");
            }

            if (darkest - tones.Reflectances.Min() > MostBelowScale * tones.Reflectances.Max())
            {
                yield return Beyond(
                    Invariant($"The scanner's curve was fitted only down to a density of {-Math.Log10(darkest):0.00}, and the print reads ")
                    + Invariant($"{-Math.Log10(tones.Reflectances.Min()):0.00}. Its darker tones are extrapolated, and every tone value ")
                    + "rests on the solid. Add darker patches to those.");
            }
        }

        if (Names(i => tones.In(ImageChannel.Luminance, i) > response.Ceiling) is { } light)
        {
            yield return Beyond($"The table of the scan's profile ends at a white that is darker than {light}, and is extrapolated. "
                + "Give a table for the scanner that has a whiter patch.");
        }
    }

    private IEnumerable<Notice> Clipping()
    {
        const string Remedy = "Scan again with the scanner's automatic exposure and levels off.";
        if (Names(i => samples[i].IsClippedAtWhite(tones.Channels[i])) is { } light)
        {
            yield return Notice.Warning(
                "clipped-white", $"The scan is cut off at white in {light}, so highlights are lost and tone values are too low. {Remedy}");
        }

        if (Names(i => samples[i].IsClippedAtBlack(tones.Channels[i])) is { } dark)
        {
            yield return Notice.Warning(
                "clipped-black", $"The scan is cut off at black in {dark}, so shadows are lost and tone values are too high. {Remedy}");
        }
    }

    private IEnumerable<Notice> Evenness()
    {
        if (Names(i => samples[i].IsUneven) is { } uneven)
        {
            yield return Notice.Warning(
                "patch-uneven", $"No one even tone shows in {uneven}. Look for a blot, a fold or a hair, and scan again.");
        }

        if (scan.Patches.Count(patch => patch.DustShare > 0) is > 0 and var dusty)
        {
            yield return Notice.Note("dust-left-out", Invariant($"Specks were left out of {dusty} of the {samples.Length} patches."));
        }

        if (scan.Pages.Max(page => page.LightRange) is > LeastLightRange and var range)
        {
            yield return Notice.Note(
                "light-evened",
                Invariant($"The paper between the patches reads up to {100 * range:0.0}% apart, by lamp and flare. That was evened out."));
        }

        if (samples[0].Placement.Page is null)
        {
            yield return Notice.Assumption(
                "light-not-evened", "A grid has no known bare paper between its patches, so the light is taken as even.");
        }
    }

    private IEnumerable<Notice> OfInk(InkPatches ink)
    {
        var ratio = tones.SolidOverPaper(ink);
        if (Math.Min(ratio, 1 / ratio) > 1 - LeastContrast)
        {
            var remedy = samples[0].Pixels.IsColour ? "Check that it was printed." : "Scan it in colour.";
            yield return Notice.Warning(
                "ink-faint", $"{ink.Name}: its solid hardly differs from the paper, so its tone values are noisy. {remedy}");
        }
        else if (ratio > 1)
        {
            yield return Notice.Warning(
                "ink-lighter",
                $"{ink.Name}: its solid is lighter than its ground, as for white ink or a negative. Check that this is meant.");
        }

        // Cyan takes red light, magenta green and yellow blue. A lone ink's chart may be printed in any colour.
        var place = Ink.Process.IndexOf(Ink.Named(ink.Name));
        if (place is >= 0 and < 3 && scan.Device.Count > 1 && ink.Channel != ImageChannel.Luminance
            && ink.Channel != ImageChannel.Red + place)
        {
            yield return Notice.Warning("ink-other-colour", $"{ink.Name}: its patches are of another colour. Check the order of the plates.");
        }
    }

    private string? Names(Func<int, bool> test) => scan.Patches.Where((_, i) => test(i)).Select(patch => patch.Name).ToArray() switch
    {
        [] => null,
        [var only] => $"patch {only}",
        { Length: <= MostNames } few => $"patches {string.Join(", ", few)}",
        var many => Invariant($"patches {string.Join(", ", many[..MostNames])} and {many.Length - MostNames} more"),
    };
}
