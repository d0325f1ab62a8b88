using DotGain.Cli.Frame;
using DotGain.Formats.Proofs;

namespace DotGain.Cli.Workbench;

/// <summary>Proofs the part of a page that the user has zoomed in on, as finely as it is shown.</summary>
/// <remarks>The whole proof's plates and press are used again, so that a detail neither fits the press nor rips the document a second time.</remarks>
internal sealed class ProofDetails(Workspace workspace)
{
    /// <summary>A PNG.</summary>
    /// <param name="job">The whole proof.</param>
    /// <param name="region">Left, top, width and height, in mm.</param>
    /// <param name="dpi">The picture's resolution.</param>
    /// <param name="cancellation">Set when the view has moved on.</param>
    public byte[] Of(Job job, string region, string dpi, CancellationToken cancellation) => workspace.InScratch(folder =>
    {
        if (job.Proof is not { } whole || job.PathOf(PlateFlows.ProofName) is null)
        {
            throw DotGainException.Of("no-such-task", "Only a finished proof has details.");
        }

        if (Options.ProofingOptions.RegionOf(region) is not { } part || Quantity.Resolution.Parse(dpi) is not { } resolution)
        {
            throw DotGainException.Of("bad-value", "A detail needs a region and a resolution.");
        }

        var path = Path.Combine(folder, PlateFlows.ProofName);
        lock (whole)
        {
            ProofFile.Write(path, whole.Detail(part, resolution), cancellation: cancellation);
        }

        return File.ReadAllBytes(path);
    });
}
