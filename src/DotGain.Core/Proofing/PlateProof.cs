using DotGain.Paper;
using DotGain.Proofing.Bands;
using DotGain.Proofing.Optics;
using DotGain.Proofing.Rows;

namespace DotGain.Proofing;

/// <summary>How a set of plates will look on a paper: R = Rg·t·(PSF ∗ t) at every plate pixel (Arney1996b), averaged in linear light.</summary>
/// <remarks>Beyond its edges the page is taken to go on as its mirror image, so that a flat tint is flat to its edges.</remarks>
public sealed class PlateProof
{
    /// <summary>The most plates in a proof.</summary>
    internal const int MaxPlates = 8;

    private const int StateBits = 16;
    private const double DoubtfulShare = 0.02;

    /// <summary>With fewer pixels in k, much of the spreading happens within one pixel.</summary>
    private const double FewestPixelsInK = 4;

    /// <summary>Checks the plates and plans the work, without reading any pixel.</summary>
    /// <param name="plates">From 1 to 8 plates of one size and resolution.</param>
    /// <param name="inks">An ink for each plate, in the same order.</param>
    /// <param name="paper">The paper's MTF.</param>
    /// <param name="options">The proof's resolution and region, ink spread and misregistration.</param>
    /// <exception cref="DotGainException">The plates do not match each other or the inks, or an option is impossible for them.</exception>
    public PlateProof(IReadOnlyList<Plate> plates, ProofInks inks, Mtf paper, ProofOptions? options = null)
    {
        PlateSet.Check(plates, inks.Names.Length);
        (Plates, Inks, Paper, Options) = ([.. plates], inks, paper, options ?? new());
        var plate = plates[0];
        Grid = new(plate, Options);
        Shifts = PlateSet.ShiftsInPixels(plates, Options.Shifts);
        Spread = PlanSpread(plate, Options.InkSpread, Math.Min(3, StateBits / plates.Count));
        Tables = new(new(inks, default), Spread, paper, plate.HorizontalResolution);
        Pyramid = SpreadPyramid.Fit(paper, plate, Grid.IsAveraged);
        Notices = [.. plates.SelectMany(each => each.Notices).Distinct(), .. inks.Notices, .. Grid.Notices, .. Doubts(plate)];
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

    /// <summary>The warnings among <see cref="Notices"/>, a sentence each.</summary>
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);

    internal ImmutableArray<Plate> Plates { get; }

    internal ProofGrid Grid { get; }

    internal PixelShift[] Shifts { get; }

    internal InkSpread Spread { get; }

    internal StateTables Tables { get; }

    internal SpreadPyramid Pyramid { get; }

    /// <summary>Reads the plates once from top to bottom, on all cores, in memory that grows with their width alone.</summary>
    /// <param name="takeRow">Given each row in turn, from the top, with <see cref="ProofInks.Channels"/> values a pixel. It may be called on any thread.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DotGainException">A plate is damaged.</exception>
    public ProofResult Render(Action<ReadOnlySpan<float>>? takeRow = null, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        Render(RowKernels.Best, Environment.ProcessorCount, takeRow, progress, cancellation);

    internal ProofResult Render(RowKernels kernels, int threads, Action<ReadOnlySpan<float>>? takeRow, IProgress<double>? progress, CancellationToken cancellation)
    {
        using var pipeline = new Pipeline(this, kernels, threads, takeRow);
        return pipeline.Run(progress, cancellation);
    }

    private static InkSpread PlanSpread(Plate plate, Length spread, int mostBits)
    {
        var (across, down) = (spread.Millimetres * plate.HorizontalResolution.PerMillimetre, spread.Millimetres * plate.VerticalResolution.PerMillimetre);
        return Math.Abs(across) <= InkSpread.Widest && Math.Abs(down) <= InkSpread.Widest
            ? new(Math.Round(across, 3), Math.Round(down, 3), mostBits)
            : throw DotGainException.Of("spread-range", Invariant(
                $"The ink cannot spread by {spread}: the most is {InkSpread.Widest} plate pixels. A bare length is in mm; for micrometres write 5um."))
                .About("spread");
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

        if (Pyramid.Misfit > DoubtfulShare && !Pyramid.IsQuick)
        {
            Warn("mtf-misfit", Invariant($"On these plates' grid the paper's MTF is matched only to {Pyramid.Misfit:0.00} at its worst frequency."));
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
