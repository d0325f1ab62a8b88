using DotGain.Formats.Tables;
using UglyToad.PdfPig.Tokens;

namespace DotGain.Formats.Plates.Pdf;

/// <summary>Why a layer does not print.</summary>
internal enum LayerAbsence
{
    Hidden,
    ProcessingStep,
    Skipped,
}

/// <summary>A layer that is left out.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Reason">Why.</param>
/// <param name="Step">For a processing step, its group and type, such as Structural and Cutting.</param>
internal sealed record AbsentLayer(string Name, LayerAbsence Reason, ImmutableArray<string> Step);

/// <summary>Decides which of a PDF's optional content prints. ISO 32000-1, 8.11; processing steps are those of ISO 19593-1.</summary>
internal sealed class PdfLayers(PdfObjects pdf, SkippedNames skip)
{
    private readonly IToken? settings = pdf.At(pdf.Catalog, "OCProperties", "D");
    private readonly Dictionary<IToken, bool> known = [];

    /// <summary>Those of the layers asked about that do not print.</summary>
    public List<AbsentLayer> Absent { get; } = [];

    /// <summary>Whether content prints that belongs to a group, or to a membership of several.</summary>
    public bool Prints(IToken owner)
    {
        if (pdf.Text(pdf.At(owner, "Type")) != "OCMD")
        {
            return IsOn(owner);
        }

        if (pdf.Resolved(pdf.At(owner, "VE")) is ArrayToken expression)
        {
            return Holds(expression, 0);
        }

        bool[] states = [.. pdf.Items(pdf.At(owner, "OCGs")).Where(group => pdf.Dictionary(group) is not null).Select(IsOn)];
        return states.Length == 0 || pdf.Text(pdf.At(owner, "P")) switch
        {
            "AllOn" => !states.Contains(false),
            "AnyOff" => states.Contains(false),
            "AllOff" => !states.Contains(true),
            _ => states.Contains(true),
        };
    }

    private bool Holds(IToken expression, int depth)
    {
        if (pdf.Resolved(expression) is not ArrayToken { Length: > 0 } terms)
        {
            return IsOn(expression);
        }

        if (!known.TryGetValue(expression, out var holds))
        {
            bool[] states = depth < PdfObjects.Deepest ? [.. terms.Data.Skip(1).Select(term => Holds(term, depth + 1))] : [];
            known[expression] = holds = pdf.Text(terms[0]) switch
            {
                "Not" => !states.Contains(true),
                "Or" => states.Contains(true),
                _ => !states.Contains(false),
            };
        }

        return holds;
    }

    private bool IsOn(IToken group)
    {
        if (!known.TryGetValue(group, out var isOn))
        {
            var name = CellText.OneLine(pdf.Text(pdf.At(group, "Name")) ?? "");
            ImmutableArray<string> step =
            [
                .. ((string[])["GTS_ProcStepsGroup", "GTS_ProcStepsType"]).Select(key => pdf.Text(pdf.At(group, "GTS_Metadata", key)))
                    .OfType<string>().Select(CellText.OneLine),
            ];
            LayerAbsence? reason = !step.IsEmpty ? LayerAbsence.ProcessingStep
                : skip.Holds(name) ? LayerAbsence.Skipped
                : IsShownInPrint(group) ? null : LayerAbsence.Hidden;
            if (reason is { } why)
            {
                Absent.Add(new(name, why, step));
            }

            known[group] = isOn = reason is null;
        }

        return isOn;
    }

    /// <summary>A layer that is marked as not for print never prints. One that is hidden on screen prints only if the document asks.</summary>
    private bool IsShownInPrint(IToken group)
    {
        bool Lists(IToken? owner, string key) => pdf.Items(pdf.At(owner, key)).Contains(group);
        return pdf.Text(pdf.At(group, "Usage", "Print", "PrintState")) switch
        {
            "OFF" => false,
            "ON" when pdf.Items(pdf.At(settings, "AS")).Any(rule => pdf.Text(pdf.At(rule, "Event")) == "Print" && Lists(rule, "OCGs")) => true,
            _ => !Lists(settings, "OFF") && (Lists(settings, "ON") || pdf.Text(pdf.At(settings, "BaseState")) != "OFF"),
        };
    }
}
