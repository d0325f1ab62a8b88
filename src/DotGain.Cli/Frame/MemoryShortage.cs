using System.CommandLine;

namespace DotGain.Cli.Frame;

/// <summary>Says what would need less, when a job within the limits is still too large for the machine.</summary>
internal static class MemoryShortage
{
    public static Notice Of(Command command)
    {
        var (advice, settings) = command.Name switch
        {
            "proof" => ("Proof a part of the page, or at a lower resolution", new[] { "region", "dpi" }),
            "screen" or "chart" => ("Use a lower resolution, or a smaller page", ["dpi"]),
            "dots" or "edge" or "spot" or "lines" or "formation" => ("Crop the pictures, or give fewer at a time", ["region"]),
            "scan" => ("Crop the scan to the chart, or scan at a lower resolution", ["region"]),
            "fit" => ("Fit fewer patches, Lab in place of spectra, or a classic kind of model", ["kind"]),
            "icc" => ("Make the profile's tables smaller", ["grid"]),
            _ => ("Give a smaller file, or fewer files at a time", []),
        };
        var notice = new Notice("out-of-memory", NoticeLevel.Error, $"There is not enough memory for this job. Close other programs. {advice}.");
        return settings.Aggregate(notice, (said, setting) => said.About(setting));
    }
}
