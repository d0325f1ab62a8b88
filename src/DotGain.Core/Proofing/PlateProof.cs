using DotGain.Paper;
using DotGain.Printers;
using DotGain.Proofing.Bands;
using DotGain.Proofing.Optics;
using DotGain.Proofing.Presses;
using DotGain.Proofing.Rows;
using DotGain.Proofing.Tints;
using DotGain.Tone;

namespace DotGain.Proofing;

/// <summary>How a set of plates will look on a paper: R = Rg·t·(PSF ∗ t) at every plate pixel (Arney1996b), averaged in linear light.</summary>
/// <remarks>Beyond its edges the page is taken to go on as its mirror image, so that a flat tint is flat to its edges.</remarks>
public sealed partial class PlateProof
{
    /// <summary>The most plates in a proof.</summary>
    internal const int MaxPlates = 8;

    private const int StateBits = 16;
    private const int MostGradeBits = 3;
    private const double DoubtfulShare = 0.02;

    /// <summary>A cascade cannot follow an MTF that falls more steeply than any paper's, nor pixels that are far from square.</summary>
    private const double LargestCascadeMisfit = 0.04;

    /// <summary>Up to this many inks, a soft edge has four thicknesses, and beyond it three: their combinations must stay in the thousands.</summary>
    private const int MostInksWithCubicEdges = 6;

    /// <summary>With fewer pixels in k, much of the spreading happens within one pixel.</summary>
    private const double FewestPixelsInK = 4;

    private readonly PressMatch? match;
    private readonly ProofInks givenInks;

    /// <summary>Checks the plates and plans the work. No pixel is read, as a rule.</summary>
    /// <param name="plates">From 1 to 8 plates of one size and resolution.</param>
    /// <param name="inks">An ink for each plate, in the same order.</param>
    /// <param name="paper">The paper's MTF.</param>
    /// <param name="options">The proof's resolution and region, ink spread, surface and misregistration.</param>
    /// <exception cref="DotGainException">The plates do not match each other or the inks, or an option is impossible for them.</exception>
    public PlateProof(IReadOnlyList<Plate> plates, ProofInks inks, Mtf paper, ProofOptions? options = null)
        : this(plates, inks, paper, options ?? new(), null)
    {
    }

    private PlateProof(IReadOnlyList<Plate> plates, ProofInks inks, Mtf paper, ProofOptions options, PressMatch? match)
    {
        PlateSet.Check(plates, inks.Names.Length);
        Plates = [.. plates];
        givenInks = inks;
        Inks = inks = inks.Layered(match?.Layering ?? options.Layering);
        Paper = paper;
        Options = options;
        this.match = match;
        var plate = plates[0];
        Grid = new(plate, options);
        Shifts = PlateSet.ShiftsInPixels(plates, options.Shifts);
        SpreadLengths = match?.Spreads ?? Array.ConvertAll(PlateSet.Spreads(plates, options), spread => spread ?? Length.Zero);
        SoftEdges = PlateSet.SoftEdges(plates, options);
        Spreads = new InkSpread[plates.Count];
        for (var ink = 0; ink < Spreads.Length; ink++)
        {
            Spreads[ink] = PlanSpread(plate, SpreadLengths[ink], SoftEdges[ink], plates.Count);
        }

        Eye = new(options.ViewingDistance);
        Pairs = new(inks, options.Surface);
        var isSoft = Array.Exists(SoftEdges, edge => edge != Length.Zero);
        var cascade = HasFeedback || isSoft ? SpreadPyramid.Fit(paper, plate, Grid.IsAveraged, asCascade: true) : null;
        Pyramid = cascade is not null && (isSoft || cascade.Misfit <= LargestCascadeMisfit) ? cascade : SpreadPyramid.Fit(paper, plate, Grid.IsAveraged);
        Tables = Pyramid.IsCascade
            ? new(inks, options.Surface, Spreads, paper, plate.HorizontalResolution, Pyramid)
            : new(Pairs, Spreads, paper, plate.HorizontalResolution);
        Correction = match is not null ? match.Correction(this) : HasFeedback && !Pyramid.IsCascade ? SurfaceEffect.Correction(this) : null;
        List<Notice> notices = [.. plates.SelectMany(each => each.Notices).Distinct(), .. inks.Notices, .. Grid.Notices, .. Doubts(plate)];
        MidtoneRanges = [.. match?.MidtoneRanges ?? ToneRanges.Of(this)];
        notices.AddRange(match?.Notices() ?? (options.Optics is null ? [NoPress()] : []));
        notices.AddRange(ToneRanges.Notices(this));
        Notices = [.. notices];
    }

