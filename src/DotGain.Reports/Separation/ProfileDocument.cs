using DotGain.Separation;

namespace DotGain.Reports;

/// <summary>Presents an ICC profile: its grey axis, its intents and how well its tables hold.</summary>
public static class ProfileDocument
{
    /// <summary>The profile's grey axis, its intents and how well its tables hold.</summary>
    /// <param name="profile">The result.</param>
    /// <param name="subject">The profile's name.</param>
    public static ResultDocument ToDocument(this OutputProfile profile, string subject = "") => new(
        "ICC profile", subject, Conclusion(profile), profile.Notices, page => page
            .Facts(
                ("Paper, L*a*b*", InkText.Of(profile.Paper)),
                ("Darkest grey, L*a*b*", InkText.Of(profile.Black)),
                ("Round trip, mean ΔE00", Invariant($"{profile.RoundTrip.Mean:0.00}")),
                ("Round trip, worst ΔE00", Invariant($"{profile.RoundTrip.Max:0.00}")))
            .Figures(() => [Inks(profile), Tones(profile)])
            .Drawing(_ => ProfileSweeps.AddTo(page, profile))
            .Heading("Grey axis")
            .Paragraph("Relative colorimetric, with L* relative to the paper.")
            .Table(GreyAxis(profile)),
        () => ToJson(profile));

    /// <summary>What the profile is and how well it holds, in a few sentences.</summary>
    internal static string Conclusion(OutputProfile profile)
    {
        var (kind, rules) = (InkText.KindOf(profile.Device), profile.Options.Rules);
        var limits = rules.InkLimit is null ? "" : $" with {InkText.Of(rules, profile.HasBlack)}";
        var modelError = profile.ModelError is { } error ? Invariant($", {error.Mean:0.00} by cross-validation,") : "";
        var what = char.IsDigit(kind[0]) ? Invariant($"profile of {profile.Device.Count} inks") : $"{kind} profile";
        return Invariant($"A version {profile.Options.Version} {what}{limits}, ")
            + Invariant($"from paper at L* {profile.Paper.L:0.0} to black at L* {profile.Black.L:0.0}. ")
            + Invariant($"Its tables follow the model to a mean ΔE00 of {profile.TableError.Mean:0.00}, and printable colours return from a round trip with a mean of ")
            + Invariant($"{profile.RoundTrip.Mean:0.00} (95% within {profile.RoundTrip.P95:0.00}). The model's own error{modelError} comes on top.");
    }

    /// <summary>The inks of every tenth grey.</summary>
    internal static Table GreyAxis(OutputProfile profile)
    {
        Cell[] Total(string text) => profile.Device is { Count: > 1, IsRgb: false } ? [text] : [];
        return new(
            ["Grey L*", .. InkText.Headers(profile.Device), .. Total("Total %")],
            profile.GreyAxis.Where(step => step.Lightness % 10 == 0).Select<GreyStep, ImmutableArray<Cell>>(step =>
                [Invariant($"{step.Lightness}"), .. InkText.Cells(profile.Device, step.Device), .. Total(Invariant($"{100 * step.Device.Sum():0}"))]));
    }

    private static Chart Inks(OutputProfile profile) => new("Along the grey axis", new("L* asked for", 0, 100), new(profile.Device.IsRgb ? "Signal, %" : "Ink, %", 0, 100),
    [
        .. profile.Device.Channels.Select((name, ink) =>
            new Series(name, Mark.Line, Colour.OfInk(name), profile.GreyAxis.Select(step => (step.Lightness, 100 * profile.Device.Signal(step.Device[ink]))))),
    ])
    { Caption = "Relative colorimetric. Below the darkest grey the values stay as they are." };

    private static Chart Tones(OutputProfile profile)
    {
        Series Tone(string name, int series, LabTable table) =>
            Series.Curve(name, Mark.Line, Colour.Series(series), 0, 100, lightness => profile.Forward.Colour(table.At(new(lightness, 0, 0))).L);
        return new("Tone", new("L* asked for", 0, 100), new("L* printed", 0, 100), [Tone("Relative colorimetric", 0, profile.Colorimetric), Tone("Perceptual", 1, profile.Perceptual)])
        {
            Caption = "Both relative to the paper.",
        };
    }

    private static JsonObject ToJson(OutputProfile profile) => new()
    {
        ["version"] = profile.Options.Version,
        ["channels"] = Json.Array(profile.Device.Channels),
        ["inkLimit"] = profile.Options.Rules.InkLimit,
        ["sourceGamut"] = profile.Options.SourceGamut == SourceGamut.Srgb ? "srgb" : "adobe-rgb",
        ["condition"] = profile.Options.Viewing.ToString(),
        ["measurements"] = profile.Measurements?.Patches.Length,
        ["mostInk"] = profile.Device.IsRgb ? null : profile.MostInk,
        ["paper"] = Json.Lab(profile.Paper),
        ["black"] = new JsonObject { ["device"] = ModelJson.Device(profile.Device, profile.BlackDevice), ["lab"] = Json.Lab(profile.Black) },
        ["tableError"] = ModelJson.Errors(profile.TableError),
        ["roundTrip"] = ModelJson.Errors(profile.RoundTrip),
        ["greyAxis"] = Json.Array(profile.GreyAxis, step => new JsonObject { ["lightness"] = step.Lightness, ["device"] = ModelJson.Device(profile.Device, step.Device) }),
    };
}
