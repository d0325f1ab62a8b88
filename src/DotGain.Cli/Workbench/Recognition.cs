using DotGain.Formats;
using DotGain.Formats.Curves;
using DotGain.Formats.Images;
using DotGain.Formats.Measurements;
using DotGain.Formats.Papers;
using DotGain.Formats.Plates;
using DotGain.Formats.Pressroom;
using DotGain.Formats.Printers;
using DotGain.Formats.Scans;
using DotGain.Measurements;

namespace DotGain.Cli.Workbench;

/// <summary>What a file is, and what its user most likely wants done with it. The page lets them choose otherwise.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Flow">The job to start; null if the file only serves others, or could be for several.</param>
/// <param name="Remark">What to tell a user who drops it alone, if no job starts.</param>
internal sealed record Recognition(UploadKind Kind, Flow? Flow, Notice? Remark = null)
{
    // A control strip has a few overprints too, but too few for a model.
    private const int LeastOverprints = 12;

    /// <summary>For measurements, how many patches and inks they have: sheets of one run agree in both.</summary>
    public (int Patches, int Inks)? Size { get; init; }

    /// <summary>Whether measurements could be a scanner's table, which has the very columns of an RGB or grey printer's chart.</summary>
    public bool CouldCalibrate { get; init; }

    public static Recognition Of(string path)
    {
        var name = Path.GetFileName(path);
        var kind = FileKind.Of(path);
        return PlateFile.IsPlate(path) ? new(UploadKind.Plate, PlateFlows.Plates)
            : ImageReader.IsImage(path) ? OfImage(path, name)
            : kind == FileKind.Pdf || (kind == FileKind.PostScript && !Reads(() => CurveFile.Read(path))) ? new(UploadKind.Document, PlateFlows.Plates)
            : kind == FileKind.SavedPaper ? new(UploadKind.Paper, null)
            : kind == FileKind.SavedOptics ? new(UploadKind.Optics, TheoryFlows.Forecast)
            : kind == FileKind.SavedModel ? new(UploadKind.Model, ColourFlows.Profile)
            : kind == FileKind.IccProfile && Reads(() => PressFile.Read(path)) ? new(UploadKind.Profile, PressroomFlows.Ramp)
            : OfTable(path, name);
    }

    private static Recognition Waits(UploadKind kind, string code, string text) => new(kind, null, Notice.Note(code, text));

    private static Recognition OfImage(string path, string name)
    {
        if (ScanFile.ShowsChart(path))
        {
            return new(UploadKind.Image, PressroomFlows.Scan);
        }

        using (var separated = Attempt(() => ContoneFile.Open(path)))
        {
            if (separated?.Inks.Length > 1)
            {
                return new(UploadKind.Image, PlateFlows.Picture);
            }
        }

        // The command will meet the same fault, and the page shows its message.
        if (Attempt(() => ImageReader.Read(path)) is not { } image)
        {
            return new(UploadKind.Image, PaperFlows.Dots);
        }

        var traits = new PictureTraits(image.Channel());
        return traits switch
        {
            { IsTiny: false, IsSpot: true } => new(UploadKind.Image, PaperFlows.Spot),
            { IsTiny: false, IsEven: true } => Waits(
                UploadKind.Image,
                "even-picture",
                $"{name} shows no dots or edge. If it is a white or solid frame, drop it with its micrographs. If it is a sheet on a light table, choose that under Show."),
            { IsTiny: false, IsEdge: true } => new(UploadKind.Image, PaperFlows.Edge),
            { IsTiny: false, IsTint: true } => new(UploadKind.Image, PaperFlows.Dots),
            _ => Waits(
                UploadKind.Image,
                "other-picture",
                $"{name} does not look like a flat tint, an edge or a spot of light. Under Show, say whether to halftone it, read it as a scanned chart, or measure a part of it."),
        };
    }

    private static Recognition OfTable(string path, string name)
    {
        var set = Attempt(() => MeasurementFile.Read(path));
        var isLadder = set is not null && set.Patches.Select(patch => patch.Screen).OfType<PatchScreen>().Distinct().Skip(1).Any()
            && !set.Patches.Any(HasParts);
        if (!isLadder && TableLayouts.IsLineTable(path) && Reads(() => LineTableFile.Read(path)))
        {
            return new(UploadKind.LineTable, PaperFlows.Lines);
        }

        var isCurves = set is { HasOnlyToneValues: true } && TableLayouts.IsHeadedAsCurves(path) && Reads(() => CurveFile.Read(path));
        if (set is not null && (set.HasColour || set.HasDensity || set.Patches.Any(HasParts)) && !isCurves)
        {
            return new(UploadKind.Measurements, isLadder ? PressroomFlows.Ladder : IsChart(set) ? ColourFlows.Chart : PressroomFlows.Ramp)
            {
                Size = (set.Patches.Length, set.Device.Count),
                CouldCalibrate = set.Device.Count <= 3 && Reads(() => ScannerTable.Read(path)),
            };
        }

        // What none of these can read goes to the first command, whose message comes with the settings that may settle it.
        return Reads(() => CurveFile.Read(path))
                ? Waits(
                    UploadKind.Curves,
                    "only-curves",
                    $"{name} holds correction curves. Drop it with the readings of a chart that was printed through them."
                    + (isCurves ? " If it holds measured tone values instead, head its first column Tint." : ""))
            : set is { Device.Count: > 0 }
                ? Waits(UploadKind.Chart, "only-chart", $"{name} lists a chart's patches, with no readings. Drop it with a scan of the printed chart, or with its readings.")
            : Reads(() => LimitsFile.Read(path))
                ? Waits(UploadKind.Limits, "only-limits", $"{name} holds limits. Drop it with the sheets to check.")
            : Reads(() => ScannerTable.Read(path))
                ? Waits(UploadKind.ScannerTable, "only-scanner", $"{name} sets a scanner's values beside known ones. Drop it with a scan.")
            : new(UploadKind.Measurements, PressroomFlows.Ramp);
    }

    private static bool HasParts(Patch patch) => patch is not { InkReflectance: null, PaperReflectance: null };

    private static bool IsChart(MeasurementSet set) =>
        set.Patches.Count(patch => patch.Device.Count(amount => amount > 0) > 1 && !(set.Device.IsRgb && patch.Device.Distinct().Count() == 1)) >= LeastOverprints;

    private static bool Reads(Func<object> read) => Attempt(read) is not null;

    private static T? Attempt<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (DotGainException)
        {
            return null;
        }
    }
}
