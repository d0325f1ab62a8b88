using DotGain.Paper;
using DotGain.Prediction;
using static DotGain.Reports.PredictionWording;

namespace DotGain.Reports;

/// <summary>Presents one prediction, or a comparison of several.</summary>
public static class PredictionDocument
{
    private const int MostPictures = 12;
    private const int PictureSide = 480;
    private const int ReferenceRows = 36;

    private static readonly Axis AreaAxis = new("Area on the plate, %", 0, 100);

    /// <summary>The tints that were asked for. The page's curves cover the whole scale.</summary>
    public static ResultDocument ToDocument(this TonePrediction prediction) => ToDocument([prediction]);

    /// <summary>Several screens or papers side by side.</summary>
    public static ResultDocument ToDocument(this IReadOnlyList<TonePrediction> predictions) => new(
        "Predicted dot gain",
        $"{Names(predictions, setup => setup.Screen.ToString())} on {Names(predictions, setup => setup.Paper.Name)}",
        Conclusion(predictions),
        predictions.SelectMany(prediction => prediction.Notices),
        page => (predictions is [var one] ? One(page, one) : Several(page, predictions)).Details().Heading("What was given").Notes(Given(predictions)),
        () => PredictionJson.Of(predictions));

    private static IEnumerable<string> Given(IReadOnlyList<TonePrediction> predictions) =>
    [
        $"Bare paper reflects {Percent(predictions[0].Setup.Ink.Print.Paper)}% and the solid {Percent(predictions[0].Setup.Ink.Print.Solid)}%.",
        .. predictions.Select(prediction => prediction.Setup.Paper)
            .Distinct().Where(paper => paper.Source.Length > 0).Select(paper => $"{paper.Name} has k = {paper.Mtf.K} ({paper.Source})."),
    ];

    private static Outline One(Outline page, TonePrediction prediction)
    {
        double[] areas = prediction.Setup.Screen.Kind.OnlyArea is { } only ? [only] : [0.2, 0.5, 0.8];
        var field = TintPicture.UsualField(prediction.Setup.Screen);
        return page.Only(Shown.OnPage, _ => page.Facts([("Midtone TVI", Percent(prediction.Midtone.Tvi)), .. Constants(prediction)]))
            .Only(Shown.InText, _ => page.Paragraph(string.Join(", ", Constants(prediction).Select(each => $"{each.Label} = {each.Value}"))))
            .Figures(() => Plots(TonePrediction.Of(prediction.Setup)))
            .Heading("The dots, and the light between them")
            .AboutFigures(PictureKey(field))
            .Figures(3, () => areas.Select(area => Magnified(Invariant($"{100 * area:0.#}% tint"), prediction, area, field)))
            .Heading("The tints")
            .Table(Tints(prediction))
            .Paragraph("R is the whole tint, Ri its dots and Rp the paper between them. TVI is in points.");
    }

    private static Figure[] Plots(TonePrediction scale) =>
        [Gain(scale), Reflectances(scale), Probabilities(scale), scale.Midtone.Spectrum is null ? OnOtherPapers(scale) : Spectra(scale)];

    private static Outline Several(Outline page, IReadOnlyList<TonePrediction> predictions)
    {
        Lazy<TonePrediction[]> scales = new(() => [.. predictions.Select(prediction => TonePrediction.Of(prediction.Setup))]);
        var field = predictions.Select(prediction => TintPicture.UsualField(prediction.Setup.Screen)).MaxBy(length => length.Millimetres);
        Chart Compare(string title, string axis, Func<PredictedTint, double> value, string caption) =>
            new(title, AreaAxis, new Axis(axis), [.. scales.Value.Select((scale, i) =>
            Line(Label(scale, scales.Value), i < 6 ? Mark.Line : i < 12 ? Mark.Dashed : Mark.Dotted, Colour.Series(i), scale, value))])
            { Caption = caption };

        return page.Table(Midtones(predictions))
            .Paragraph("Gains are in points. \"Per µm of spread\" is what each further micrometre of ink spread adds: "
                + "the larger it is, the more the tone moves with the press.")
            .Figures(() =>
            [
                Compare("Tone value increase", "TVI, points", tint => 100 * tint.Tvi, "How much darker each tint looks than its area on the plate."),
                Compare("Reflectance", "R, %", tint => 100 * tint.Reflectance.Mean, "The share of the light that each tint gives back."),
            ])
            .Heading("The midtone's dots, and the light between them")
            .AboutFigures(PictureKey(field))
            .Figures(
                predictions.Count is 2 or 4 ? predictions.Count : 3,
                () => predictions.Take(MostPictures).Select(prediction =>
                    Magnified(Label(prediction, predictions), prediction, prediction.Midtone.NominalArea, field)))
            .Heading("Over the scale")
            .Table(Gains(predictions));
    }

    private static string Names(IEnumerable<TonePrediction> predictions, Func<PrintSetup, string> name) =>
        string.Join(", ", predictions.Select(prediction => name(prediction.Setup)).Distinct());

    private static string PictureKey(Length field) =>
        $"Each picture is {field} wide, above a strip of bare paper and of the solid. "
        + "The paper between the dots is darker than bare paper, because some of its light came in through ink.";

