using DotGain.Imaging;

namespace DotGain.Microscopy.Finding;

/// <summary>What the spectrum of one channel says, at one scale.</summary>
internal sealed class ChannelView
{
    /// <summary>Drops on a printer's grid differ from their neighbour more often than this. In an overprint, the other inks blur the test.</summary>
    private const double MostUnlike = 0.15, MostUnlikeInOverprint = 0.45;

    /// <summary>A period of fewer cycles of the highest frequency than this, which is 16 pixels, is better seen at full size.</summary>
    private const double FineCycles = 8;

    /// <summary>A part's screen counts if it has the first share of the whole's modulation; or, if the whole shows none, the second of its contrast.</summary>
    private const double NearlyAsStrong = 0.7, PlainScreen = 0.2;

    /// <param name="plane">A part of the channel.</param>
    /// <param name="bin">How many of the image's pixels make the side of one of the plane's.</param>
    public ChannelView(ImagePlane plane, int bin)
    {
        Spectrum = new(plane, bin);
        var lattices = Spectrum.Mean > 0 ? LatticeFinder.Find(Spectrum, plane, bin) : [];
        var unlike = lattices.Count == 0 ? 0 : LatticeSites.UnlikeShare(lattices[0].Binned(bin), plane);
        ScreensInOverprint = unlike > MostUnlikeInOverprint ? [] : lattices;
        Screens = lattices.Count == 1 && unlike > MostUnlike ? [] : ScreensInOverprint;
        Contrast = Spectrum.Mean > 0 ? Math.Sqrt(Spectrum.Variance) / Spectrum.Mean : 0;
        Period = Screen?.Pitch ?? Spectrum.DominantPeriod;
    }

    public PowerSpectrum Spectrum { get; }

    /// <summary>The AM screens, strongest first.</summary>
    public List<Lattice> Screens { get; }

    /// <summary>The same, given that another channel shows a screen.</summary>
    public List<Lattice> ScreensInOverprint { get; }

    public Lattice? Screen => Screens.FirstOrDefault();

    /// <summary>The standard deviation over the mean.</summary>
    public double Contrast { get; }

    /// <summary>The pitch of the screen, or else the usual spacing of whatever there is, in pixels of the image.</summary>
    public double Period { get; }

    /// <summary>Whether this view of a part is to be believed over a shrunken one of the whole, where a fine screen is faint and aliased.</summary>
    public bool IsBetterThan(ChannelView whole) => (Screen, whole.Screen) switch
    {
        ({ } fine, { } coarse) => fine.Modulation > NearlyAsStrong * coarse.Modulation && fine.Pitch * whole.Spectrum.Nyquist < FineCycles,
        (not null, null) => Screen.Modulation > PlainScreen * whole.Contrast,
        (null, not null) => false,
        _ => whole.Period * whole.Spectrum.Nyquist < FineCycles,
    };
}
