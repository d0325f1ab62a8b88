using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Paper;
using DotGain.Paper.Measuring;
using DotGain.Reports;

namespace DotGain.Cli.Commands.Paper;

internal sealed class PaperKmCommand : DotGainCommand
{
    private readonly Option<double?> scattering = Quantity.Number.Option("--scattering", "Kubelka–Munk's S, per mm.");
    private readonly Option<double?> absorption = Quantity.Number.Option("--absorption", "Kubelka–Munk's K, per mm.");
    private readonly Option<Length?> thickness = Quantity.Length.Option("--thickness", "One sheet's thickness, such as 0.1 (mm) or 100um.");
    private readonly Option<double?> overBlack = Quantity.Fraction.Option("--over-black", "One sheet's reflectance over black.");
    private readonly Option<double?> stack = Quantity.Fraction.Option("--stack", "The reflectance of a stack too thick to see through.");
    private readonly Option<double?> transmittance = Quantity.Fraction.Option("--transmittance", "One sheet's transmittance.");
    private readonly PaperOutput output = new();

    public PaperKmCommand()
        : base("km", "Estimate a paper's MTF from its reflectance, by Kubelka–Munk theory.",
            "dotgain paper km --thickness 100um --over-black 0.76 --stack 0.88 --out paper.json")
    {
        Array.ForEach<Option>([thickness, overBlack, stack, transmittance, scattering, absorption], Add);
        output.AddTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        var result = Measure(call);
        return output.Save(call, result.ToPaper, result.ToDocument());
    }

    private KubelkaMunkMeasurement Measure(Invocation call)
    {
        var hasReadings = call.Has(overBlack) || call.Has(stack) || call.Has(transmittance);
        return (call.Value(scattering), call.Value(absorption), call.Value(thickness)) switch
        {
            ({ } s, { } k, var sheet) when !hasReadings => new(new KubelkaMunk(s, k), sheet),
            (null, null, { } sheet) => new(new SheetReadings(sheet, call.Value(overBlack), call.Value(stack), call.Value(transmittance))),
            _ => throw DotGainException.Of(
                "km-inputs",
                "Give either the scattering and the absorption, or the thickness with two readings of the sheet.")
                .About("scattering").About("absorption").About("thickness").About("over-black").About("stack").About("transmittance"),
        };
    }
}
