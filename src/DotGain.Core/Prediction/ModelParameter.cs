using DotGain.Tone;

namespace DotGain.Prediction;

/// <summary>One parameter of a tone model, with the range that a fit searches.</summary>
/// <param name="Key">Its name, as in <see cref="FittedParameter.Key"/>.</param>
/// <param name="Meaning">What it stands for, in a few words.</param>
/// <param name="Least">Its least value.</param>
/// <param name="Most">Its greatest value.</param>
/// <param name="Usual">The value that is taken if none is given.</param>
/// <param name="Unit">"mm" for a length, and empty for a pure number.</param>
public sealed record ModelParameter(string Key, string Meaning, double Least, double Most, double Usual, string Unit)
{
    // A fit that ends on a bound is printed rounded, and that number must be taken back.
    private const double Rounding = 5e-4;

    internal static ModelParameter Of(ParameterDefinition definition)
    {
        double[] ends = [definition.Reported(definition.Lower), definition.Reported(definition.Upper)];

        // The usual n is Pearson's, as Arney1995 quotes it, and the usual k of the paper is that of Arney1996b, Fig. 6.
        var (meaning, usual) = definition.Key switch
        {
            "n" => ("Yule–Nielsen's n", 1.7),
            "w" => ("how far light spreads", GrowthModel.UsualW),
            "v" => ("how soft the dots' edges are", 0),
            "k" => ("the depth of Nonaka's parabola", 0.5),
            "s" => ("how little light spreads", 1 - GrowthModel.UsualW),
            "growth" => ("the area that a 50% dot gains", 0),
            "skew" => ("how much more the highlights grow than the shadows", 0),
            "rim" => ("how fast the dots' rim thins", GrowthFit.UsualRim),
            "paperK" => ("the paper's k", 0.25),
            "edgeK" => ("the k of the lines' edges", 0),
            "spread" => ("how far the ink spreads", 0),
            _ => (definition.Key, definition.Reported(definition.Starts[0])),
        };
        return new(definition.Key, meaning, ends.Min(), ends.Max(), Math.Clamp(usual, ends.Min(), ends.Max()), definition.Unit);
    }

    internal string Is(double value) => Invariant($"{Key} = {value:0.####} {Unit}").TrimEnd();

    internal double Checked(double value, string model) => value >= Least && value <= Most + Rounding
        ? Math.Min(value, Most)
        : throw DotGainException.Of(
            "parameter-range",
            Invariant($"{Key} of {model} runs from {Least:0.####} to {Most:0.####} {Unit}").TrimEnd() + Invariant($", not {value}."))
            .About("set");
}