    /// <summary>The inks, in the order of the plates.</summary>
    public ProofInks Inks { get; }

    /// <summary>The paper's MTF.</summary>
    public Mtf Paper { get; }

    /// <summary>What was asked for.</summary>
    public ProofOptions Options { get; }

    /// <summary>The proof's pixels in a row.</summary>
    public int Width => Grid.Columns.Count;

    /// <summary>The proof's rows.</summary>
    public int Height => Grid.Rows.Count;

    /// <summary>The proof's pixels per distance.</summary>
    public Frequency Resolution => Grid.Resolution;

    /// <summary>The part of the page that is shown, as rounded to whole plate pixels.</summary>
    public PageRegion Region => Grid.Region;

    /// <summary>What the proof takes for granted, and what makes it less sure.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>How the physics were fitted to a press; null if the proof has none.</summary>
    public PressFit? Press => match?.Fit;

    /// <summary>
    /// For each plate, the least and the most tone value that a 50% tint may print as: over what a ladder or a class of paper allows,
    /// or on a press over a change of screen. Null where nothing gives a range.
    /// </summary>
    public ImmutableArray<GainRange?> MidtoneRanges { get; }

    /// <summary>The plates.</summary>
    public ImmutableArray<Plate> Plates { get; }

    /// <summary>Whether some ink is opaque, or the ground is not the solids' paper.</summary>
    internal bool IsLayered => Inks.Solids.Stack is not null;

    internal ProofGrid Grid { get; }

    internal PixelShift[] Shifts { get; }

    internal Length[] SpreadLengths { get; }

    internal Length[] SoftEdges { get; }

    internal InkSpread[] Spreads { get; }

    /// <summary>Whether ink acts on light that is already in the paper, so that R is not linear in the plates.</summary>
    internal bool HasFeedback => Options.Surface.Reflects || IsLayered;

    internal Viewing.Eye Eye { get; }

    internal PairColours Pairs { get; }

    internal StateTables Tables { get; }

    internal SpreadPyramid Pyramid { get; }

    internal TintCorrection? Correction { get; }

    /// <summary>
    /// Plans a proof that matches a press. Each ink's spread, and the paper's k unless it is given, are fitted to the press's ramps.
    /// What they leave is corrected through its model, in flat tints only: type, lines, rosettes and moiré come from the optics.
    /// </summary>
    /// <param name="plates">From 1 to 8 plates of one size and resolution.</param>
    /// <param name="press">The press.</param>
    /// <param name="known">What else is known of the press and its chart.</param>
    /// <param name="options">The proof's resolution and region, the surface, misregistration, and any spreads that are not to be fitted.</param>
    /// <param name="progress">Told the fraction done of fitting the press's model, if it has none yet.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DotGainException">The plates do not match each other or the press's inks, or its data support no model.</exception>
    public static PlateProof OnPress(
        IReadOnlyList<Plate> plates, Press press, PressOptions? known = null, ProofOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        options ??= new();
        PlateSet.Check(plates, plates.Count);
        var match = new PressMatch(plates, press, known ?? new(), options, progress, cancellation);
        return new(plates, match.Inks, match.Paper, options, match);
    }

    /// <summary>Plans a part of the same proof, with the press as it was fitted. The plates must still be open.</summary>
    /// <param name="region">The part of the page.</param>
    /// <param name="resolution">Its pixels per distance.</param>
    /// <exception cref="DotGainException">The region is off the page, or the resolution is impossible for the plates.</exception>
    public PlateProof Detail(PageRegion region, Frequency resolution) =>
        new(Plates, givenInks, Paper, Options with { Region = region, Resolution = resolution, KeepPictures = false }, match);

