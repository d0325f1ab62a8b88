using DotGain.Optics;
using DotGain.Paper;

namespace DotGain.Tone;

/// <summary>The a priori model of a line screen, from the paper's MTF and the softness of the lines' edges. Arney1996b, eqs. 11 to 16.</summary>
public sealed class LineScreenModel : IMicrostructureModel
{
    private readonly InkBands ink;
    private readonly LineSeries paperAndEdge;
    private readonly LineSeries? edgeAlone;

    /// <summary>Sets up the model.</summary>
    /// <param name="print">The paper and the solid.</param>
    /// <param name="ruling">The lines' frequency.</param>
    /// <param name="paper">The paper's MTF.</param>
    /// <param name="edgeK">The k of the lines' edges (eq. 18); zero for sharp lines.</param>
    public LineScreenModel(InkOnPaper print, Frequency ruling, Mtf paper, Length edgeK = default)
        : this(ruling, paper, edgeK, new InkBands(print))
    {
    }

    internal LineScreenModel(Frequency ruling, Mtf paper, Length edgeK, InkBands ink)
    {
        var edge = new PowerLawMtf(edgeK);
        this.ink = ink;
        edgeAlone = edgeK == Length.Zero ? null : new LineSeries(ruling, edge);
        paperAndEdge = edgeAlone is null ? new LineSeries(ruling, paper) : new LineSeries(ruling, paper, edge);
    }

    /// <summary>The expanded Murray–Davies w that matches this screen at half coverage. Arney1996b, eq. 22.</summary>
    public double W => Math.Abs(Math.Log2(paperAndEdge.Retained(0.5)));

    /// <summary>The matching v. Arney1996b, eq. 23.</summary>
    public double V => Math.Abs(Math.Log2(edgeAlone?.Retained(0.5) ?? 1));

    /// <inheritdoc/>
    public double Reflectance(double area) => Tint(area).Mean;

    /// <inheritdoc/>
    public TintReflectance Tint(double area) => ink.Tint(new(area, paperAndEdge.Mixing(area), edgeAlone?.Mixing(area) ?? 0));
}
