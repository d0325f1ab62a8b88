using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Formats.Proofs;
using DotGain.Proofing;
using DotGain.Reports;

namespace DotGain.Cli.Commands;

internal sealed class ProofCommand : DotGainCommand
{
    private readonly Argument<string[]> files = new("PLATE")
    {
        Description = "One to eight 1-bit TIFF separations; or one PDF or PostScript file; or one picture, with --press or --ruling.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly ProofInkOptions inks = new();
    private readonly ProofingOptions proofing = new();
    private readonly OutputOption output = new("--out", "FILE.png|.tif", "The proof to write, in sRGB with its profile.");
    private readonly Option<bool> linear = new("--linear") { Description = "Write a TIFF of floats: reflectance for one plate, else XYZ." };
    private readonly PlateOptions plates = new();

    public ProofCommand()
        : base("proof", "Show how plates or a PDF will look on a press.", "dotgain proof job-C.tif job-M.tif job-Y.tif job-K.tif --press chart.txt --out proof.png")
    {
        Add(files);
        inks.AddTo(this);
        proofing.AddTo(this);
        Add(output);
        Add(linear);
        plates.AddTo(this);
        inks.AddRestTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        var path = call.Value(output);
        if (path is not null)
        {
            ProofFile.CheckName(path, call.Value(linear));
        }

        var press = inks.ReadPress(call);
        var job = plates.Open(call, call.Value(files), press, inks.PressPath(call));
        try
        {
            var proof = inks.Plan(call, press, job, matched => proofing.Read(call, matched));
            var outcome = Render(call, proof, job, press?.Notices ?? []);
            call.Terminal.KeepProof(proof, job);
            return outcome;
        }
        catch
        {
            job.Dispose();
            throw;
        }
    }

    private Outcome Render(Invocation call, PlateProof proof, ProofJob job, ImmutableArray<Notice> ofPress)
    {
        var path = call.Value(output);
        var result = call.WithProgress("Proofing", progress =>
            path is null ? proof.Render(null, progress, call.Cancellation) : ProofFile.Write(path, proof, call.Value(linear), progress, call.Cancellation));
        job.Keep?.Invoke();
        var document = result.ToDocument(string.Join(", ", call.Value(files).Select(Path.GetFileName)), job.KeptPaths, job.Skipped);
        var picture = Invariant($"{path}: {proof.Width} × {proof.Height} pixels at {proof.Resolution.PerInch:0.##} dpi");
        return new(document.With([.. job.Notices, .. ofPress]))
        {
            Written = [.. job.KeptPaths, path is null ? null : picture],
            NextStep = path is null ? "To see the proof, give --out proof.png." : null,
        };
    }
}
