using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Tone;

namespace DotGain.Pressroom;

/// <summary>
/// What an aim asks of one press: which inks answer to which, the readings that both are compared on, and the tone and colour of each patch.
/// A check judges the differences from it, and curves minimise them.
/// </summary>
internal sealed record AimComparison
{
    public const string ToneValue = "tone value";

    private readonly Lazy<RampSet> referenceRamps;
    private readonly Lazy<PressColours?> referenceColours;

    // Whether both take RGB, or both inks. If not, only an RGB printer's grey can pair.
    private readonly bool isDrivenAlike;

    /// <param name="aim">The aim.</param>
    /// <param name="print">The press's patches, or those of any sheet of its run.</param>
    /// <param name="asked">What the user would have tone values computed from.</param>
    /// <param name="cancellation">Stops the fit of a model, if the reference needs one.</param>
    public AimComparison(PressAim aim, MeasurementSet print, RampOptions asked, CancellationToken cancellation)
    {
        var theirs = aim.Reference?.Patches;
        Aim = aim;
        Inks = InkPairing.Of(print.Device, theirs?.Device ?? print.Device);
        isDrivenAlike = print.Device.IsRgb == theirs?.Device.IsRgb;
        Condition = theirs is { IsTiedToCondition: true } ? theirs.Condition : asked.Condition;
        IsSctv = aim.IsSctv || (theirs is not null && print.ToneValuesAreSctv);
        (Basis, BasisNotices) = theirs is null ? (asked, []) : SharedBasis(print, theirs, asked);
        referenceRamps = new(() => RampSet.Of(theirs!, new()
        {
            Condition = Condition,
            Status = theirs!.HasSpectra ? Basis.Status : null,
            Reading = (Basis.Status is not null || Basis.Reading == ToneReading.Density) && theirs.HasDensity ? ToneReading.Density : null,
        }));
        referenceColours = new(() => theirs is { HasColour: true } ? new(aim.Reference!, Condition, cancellation) : null);
    }

    public PressAim Aim { get; }

    /// <summary>The press's channels with the reference's.</summary>
    public InkPairing Inks { get; }

    /// <summary>The light for colours. A reference without spectra has them for one only.</summary>
    public ViewingCondition Condition { get; }

    /// <summary>What the press's tone values are computed from: readings that the reference has too, where there are any.</summary>
    public RampOptions Basis { get; }

    /// <summary>Why that is not what was asked for.</summary>
    public ImmutableArray<Notice> BasisNotices { get; }

    public bool IsSctv { get; }

    /// <summary>The name of the scale that tints are compared on.</summary>
    public string Scale => IsSctv ? "SCTV" : Aim.Kind == AimKind.LinearLightness ? "share of the L* range" : ToneValue;

    /// <exception cref="DotGainException">The reference has none.</exception>
    public RampSet ReferenceRamps => referenceRamps.Value;

    /// <summary>Null unless the aim is a reference with colours.</summary>
    public PressColours? Reference => referenceColours.Value;

    /// <summary>The reference's colours that the press can print, by the press's own channels. Repeats are kept apart.</summary>
    public IEnumerable<PressColour> Patches =>
        from colour in Reference?.Readings ?? []
        let ours = Inks.ToOurs(colour.Device)
        where ours is not null && !Inks.IsEmpty
        select (Aim.AdaptsToPaper ? OnOwnPaper(colour) : colour) with { Device = ours };

    /// <summary>What adapting the aim to the press's paper assumes; none if it is not adapted.</summary>
    public IEnumerable<Notice> PaperNotices => Aim.AdaptsToPaper && Adaptation is not null ? [Adaptation.Notice] : [];

    private PaperAdaptation? Adaptation { get; init; }

    /// <summary>A notice about the aim's file. The user's settings are for the press, so it names none.</summary>
    public static Notice OfAim(Notice notice) => new Notice(notice.Code, notice.Level, notice.Text).For("In the aim");

    /// <summary>The same, once the colour of the press's paper is known.</summary>
    /// <exception cref="DotGainException">The aim is to be adapted, and one of the papers was not measured.</exception>
    public AimComparison WithPaper(Lab? paper) => (Reference?.Paper, paper) is ({ } theirs, { } ours)
        ? this with { Adaptation = new(theirs.Lab, Reference!.Known.Select(colour => colour.Lab), ours, Condition) }
        : !Aim.AdaptsToPaper ? this
        : throw DotGainException.Of(
            paper is null ? "no-paper-colour" : "reference-lacks-paper",
            "To adapt the aim, both files need the colour of their bare paper. Measure it, or leave the aim as it is.").About("adapt-paper");

    /// <summary>The reference's ramp for one of the press's; null if it has none. A typed table of gain that names no ink serves all.</summary>
    public Ramp? Counterpart(Ramp ramp, ImmutableArray<Ramp> ours)
    {
        var theirs = ReferenceRamps.Ramps;
        var place = InkPairing.Of(ours.Select(each => each.Ink), theirs.Select(each => each.Ink))[ours.IndexOf(ramp)];
        return theirs is [{ HasReflectances: false } table] && table.Ink == Ink.Unnamed ? table
            : place >= 0 && (isDrivenAlike || ramp.Channel is null || theirs[place].Channel is null) ? theirs[place]
            : null;
    }

    /// <summary>The colour asked of some device values; null if the reference lacks one of the inks, or both the patch and a model.</summary>
    /// <param name="device">One fraction for each of the press's channels.</param>
    /// <param name="followsPaper">Whether to move it to the press's paper even if the aim is not adapted, as greys are.</param>
    public PressColour? At(double[] device, bool followsPaper = false) => Inks.ToTheirs(device) is { } theirs && Reference?.At(theirs) is { } colour
        ? followsPaper || Aim.AdaptsToPaper ? OnOwnPaper(colour) : colour
        : null;

    /// <summary>What must be said of the reference's file, and of the conditions under which the two were measured.</summary>
    public IEnumerable<Notice> ReferenceNotices(string print, MeasurementMode? mode) => Aim.Reference is not { } reference ? [] :
    [
        .. reference.Notices.Select(OfAim),
        .. MeasurementModes.Mismatch(print, mode, Aim.Name, reference.Mode) is { } mismatch ? [mismatch] : Array.Empty<Notice>(),
    ];

    private (RampOptions, ImmutableArray<Notice>) SharedBasis(MeasurementSet ours, MeasurementSet theirs, RampOptions asked)
    {
        var wantsDensities = asked.Status is not null || asked.Reading == ToneReading.Density;
        var givesDensities = theirs.HasDensity || (asked.Status is not null && theirs.HasSpectra);
        if (wantsDensities && !givesDensities && ours.HasColour && theirs.HasColour)
        {
            var notice = Notice.Warning("compared-by-colour", $"{Aim.Name} gives no densities, so the tone values of both come from their colours.");
            return (asked with { Status = null, Reading = ToneReading.Colour }, [notice.About(asked.Status is null ? "basis" : "status")]);
        }

        var sharesOnlyDensity = !IsSctv && ours.HasDensity && theirs.HasDensity && !(ours.HasColour && theirs.HasColour);
        return (sharesOnlyDensity && asked is { Status: null, Reading: null } ? asked with { Reading = ToneReading.Density } : asked, []);
    }

    private PressColour OnOwnPaper(PressColour colour) => colour with { Lab = Adaptation?.Apply(colour.Lab) ?? colour.Lab };
}