    private static Series Line(string label, Mark mark, Colour colour, TonePrediction scale, Func<PredictedTint, double> value) =>
        new(label, scale.Points.Length > 1 ? mark : Mark.Points, colour, scale.Points.Select(tint => (100 * tint.NominalArea, value(tint))));

    private static Chart Gain(TonePrediction scale)
    {
        var ink = scale.Setup.Bands;
        double Most(double percent) => (100 * ink.ToneValue(new(percent / 100, Mixing: 1))) - percent;
        Series[] others = scale.Setup.Spread != Length.Zero
            ? [Line("Physical", Mark.Dashed, Colour.Series(1), scale, tint => 100 * tint.PhysicalGain),
                Line("Optical", Mark.Dashed, Colour.Series(2), scale, tint => 100 * tint.OpticalGain)]
            : [Series.Curve("The most that light can add", Mark.Dotted, Colour.Muted, 0, 100, Most)];
        return new("Tone value increase", AreaAxis, new Axis("TVI, points"), [Line("TVI", Mark.Line, Colour.Series(0), scale, tint => 100 * tint.Tvi), .. others])
        {
            Caption = "How much darker each tint looks than its area on the plate.",
        };
    }

    private static Chart Reflectances(TonePrediction scale) => new("Reflectance", AreaAxis, new Axis("Reflectance, %", 0),
    [
        Line("Tint, R", Mark.Line, Colour.Series(0), scale, tint => 100 * tint.Reflectance.Mean),
        Line("Between the dots, Rp", Mark.Line, Colour.Series(1), scale, tint => tint.PrintedArea < 1 ? 100 * tint.Reflectance.Paper : double.NaN),
        Line("Dots, Ri", Mark.Line, Colour.Series(2), scale, tint => tint.PrintedArea > 0 ? 100 * tint.Reflectance.Ink : double.NaN),
        new("No gain (Murray–Davies)", Mark.Dotted, Colour.Muted, [(0, 100 * scale.Setup.Ink.Print.Paper), (100, 100 * scale.Setup.Ink.Print.Solid)]),
    ]);

    private static Chart Probabilities(TonePrediction scale) => new("Light that leaves through ink", AreaAxis, new Axis("Probability", 0, 1),
    [
        Line("Having entered through ink, Pi", Mark.Line, Colour.Series(2), scale, tint => tint.PrintedArea > 0 ? tint.InkProbability : double.NaN),
        Line("Having entered bare paper, Pp", Mark.Line, Colour.Series(1), scale, tint => tint.PrintedArea < 1 ? tint.PaperProbability : double.NaN),
        Line("Printed area", Mark.Dotted, Colour.Muted, scale, tint => tint.PrintedArea),
    ])
    { Caption = "With no spreading Pi is 1 and Pp is 0. When light forgets where it entered, both equal the printed area." };

    /// <summary>Arney1996b, Fig. 9, for this screen.</summary>
    private static Chart OnOtherPapers(TonePrediction scale)
    {
        var (midtone, k) = (TonePrediction.Of(scale.Setup, []), scale.Setup.Paper.Mtf.K.Millimetres);
        var exponent = (scale.Setup.Paper.Mtf as PowerLawMtf)?.Exponent ?? PowerLawMtf.UsualExponent;
        double Effect(double other) => 100 * midtone.On(new("", new PowerLawMtf(Length.FromMillimetres(other), exponent))).Effect;
        return new("This screen on other papers", new Axis("The paper's k, mm", 0), new Axis("Yule–Nielsen effect, %", 0),
        [
            Series.Curve(Invariant($"Papers with m = {exponent:0.##}"), Mark.Line, Colour.Series(0), 0, Math.Max(1, 1.25 * k), Effect),
            new("This paper", Mark.Points, Colour.Series(1), [(k, 100 * scale.Effect)]),
        ])
        { Caption = "0% is Murray–Davies, and 100% is n = 2, the most that light can add without a surface." };
    }

    private static Chart Spectra(TonePrediction scale) => new("Spectra", new Axis("Wavelength, nm"), new Axis("Reflectance, %", 0),
    [
        .. scale.Points.Where((_, percent) => percent % 25 == 0).Select((tint, i) => new Series(
            $"{Area(tint)}%", Mark.Line, Colour.Series(i),
                tint.Spectrum!.Wavelengths.Nanometres.Zip(tint.Spectrum.Reflectances, (band, value) => (band, 100 * value)))),
    ]);

    private static Picture Magnified(string title, TonePrediction prediction, double area, Length field)
    {
        var picture = prediction.Magnify(area, field, PictureSide);
        var tint = TonePrediction.Of(prediction.Setup, [area]).Points[0];
        var (paper, solid) = (picture.ColourOfFlat(0), picture.ColourOfFlat(1));
        return new(title, PictureSide, PictureSide + ReferenceRows, (x, y) =>
            Colour.Of(y < PictureSide ? picture.ColourAt(x, y) : x < PictureSide / 2 ? paper : solid))
        {
            Caption = $"Ink covers {Percent(tint.PrintedArea)}%, and it looks like {Percent(tint.ToneValue)}%."
                + (tint.PrintedArea < 1 ? $" The paper between reflects {Percent(tint.Reflectance.Paper)}%." : ""),
        };
    }
}
