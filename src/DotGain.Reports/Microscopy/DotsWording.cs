using DotGain.Microscopy;

namespace DotGain.Reports;

/// <summary>Measured dots in words and tables, for a terminal and a page alike.</summary>
internal static class DotsWording
{
    private const string None = "–";

    /// <summary>A row for each image.</summary>
    public static Table Images(DotSeries series)
    {
        (string Header, Func<DotMeasurement, string> Text)[] columns =
        [
            ("Image", NameIn(series)),
            ("Shows", Shows),
            ("Channel", image => image.Channel == Imaging.ImageChannel.Luminance ? None : image.Channel.ToString().ToLowerInvariant()),
            ("Nominal %", image => Number(100 * image.NominalArea, "0.##")),
            ("F %", image => Percent(image.Area)),
            ("±", image => Percent(image.Detail?.AreaSensitivity)),
            ("R %", image => Percent(image.Reflectance)),
            ("Ri %", image => Percent(image.InkReflectance)),
            ("Rp %", image => Percent(image.PaperReflectance)),
            ("Pitch px", image => Number(image.Screen?.PitchPixels, "0.00")),
            ("lpi", image => Number(image.Screen?.Ruling?.PerInch, "0.0")),
            ("Angle °", image => Number(image.Screen?.Angle, "0.0")),
            ("Spread µm", image => Number(image.Spread?.Micrometres, "0.0")),
            ("k mm", image => Number(image.PaperK?.Millimetres, "0.000")),
        ];
        return TableOf(series.Images, columns);
    }

    /// <summary>A row for the dots of each tint; null if no image shows any.</summary>
    public static Table? Dots(DotSeries series)
    {
        (string Header, Func<DotMeasurement, string> Text)[] columns =
        [
            ("Image", NameIn(series)),
            ("Counted", image => image.Detail!.Shape is { } shape ? Invariant($"{shape.Count} {(shape.AreHoles ? "holes" : "dots")}") : None),
            ("Diameter", image => Size(image.Detail!.Shape?.DiameterPixels, image)),
            ("Roundness", image => Number(image.Detail!.Shape?.Roundness, "0.00")),
            ("Edge width", image => Size(image.Detail!.EdgeWidthPixels, image)),
            ("Mean T %", image => Percent(image.Detail!.MeanTransmittance)),
        ];
        DotMeasurement[] tints = [.. series.Images.Where(image => image.Detail is not null)];
        return tints.Length == 0 ? null : TableOf(tints, columns);
    }

    /// <summary>A row for each screen of each overprint; null if there is none.</summary>
    public static Table? Overprints(DotSeries series)
    {
        var name = NameIn(series);
        var screens = series.Images.Where(image => image.Screens.Length > 1)
            .SelectMany(image => image.Screens.Select(screen => (Image: image, Screen: screen))).ToArray();
        return screens.Length == 0 ? null : TableOf(
            screens,
            ("Image", row => name(row.Image)),
            ("Ink", row => row.Screen.Ink ?? None),
            ("Pitch px", row => Number(row.Screen.PitchPixels, "0.00")),
            ("lpi", row => Number(row.Screen.Ruling?.PerInch, "0.0")),
            ("Angle °", row => Number(row.Screen.Angle, "0.0")));
    }

    /// <summary>The answer in a sentence or two.</summary>
    public static string Conclusion(DotSeries series)
    {
        var gained = series.Images.Where(image => image is { NominalArea: not null, Detail.IsResolved: true })
            .MinBy(image => Math.Abs(image.NominalArea!.Value - 0.5));
        var area = series.Images is [var only] ? Describe(only)
            : gained is null ? Invariant($"{series.Images.Length} images were measured.")
            : Invariant($"The {100 * gained.NominalArea:0.##}% tint covers {100 * gained.Area:0.0}%: ")
                + Invariant($"a physical gain of {100 * (gained.Area - gained.NominalArea):0.0} points.");
        area += series.Spread is { } spread ? Invariant($" The ink's spread is {spread.Micrometres:0.0} µm.") : "";
        double[] ks = [.. series.Images.Select(image => image.PaperK?.Millimetres).OfType<double>()];
        var range = ks.Length > 1 ? Invariant($" (the median of {ks.Length} tints, from {ks.Min():0.000} to {ks.Max():0.000})") : "";
        return series.PaperMtf is { } mtf ? Invariant($"{area} The paper's k is {mtf.K.Millimetres:0.000} mm at m = {mtf.Exponent}{range}.") : area;
    }

    /// <summary>Files' names without their folders, unless two would then be alike.</summary>
    internal static Func<DotMeasurement, string> NameIn(DotSeries series) =>
        series.Images.DistinctBy(image => Path.GetFileName(image.Name)).Count() == series.Images.Length
            ? image => Path.GetFileName(image.Name)
            : image => Path.Combine(Path.GetFileName(Path.GetDirectoryName(image.Name)) ?? "", Path.GetFileName(image.Name));

    internal static string Describe(DotMeasurement image) => image.Kind switch
    {
        PrintKind.Paper => "The image shows bare paper.",
        PrintKind.Solid => "The image shows a solid.",
        PrintKind.Unresolved => "The image shows an even tone, in which no dots are resolved.",
        _ when image.Detail is null => "The image shows dots, but no area is given, since its field of view is in doubt.",
        _ => Invariant($"Ink covers {(image.Detail!.IsResolved ? "" : "roughly ")}{100 * image.Area:0.0}% of the field, ") + image.Screen switch
        {
            null => "on no regular grid.",
            { Ruling: { } ruling } screen => Invariant($"in a screen of {ruling} at {screen.Angle:0.0}°."),
            var screen => Invariant($"in a screen of pitch {screen.PitchPixels:0.0} pixels at {screen.Angle:0.0}°."),
        },
    };

    private static string Shows(DotMeasurement image) => image.Kind switch
    {
        PrintKind.Am => image.Screen!.IsLines ? "AM lines" : "AM dots",
        PrintKind.Fm => "FM",
        var other => other.ToString().ToLowerInvariant(),
    };

    private static string Size(double? pixels, DotMeasurement image) =>
        pixels is null ? None : image.PixelSize is { } size ? Invariant($"{pixels * size.Micrometres:0.0} µm") : Invariant($"{pixels:0.0} px");

    private static string Percent(double? fraction) => Number(100 * fraction, "0.0");

    private static string Number(double? value, string format) => value?.ToString(format, System.Globalization.CultureInfo.InvariantCulture) ?? None;

    /// <summary>Leaves out the columns that would be empty.</summary>
    private static Table TableOf<T>(IReadOnlyList<T> rows, params (string Header, Func<T, string> Text)[] columns)
    {
        var filled = Array.FindAll(columns, column => rows.Any(row => column.Text(row) != None));
        return new([.. filled.Select(column => (Cell)column.Header)], rows.Select(row => filled.Select(column => (Cell)column.Text(row)).ToImmutableArray()));
    }
}
