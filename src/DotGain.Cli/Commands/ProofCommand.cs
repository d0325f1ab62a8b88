using System.CommandLine;
using System.Text.Json.Nodes;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Colorimetry;
using DotGain.Formats.Proofs;
using DotGain.Proofing;
using DotGain.Reports;

namespace DotGain.Cli.Commands;

internal sealed class ProofCommand : DotGainCommand
{
    private readonly Argument<string[]> files = new("PLATE")
    {
        Description = "One to eight 1-bit TIFF separations; or one PDF or PostScript file; or one grey or CMYK image, with --ruling.",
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
        using var job = plates.Open(call, call.Value(files), inks.HasPress(call));
        var proof = inks.Plan(call, press, job, matched => proofing.Read(call, matched));
        var result = call.WithProgress("Proofing", progress =>
            path is null ? proof.Render(null, progress, call.Cancellation) : ProofFile.Write(path, proof, call.Value(linear), progress, call.Cancellation));
        job.Keep?.Invoke();
        Notice[] notices = [.. job.Notices, .. result.Notices, .. press?.Notices ?? []];
        return new()
        {
            Notices = notices,
            Text = text =>
            {
                text.Table(ProofReport.Plates(result));
                text.Line(ProofReport.Conclusion(result));
                text.Notes(notices);
                if (!job.KeptPaths.IsEmpty)
                {
                    text.Line($"Wrote {string.Join(", ", job.KeptPaths)}.");
                }

                text.Line(path is null
                    ? "To see the proof, give --out proof.png."
                    : Invariant($"Wrote {path}: {proof.Width} × {proof.Height} pixels at {proof.Resolution.PerInch:0.##} dpi."));
            },
            Json = () => ToJson(result, job.KeptPaths),
            Report = () => ProofReport.Page(result, string.Join(", ", call.Value(files).Select(Path.GetFileName)), notices.Texts(NoticeLevel.Assumption)),
        };
    }

    private static JsonObject ToJson(ProofResult result, ImmutableArray<string> saved)
    {
        var proof = result.Proof;
        JsonArray? Colour(Lab lab) => proof.Inks.Channels == 1 ? null : new(lab.L, lab.A, lab.B);
        JsonObject Appearance(MeanAppearance mean) => proof.Inks.Channels == 1
            ? new() { ["reflectance"] = mean.Reflectance }
            : new() { ["reflectance"] = mean.Reflectance, ["lab"] = Colour(mean.Lab) };
        var (document, region) = (Appearance(result.Mean), proof.Region);
        document["withoutSpreading"] = Appearance(result.MeanWithoutSpreading);
        document["plates"] = Json.Array(result.Plates.Index(), each => new JsonObject
        {
            ["file"] = each.Item.Name,
            ["ink"] = each.Item.Ink,
            ["solid"] = Colour(each.Item.Solid),
            ["isSpot"] = each.Item.IsSpot,
            ["savedAs"] = saved.IsEmpty ? null : saved[each.Index],
            ["coverage"] = each.Item.Coverage,
            ["printedCoverage"] = each.Item.PrintedCoverage,
            ["spread"] = each.Item.Spread.Millimetres,
            ["shift"] = new JsonArray(each.Item.Shift.Right.Millimetres, each.Item.Shift.Down.Millimetres),
            ["screen"] = proof.Press?.Screens[each.Index] is { } screen
                ? new JsonObject { ["name"] = screen.Kind.Name, ["ruling"] = screen.Ruling.PerMillimetre, ["angle"] = screen.Angle }
                : null,
        });
        document["k"] = proof.Paper.K.Millimetres;
        document["press"] = proof.Press is { } press ? ToJson(press) : null;
        document["widthPixels"] = proof.Width;
        document["heightPixels"] = proof.Height;
        document["resolution"] = proof.Resolution.PerMillimetre;
        document["plateResolution"] = Math.Max(proof.Plates[0].HorizontalResolution.PerMillimetre, proof.Plates[0].VerticalResolution.PerMillimetre);
        document["region"] = new JsonArray(region.Left.Millimetres, region.Top.Millimetres, region.Width.Millimetres, region.Height.Millimetres);
        return document;
    }

    private static JsonObject ToJson(PressFit press) => new()
    {
        ["source"] = press.Source,
        ["kFitted"] = press.IsPaperFitted,
        ["physicsAlone"] = press.PhysicsAlone is { } error
            ? new JsonObject { ["count"] = error.Count, ["mean"] = error.Mean, ["p95"] = error.P95, ["max"] = error.Max }
            : null,
    };
}
