using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Formats.Tables;
using DotGain.Separation;

namespace DotGain.Formats.Icc;

/// <summary>Separates pictures by a printer's ICC profile, with the ink limit and the black that its maker chose.</summary>
public static class IccSeparation
{
    /// <summary>The profile's own table for an intent; null if the file is no profile, or has no table from CIELAB to inks.</summary>
    /// <exception cref="DotGainException">
    /// The file is unreadable or damaged, or is the profile of something other than a printer.
    /// </exception>
    public static PictureSeparation? Read(string path, RenderingIntent intent = RenderingIntent.Perceptual)
    {
        var bytes = InputBytes.Read(path);
        if (!ProfileTarget.Recognises(bytes))
        {
            return null;
        }

        var profile = new IccReader(bytes, path);
        IccPrinterModel.CheckIsPrinter(profile);
        if (profile.ConnectionSpace != "Lab " || !IccPrinterModel.HasTable(profile) || !profile.Has("B2A0") || !profile.Has("B2A1"))
        {
            return null;
        }

        var model = IccPrinterModel.Read(profile);
        Func<Lab, double[]> Table(string tag)
        {
            var pipeline = new IccPipeline(profile.Tag(tag)!.Value, 3, model.Device.Count);
            return colour => Array.ConvertAll(pipeline.DeviceFor(colour), signal => model.CountsLight ? 1 - signal : signal);
        }

        Lab Printed(double[] inks) => model.PredictXyz(inks).ToLab(model.Paper);
        var (perceptual, isPerceptual) = (Table("B2A0"), intent == RenderingIntent.Perceptual);

        // As colour engines do, the press's black is taken to be what the perceptual table makes of black.
        var black = !isPerceptual ? Printed(perceptual(default)).ToXyz(new(1, 1, 1)).Y
            : profile.UInt8(8) >= 4 ? IntentTables.ReferenceMediumBlack
            : 0;
        var text = $"The inks come from the table in {Path.GetFileName(path)}, with its own ink limit and black. "
            + "To solve a new table, give an ink limit or a black rule.";
        return new(model.Device, intent, isPerceptual ? perceptual : Table("B2A1"), model.Paper, black)
        {
            Printed = Printed,
            Profile = [.. bytes],
            Notices = [Notice.Assumption("profile-own-table", text).About("ink-limit").About("black")],
        };
    }
}
