using DotGain.Colorimetry;
using DotGain.Formats.Icc;
using DotGain.Formats.Plates.Pdf;
using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Separation;

namespace DotGain.Formats.Plates.Ripping;

/// <summary>Chooses the profile that a page's RGB and Lab are separated through: its output intent, else the press, else Ghostscript's own.</summary>
internal sealed class RipColours
{
    private const string ProfileName = "output.icc";

    /// <summary>A mean ΔE00 that a good proof may be from its reference, and that two runs of one press stay within.</summary>
    private const double SamePress = 2.5;

    /// <summary>Nodes along each axis of the press's table. Twice as many take several times as long to solve.</summary>
    private const int Grid = 17;

    private readonly RipDocument document;
    private readonly RipFolder folder;
    private readonly List<Notice> notices = [];

    public RipColours(RipDocument document, RipFolder folder, Press? press, CancellationToken cancellation)
    {
        (this.document, this.folder) = (document, folder);
        var intent = document.Pdf?.Intent;
        if (intent is not null && ModelOf(intent) is { } intended)
        {
            Use(intent.Profile!);
            Glance = document.Glance(Arguments);
            Describe(intent, intended, press?.Source, ModelOf(press, cancellation));
            return;
        }

        if (intent is not null)
        {
            var remark = $"The output intent of {document.Source} is {intent.Name}, but it holds no CMYK profile that can be used. "
                + "So it is not known whether that is this press.";
            notices.Add(Notice.Warning("output-intent-unusable", remark).About("press"));
        }

        // A page that comes out alike through two profiles has nothing to separate, and the press's profile takes seconds to make.
        Glance = document.Glance(Arguments);
        if (Glance.IsSameAs(document.Glance(AlternateColours.Arguments)))
        {
            return;
        }

        var isOfPress = ModelOf(press, cancellation) is { } model && TryUse(model, cancellation);
        Glance = isOfPress ? document.Glance(Arguments) : Glance;
        notices.Add(isOfPress
            ? Notice.Assumption("separated-for-press", $"RGB and Lab are separated for {Path.GetFileName(press!.Source)}, with medium black and "
                + "at most 300% of ink. Your RIP may separate them otherwise.").About("press")
            : Notice.Warning("separated-by-ghostscript", "RGB and Lab are separated through Ghostscript's own profile, since there is no output "
                + "intent, and no CMYK press that a profile can be made of. Their colours may be far from your RIP's.").About("press"));
    }

    /// <summary>Plain CMYK is said to be in the same profile, and so passes unchanged.</summary>
    public ImmutableArray<string> Arguments { get; private set; } = [];

    /// <summary>The page through the profile that was chosen.</summary>
    public Glance Glance { get; }

    public IEnumerable<Notice> Notices => notices;

    /// <summary>Ghostscript would fall back on its own profile in silence.</summary>
    private static IccPrinterModel? ModelOf(OutputIntent intent)
    {
        try
        {
            return intent.Profile is { } bytes && new IccReader(bytes, intent.Name) is { DeviceSpace: "CMYK" } profile
                && (profile.Has("B2A0") || profile.Has("B2A1")) ? IccPrinterModel.Read(profile) : null;
        }
        catch (DotGainException)
        {
            return null;
        }
    }

    /// <summary>A file of solids alone is a press too, for a proof from physics, but supports no model.</summary>
    private static PrinterModel? ModelOf(Press? press, CancellationToken cancellation)
    {
        try
        {
            return press is not null && Ink.Process.All(ink => press.Device.IndexOf(ink) >= 0) ? press.Model(null, cancellation) : null;
        }
        catch (DotGainException)
        {
            return null;
        }
    }

    /// <summary>The mean ΔE00 over the solids and tints of a coarse grid, up to 300% of ink.</summary>
    private static double Distance(PrinterModel intended, PrinterModel press)
    {
        double[] levels = [0, 0.4, 1];
        var tints = from c in levels from m in levels from y in levels from k in levels where c + m + y + k <= 3 select new[] { c, m, y, k };
        return tints.Average(tint => ColourDifference.DeltaE00(intended.PredictLab(tint), press.PredictLab(tint)));
    }

    private void Use(byte[] profile)
    {
        File.WriteAllBytes(folder[ProfileName], profile);
        Arguments = [$"-sOutputICCProfile={ProfileName}", $"-sDefaultCMYKProfile={ProfileName}"];
    }

    private bool TryUse(PrinterModel model, CancellationToken cancellation)
    {
        try
        {
            using var bytes = new MemoryStream();
            var cmyk = model.Device == DeviceSpace.Cmyk ? model : new ProcessInks(model);
            IccWriter.Write(bytes, OutputProfile.Of(cmyk, new() { Grid = Grid }, null, cancellation), "Press");
            Use(bytes.ToArray());
            return true;
        }
        catch (DotGainException)
        {
            // Its colours rest on densities, or are not for D50.
            return false;
        }
    }

    private void Describe(OutputIntent intent, PrinterModel intended, string? press, PrinterModel? model)
    {
        var distance = model is null ? (double?)null : Distance(intended, new ProcessInks(model));
        var remark = $"The output intent of {document.Source} is {intent.Name}, and RGB, Lab and tagged grey are separated through its profile.";
        notices.Add(Notice.Assumption("output-intent", distance <= SamePress
            ? Invariant($"{remark} It is {distance:0.0} ΔE00 from {Path.GetFileName(press)} on average.")
            : remark));
        if (distance > SamePress)
        {
            var warning = Invariant($"{document.Source} was made for {intent.Name}, which is not this press: ")
                + Invariant($"the same inks differ by {distance:0.0} ΔE00 on average from {Path.GetFileName(press)}. ")
                + "The proof shows its plates on this press, unconverted.";
            notices.Add(Notice.Warning("output-intent-differs", warning).About("press"));
        }

        if (document.Pdf!.HasForeignCmyk)
        {
            var warning = $"Some CMYK in {document.Source} is tagged with another profile than its output intent, and is converted to that, "
                + "as PDF/X asks. Pure black may then print in four inks.";
            notices.Add(Notice.Warning("cmyk-converted", warning));
        }
    }

    /// <summary>A press with only its cyan, magenta, yellow and black, in that order.</summary>
    private sealed class ProcessInks(PrinterModel press) : PrinterModel(DeviceSpace.Cmyk, press.Condition)
    {
        private readonly int[] channels = [.. Ink.Process.Select(ink => press.Device.IndexOf(ink))];

        protected override Lab LabAt(ReadOnlySpan<double> device)
        {
            Span<double> all = stackalloc double[press.Device.Count];
            for (var ink = 0; ink < channels.Length; ink++)
            {
                all[channels[ink]] = device[ink];
            }

            return press.PredictLab(all);
        }
    }
}
