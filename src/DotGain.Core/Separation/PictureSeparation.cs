using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Numerics;
using DotGain.Printers;

namespace DotGain.Separation;

/// <summary>What becomes of a picture's colours, some of which a press cannot print.</summary>
public enum RenderingIntent
{
    /// <summary>All are drawn into the gamut together, which keeps gradations.</summary>
    Perceptual,

    /// <summary>White becomes the paper. Printable colours are matched, and the rest are clipped.</summary>
    Relative,

    /// <summary>The same, but black becomes the press's black too, so that shadows keep their detail.</summary>
    RelativeWithBlackPoint,

    /// <summary>Colours are matched as an instrument would read them, with no allowance for the paper.</summary>
    Absolute,
}

/// <summary>
/// The way from a picture's colours to a press's inks, for one intent. It is the table that a profile of the press would have.
/// </summary>
public sealed class PictureSeparation
{
    private readonly Func<Lab, double[]> table;
    private readonly Func<Lab, Lab> toTable;

    /// <param name="device">The press's channels.</param>
    /// <param name="intent">The intent.</param>
    /// <param name="table">That intent's table, from colours relative to the paper.</param>
    /// <param name="paper">The paper's colour.</param>
    /// <param name="black">The luminance factor at which the table prints black.</param>
    internal PictureSeparation(DeviceSpace device, RenderingIntent intent, Func<Lab, double[]> table, Xyz paper, double black)
    {
        (Device, Intent, this.table) = (device, intent, table);
        toTable = intent switch
        {
            RenderingIntent.Relative => colour => colour,
            RenderingIntent.Absolute => colour => colour.ToXyz(default(ViewingCondition).White).ToLab(paper),
            _ => new BlackScaling(0, black).Apply,
        };
    }

    /// <summary>The press's channels. Process inks are in the order cyan, magenta, yellow, black, whatever the model's.</summary>
    public DeviceSpace Device { get; }

    /// <summary>The intent.</summary>
    public RenderingIntent Intent { get; }

    /// <summary>The limits and the black rule as they were applied; null for a table that came from a profile.</summary>
    public InkRules? Rules { get; private init; }

    /// <summary>What the user should know about it.</summary>
    public ImmutableArray<Notice> Notices { get; internal init; } = [];

    /// <summary>Tells whoever sees only the print how the picture was separated.</summary>
    public Notice Assumption => Notice.Assumption(
        "picture-separated",
        $"The picture was separated into the press's inks: {IntentName}"
            + (Rules?.InkLimit is { } limit ? Invariant($", with an ink limit of {100 * limit:0.#}%.") : ".")).About("intent");

    /// <summary>The intent in words.</summary>
    internal string IntentName => Intent switch
    {
        RenderingIntent.Perceptual => "perceptual",
        RenderingIntent.Relative => "relative colorimetric",
        RenderingIntent.RelativeWithBlackPoint => "relative colorimetric with black point compensation",
        _ => "absolute colorimetric",
    };

    /// <summary>The colour of some inks, relative to the paper.</summary>
    internal Func<double[], Lab> Printed { get; init; } = _ => default;

    /// <summary>Whether the black rule applied.</summary>
    internal bool HasBlack { get; private init; }

    /// <summary>The ICC profile that the table came from, if one did.</summary>
    internal byte[]? Profile { get; init; }

    /// <summary>Solves the table, which takes a few seconds.</summary>
    /// <exception cref="DotGainException">
    /// The printer's colours are not for D50, or rest on densities; or an option is impossible.
    /// </exception>
    public static PictureSeparation Of(
        PrinterModel model, RenderingIntent intent = RenderingIntent.Perceptual, ProfileOptions? options = null,
        IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        var tables = new IntentTables(model, options ?? new(), progress.Stage(0, 0.4), cancellation);
        var (survey, rules, rest) = (tables.Survey, tables.Options.Rules, progress.Stage(0.4, 1));
        var (table, black) = intent == RenderingIntent.Perceptual
            ? (tables.Perceptual(rest, cancellation), tables.PerceptualBlack.From)
            : (tables.Colorimetric(rest, cancellation), survey.BlackLuminance);
        return new(tables.Model.Device, intent, table.At, tables.Model.Paper, black)
        {
            Rules = rules,
            HasBlack = survey.Roles.Black is not null,
            Printed = inks => survey.Forward.Colour(inks),
            Notices = [.. SeparationWarnings.For(model, rules, survey.Roles, table.Nodes.Max(inks => inks.Sum()))],
        };
    }

    /// <summary>
    /// The amount of each channel, 0 (paper) to 1 (solid), for a picture's colour under D50, relative to the picture's white.
    /// </summary>
    public double[] InksFor(Lab colour) => table(toTable(colour));
}

/// <summary>What is known of a picture once it has been separated and written.</summary>
/// <param name="Separation">How it was separated.</param>
/// <param name="Width">Pixels in a row.</param>
/// <param name="Height">Rows.</param>
/// <param name="MostInk">The largest sum of inks in any pixel, as a fraction.</param>
/// <param name="Coverage">The mean amount of each channel, 0 (paper) to 1 (solid).</param>
/// <param name="Notices">What was assumed of the picture and the press, and what looked wrong.</param>
public sealed record SeparatedImage(
    PictureSeparation Separation, int Width, int Height, double MostInk, ImmutableArray<double> Coverage, ImmutableArray<Notice> Notices)
{
    /// <summary>For a report: the inks of every so many pixels, row by row.</summary>
    internal ImmutableArray<double[][]> Glance { get; init; } = [];
}