    /// <summary>Reads the plates once from top to bottom, on all cores, in memory that grows with their width alone.</summary>
    /// <param name="takeRow">Given each row in turn, from the top, with <see cref="ProofInks.Channels"/> values a pixel. It may be called on any thread.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DotGainException">A plate is damaged.</exception>
    public ProofResult Render(Action<ReadOnlySpan<float>>? takeRow = null, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        Render(RowKernels.Best, Environment.ProcessorCount, takeRow, progress, cancellation);

    internal ProofResult Render(RowKernels kernels, int threads, Action<ReadOnlySpan<float>>? takeRow, IProgress<double>? progress, CancellationToken cancellation)
    {
        using var pipeline = new Pipeline(this, kernels, threads, takeRow is null ? null : (row, _) => takeRow(row));
        return pipeline.Run(progress, cancellation);
    }

    /// <summary>Gives each row with and without the spreading of light, on this thread alone.</summary>
    internal void RenderBoth(RowTaker takeRows)
    {
        using var pipeline = new Pipeline(this, RowKernels.Best, 1, takeRows);
        pipeline.Run(null, CancellationToken.None);
    }

    private static InkSpread PlanSpread(Plate plate, Length spread, Length softEdge, int plates)
    {
        var (columns, rows) = (plate.HorizontalResolution.PerMillimetre, plate.VerticalResolution.PerMillimetre);
        var (across, down) = (spread.Millimetres * columns, spread.Millimetres * rows);
        var mostBits = Math.Min(MostGradeBits, StateBits / plates);
        var reach = (Math.Abs(spread.Millimetres) + (InkSpread.EdgeReach * softEdge.Millimetres)) * Math.Max(columns, rows);
        if (softEdge != Length.Zero)
        {
            return softEdge.Millimetres > 0 && reach <= InkSpread.Widest
                ? new(across, softEdge.Millimetres * columns, rows / columns, mostBits, plates <= MostInksWithCubicEdges ? 4 : 3)
                : throw DotGainException.Of("soft-edge-range", Invariant($"The ink cannot have a soft edge of {softEdge}: with its spread it may ")
                    + Invariant($"reach {InkSpread.Widest} plate pixels. A bare length is in mm; for micrometres write 5um.")).About("soft-edge");
        }

        return Math.Abs(across) <= InkSpread.Widest && Math.Abs(down) <= InkSpread.Widest
            ? new(Math.Round(across, 3), Math.Round(down, 3), mostBits)
            : throw DotGainException.Of("spread-range", Invariant(
                $"The ink cannot spread by {spread}: the most is {InkSpread.Widest} plate pixels. A bare length is in mm; for micrometres write 5um."))
                .About("spread");
    }

    /// <summary>The figures are those of three real presses: see the methods page.</summary>
    private Notice NoPress()
    {
        var text = SpreadLengths.Concat(SoftEdges).All(length => length == Length.Zero)
            ? "A press will print darker than this, by about 3 to 10 points of tone value in the midtones, or 2 to 6 ΔE00: its ink spreads, "
                + "and the gain shown is that of light alone. To match a press, give its chart."
            : "Dots spread and thin out as given. Even with the best spread a press's tints are 1 to 3 ΔE00 away, "
                + "and with too little it will print darker. To match a press, give its chart.";
        return Notice.Assumption("no-press", text).About("press");
    }

    private List<Notice> Doubts(Plate plate)
    {
        List<Notice> doubts = [];
        void Warn(string code, string text) => doubts.Add(Notice.Warning(code, text));
        var pixel = Length.FromMillimetres(Math.Max(plate.HorizontalResolution.Period.Millimetres, plate.VerticalResolution.Period.Millimetres));
        if (Paper.K.Millimetres > 0 && Paper.K.Millimetres < FewestPixelsInK * pixel.Millimetres)
        {
            Warn("plate-coarse", $"The plates' pixels ({pixel}) are coarse beside the paper's k ({Paper.K}). Spreading within a pixel is not seen, so the gain is understated.");
        }

        if (Pyramid.Misfit > (Pyramid.IsCascade ? LargestCascadeMisfit : DoubtfulShare) && !Pyramid.IsQuick)
        {
            Warn("mtf-misfit", Invariant($"On these plates' grid the paper's MTF is matched only to {Pyramid.Misfit:0.00} at its worst frequency."));
        }

        if (HasFeedback && !Pyramid.IsCascade)
        {
            Warn("hairlines-approximate", "With this paper's MTF on these plates' grid, light is spread once and flat tints are corrected. "
                + "Lone hairlines may come out 15 to 40% weak, and reversed ones close up.");
        }

        if (Pyramid.StrayLight > DoubtfulShare)
        {
            var reach = Length.FromMillimetres(Math.Round(4 * Pyramid.TopCell * pixel.Millimetres));
            Warn("light-too-far", Invariant($"Up to {100 * Pyramid.StrayLight:0}% of the light in this paper travels more than {reach}, and is kept within that distance."));
        }

        for (var i = 0; i < Options.Shifts.Length; i++)
        {
            var (asked, made) = (Options.Shifts[i], Shifts[i].OnPage(plate));
            var error = double.Hypot(asked.Right.Millimetres - made.Right.Millimetres, asked.Down.Millimetres - made.Down.Millimetres);
            if (error > 0.1 * double.Hypot(asked.Right.Millimetres, asked.Down.Millimetres))
            {
                Warn("shift-rounded", $"Plates move by whole pixels of {pixel}, so {Inks.Names[i]} is shifted by {made.Right}, {made.Down}.");
            }
        }

        return doubts;
    }
}
