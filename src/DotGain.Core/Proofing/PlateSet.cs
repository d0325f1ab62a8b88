namespace DotGain.Proofing;

/// <summary>A plate's misregistration in whole pixels.</summary>
internal sealed record PixelShift(int Right, int Down)
{
    /// <summary>The largest shift, in pixels: a centimetre at 2400 dpi.</summary>
    public const int Largest = 1000;

    public PlateShift OnPage(Plate plate) =>
        new(Length.FromMillimetres(Right / plate.HorizontalResolution.PerMillimetre), Length.FromMillimetres(Down / plate.VerticalResolution.PerMillimetre));
}

/// <summary>What must hold of plates that print together.</summary>
internal static class PlateSet
{
    /// <summary>Files round their resolutions, most of all those that count per centimetre.</summary>
    private const double SameResolution = 5e-4;

    public static void CheckCount(int plates)
    {
        if (plates is < 1 or > PlateProof.MaxPlates)
        {
            throw DotGainException.Of("plate-count", Invariant($"A proof takes from 1 to {PlateProof.MaxPlates} plates, not {plates}."));
        }
    }

    public static void Check(IReadOnlyList<Plate> plates, int inks)
    {
        CheckCount(plates.Count);
        if (plates.Count != inks)
        {
            var problem = Invariant($"There are {plates.Count} plates and {inks} ink(s). For several plates, give measurements of their inks.");
            throw DotGainException.Of("ink-count", problem).About("press").About("solids");
        }

        var first = plates[0];
        foreach (var plate in plates)
        {
            if (!IsSame(plate.HorizontalResolution, first.HorizontalResolution) || !IsSame(plate.VerticalResolution, first.VerticalResolution))
            {
                throw DotGainException.Of(
                    "plate-resolutions-differ",
                    $"{plate.Name} is at {Dpi(plate)}, but {first.Name} is at {Dpi(first)}. All plates must come from one run of the RIP.");
            }

            if (plate.Width != first.Width || plate.Height != first.Height)
            {
                throw DotGainException.Of("plate-sizes-differ", Invariant(
                    $"{plate.Name} has {plate.Width} × {plate.Height} pixels, but {first.Name} has {first.Width} × {first.Height}. All plates must be of one size."));
            }
        }
    }

    /// <summary>The spread that was asked of each plate, or null.</summary>
    public static Length?[] Spreads(IReadOnlyList<Plate> plates, ProofOptions options)
    {
        if (!options.InkSpreads.IsEmpty && options.InkSpreads.Length != plates.Count)
        {
            var problem = Invariant($"There are {options.InkSpreads.Length} spreads for {plates.Count} plates. Give one for each, or none.");
            throw DotGainException.Of("spread-count", problem).About("spread");
        }

        var spreads = new Length?[plates.Count];
        for (var plate = 0; plate < spreads.Length; plate++)
        {
            Length? common = options.InkSpread.Millimetres == 0 ? null : options.InkSpread;
            spreads[plate] = options.InkSpreads.IsEmpty ? common : options.InkSpreads[plate] ?? common;
        }

        return spreads;
    }

    public static Length[] SoftEdges(IReadOnlyList<Plate> plates, ProofOptions options) =>
        options.SoftEdges.IsEmpty ? new Length[plates.Count]
        : options.SoftEdges.Length == plates.Count ? [.. options.SoftEdges]
        : throw DotGainException.Of(
            "soft-edge-count", Invariant($"There are {options.SoftEdges.Length} soft edges for {plates.Count} plates. Give one for each, or none."))
            .About("soft-edge");

    public static PixelShift[] ShiftsInPixels(IReadOnlyList<Plate> plates, ImmutableArray<PlateShift> shifts)
    {
        if (!shifts.IsEmpty && shifts.Length != plates.Count)
        {
            throw DotGainException.Of("shift-count", Invariant($"There are {shifts.Length} shifts for {plates.Count} plates. Give one for each, or none."))
                .About("shift");
        }

        return [.. plates.Select((plate, i) => shifts.IsEmpty
            ? new PixelShift(0, 0)
            : new(Pixels(plate, shifts[i].Right, plate.HorizontalResolution), Pixels(plate, shifts[i].Down, plate.VerticalResolution)))];
    }

    private static int Pixels(Plate plate, Length shift, Frequency resolution) =>
        Math.Round(shift.Millimetres * resolution.PerMillimetre, MidpointRounding.AwayFromZero) is >= -PixelShift.Largest and <= PixelShift.Largest and var pixels
            ? (int)pixels
            : throw DotGainException.Of("shift-range", Invariant(
                $"{plate.Name} cannot be shifted by {shift}: the most is {PixelShift.Largest} pixels. A bare length is in mm; for micrometres write 50um."))
                .About("shift");

    private static bool IsSame(Frequency first, Frequency second) => Math.Abs((first.PerMillimetre / second.PerMillimetre) - 1) < SameResolution;

    public static string Dpi(Plate plate) => plate.HorizontalResolution == plate.VerticalResolution
        ? Invariant($"{plate.HorizontalResolution.PerInch:0.#} dpi")
        : Invariant($"{plate.HorizontalResolution.PerInch:0.#} × {plate.VerticalResolution.PerInch:0.#} dpi");
}
