namespace DotGain.Proofing.Bands;

/// <summary>The proof's pixels along one axis, as stretches of plate pixels. The last one takes what is left over.</summary>
/// <param name="Start">The first plate pixel that is shown.</param>
/// <param name="End">The plate pixel after the last.</param>
/// <param name="Step">Plate pixels to a proof pixel.</param>
internal sealed record ProofAxis(int Start, int End, double Step)
{
    public int Count { get; } = (int)Math.Clamp(Math.Round((End - Start) / Step, MidpointRounding.AwayFromZero), 1, int.MaxValue);

    public int Length => End - Start;

    /// <summary>Where a proof pixel begins, in plate pixels.</summary>
    public double Edge(int index) => index < Count ? Start + (index * Step) : End;

    /// <summary>The proof pixel in which a plate pixel begins.</summary>
    public int First(int platePixel) => Math.Min((int)(((platePixel - Start) / Step) + 1e-7), Count - 1);

    /// <summary>The proof pixel in which a plate pixel ends.</summary>
    public int Last(int platePixel) => Math.Clamp((int)Math.Ceiling(((platePixel + 1 - Start) / Step) - 1e-7) - 1, First(platePixel), Count - 1);

    /// <summary>A plate pixel's share of a proof pixel.</summary>
    public float Share(int index, int platePixel) =>
        (float)(Math.Max(Math.Min(Edge(index + 1), platePixel + 1) - Math.Max(Edge(index), platePixel), 0) / (Edge(index + 1) - Edge(index)));

    /// <summary>The same pixels, counted from another origin.</summary>
    public ProofAxis From(int origin) => new(Start - origin, End - origin, Step);
}

/// <summary>Where the proof's pixels lie on the plates.</summary>
internal sealed class ProofGrid
{
    private const double UsualDpi = 300;

    /// <summary>Bands of the proof are held in memory, so a plate row may make only so many of its pixels.</summary>
    private const double MostPixelsForPlateRow = 1 << 20;

    private readonly List<Notice> notices = [];

    public ProofGrid(Plate plate, ProofOptions options)
    {
        var (across, down) = (plate.HorizontalResolution.PerMillimetre, plate.VerticalResolution.PerMillimetre);
        var own = Frequency.FromPerMillimetre(Math.Max(across, down));
        Resolution = options.Resolution ?? (options.Region is not null || own.PerInch < UsualDpi ? own : Frequency.FromPerInch(UsualDpi));
        if (Resolution.PerInch is not (>= 0.01 and <= 1e6))
        {
            throw DotGainException.Of("proof-resolution", Invariant($"A proof cannot have {Resolution.PerInch:G6} dpi. Give a resolution such as 300."))
                .About("out-dpi");
        }

        var page = new PageRegion(Length.Zero, Length.Zero, Length.FromMillimetres(plate.Width / across), Length.FromMillimetres(plate.Height / down));
        var asked = options.Region ?? page;
        Columns = Axis(asked.Left, asked.Width, across, plate.Width) ?? throw Outside(page);
        Rows = Axis(asked.Top, asked.Height, down, plate.Height) ?? throw Outside(page);
        Region = new(
            Length.FromMillimetres(Columns.Start / across),
            Length.FromMillimetres(Rows.Start / down),
            Length.FromMillimetres(Columns.Length / across),
            Length.FromMillimetres(Rows.Length / down));
        if (Math.Abs(asked.Width.Millimetres - Region.Width.Millimetres) * across > 1 || Math.Abs(asked.Height.Millimetres - Region.Height.Millimetres) * down > 1)
        {
            var remark = $"The region passes the edge of the page, and is cut to {Region.Width} × {Region.Height}.";
            notices.Add(Notice.Warning("region-cut", remark).About("region"));
        }

        if (Columns.Count / Math.Min(Rows.Step, 1) > MostPixelsForPlateRow)
        {
            var problem = Invariant($"A proof of {Columns.Count} × {Rows.Count} pixels is too large a magnification. ")
                + "Lower its resolution, or show a smaller part.";
            throw DotGainException.Of("proof-too-large", problem).About("out-dpi").About("region");
        }
    }

    public Frequency Resolution { get; }

    public PageRegion Region { get; }

    public ProofAxis Columns { get; }

    public ProofAxis Rows { get; }

    public IReadOnlyList<Notice> Notices => notices;

    /// <summary>Whether each of the proof's pixels is the mean of at least 4 × 4 of the plates'.</summary>
    public bool IsAveraged => Columns.Step >= 4 && Rows.Step >= 4;

    private static DotGainException Outside(PageRegion page) => DotGainException.Of(
        "region-outside",
        $"The region holds no pixel of the page, which is {page.Width} × {page.Height}. Give its left, top, width and height, from the top left corner.")
        .About("region");

    /// <summary>A step that misses a whole number only by the rounding of a file's resolution is made whole, so that it brings no moiré of its own.</summary>
    private ProofAxis? Axis(Length from, Length size, double pixelsPerMillimetre, int pixels)
    {
        var first = Math.Round(from.Millimetres * pixelsPerMillimetre);
        var (start, end) = (Math.Max(first, 0), Math.Min(first + Math.Round(size.Millimetres * pixelsPerMillimetre), pixels));
        var step = pixelsPerMillimetre / Resolution.PerMillimetre;
        return start < end ? new((int)start, (int)end, Math.Abs(step - Math.Round(step)) < 2e-4 * step ? Math.Round(step) : step) : null;
    }
}
