using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Pressroom;

/// <summary>Checks one sheet's greys against the near-neutral aim, or against a reference's greys on the sheet's own paper.</summary>
internal sealed class GreyChecks(PressColours sheet, AimComparison? reference, Findings findings)
{
    /// <summary>Control strips round a grey's magenta and yellow to whole percents: 25, 19, 19 for 25, 18.9, 18.9.</summary>
    private const double Rounding = 0.005;

    /// <summary>Up to here the aim's a* and b* do not depend on the three-colour solid.</summary>
    private const double Midtone = 0.5;

    /// <summary>The three-colour greys and the tints of black that were judged.</summary>
    public (ImmutableArray<GreyStep> Cmy, ImmutableArray<GreyStep> Black) Run()
    {
        var black = sheet.Device.IndexOf(Ink.Black);
        return (
            GreyBalance.AppliesTo(sheet.Device) ? JudgeCmy(new(sheet.Device)) : Omit(Topics.Greys, "it needs cyan, magenta and yellow"),
            black >= 0 ? JudgeBlack(black) : []);
    }

    private ImmutableArray<GreyStep> Omit(string topic, string reason)
    {
        findings.Omit(topic, null, reason);
        return [];
    }

    private ImmutableArray<GreyStep> JudgeCmy(GreyScales scales)
    {
        var cyan = sheet.Device.IndexOf(Ink.Cyan);
        var greys = Along(scales.Grey, cyan, mayFit: true);
        if (greys.Count == 0)
        {
            return Omit(Topics.Greys, $"the sheet has no grey such as 50, 40, 40{(findings.IsOfZone ? "" : $", and {sheet.WhyNoModel}")}");
        }

        var (paper, solid) = (sheet.At(scales.Grey(0)), sheet.At(scales.Grey(1)));
        var knowsLightness = reference is not null || solid is not null;
        var neutral = paper is null ? null : new NeutralAim(paper.Lab, (solid ?? paper).Lab, default);
        Lab? Neutral(double tone) => knowsLightness || tone <= Midtone + Rounding ? neutral?.Grey(tone) : null;
        var steps = Steps(greys, cyan, Neutral);
        if (steps.IsEmpty)
        {
            return Omit(Topics.Greys, reference is not null
                ? "the aim lacks these greys"
                : "the sheet lacks its paper or the solid of C, M and Y together");
        }

        var all = steps.AddRange(Steps(Measured(scales.Grey, cyan), cyan, Neutral));
        var cast = all.MaxBy(step => step.ChromaError)!;
        Judge(CheckKind.GreyChromaMean, CheckKind.GreyChromaMax, null, steps, all, step => step.ChromaError,
            Invariant($"greys are {CheckWords.Direction(cast.Printed with { L = cast.Aim.L }, cast.Aim)}, most at {100 * cast.Tone:0.#}%"));
        if (!knowsLightness)
        {
            findings.Omit(Topics.Greys, "lightness and shadows", "the sheet lacks the solid of C, M and Y together, which sets their aim");
            return [.. steps.Select(step => step with { Aim = step.Aim with { L = step.Printed.L }, IsCastOnly = true })];
        }

        var fault = $"greys are {TooLightOrDark(all)}";
        Judge(CheckKind.GreyLightnessMean, CheckKind.GreyLightnessMax, null, steps, all, step => step.LightnessError, fault);
        return steps;
    }

    private ImmutableArray<GreyStep> JudgeBlack(int black)
    {
        double[] Tint(double tone) => [.. sheet.Device.Channels.Select((_, channel) => channel == black ? tone : 0)];
        var neutral = (sheet.Measured(Tint(0)), sheet.Measured(Tint(1))) is ({ } paper, { } solid)
            ? new NeutralAim(paper.Lab, default, solid.Lab)
            : null;
        Lab? Neutral(double tone) => neutral is null ? null : new Lab(neutral.BlackLightness(tone), 0, 0);
        var steps = Steps(Along(Tint, black, mayFit: false), black, Neutral);
        if (steps.IsEmpty)
        {
            return Omit(Topics.BlackScale, reference is null
                ? "the sheet lacks its paper, solid black or a tint of it"
                : "the sheet and the aim share no tint of black");
        }

        var name = sheet.Device.Channels[black];
        var all = steps.AddRange(Steps(Measured(Tint, black), black, Neutral));
        var fault = $"{name} is {TooLightOrDark(all)}";
        Judge(CheckKind.BlackLightnessMean, CheckKind.BlackLightnessMax, name, steps, all, step => step.LightnessError, fault);
        return steps;
    }

    private static string TooLightOrDark(ImmutableArray<GreyStep> steps)
    {
        var worst = steps.MaxBy(step => Math.Abs(step.LightnessError))!;
        return Invariant($"too {(worst.LightnessError > 0 ? "light" : "dark")}, most at {100 * worst.Tone:0.#}%");
    }

    /// <summary>
    /// The usual steps of a scale, if the sheet or its model gives them all. Otherwise the tints that were measured, without the paper and
    /// the solid: those two are on their aim by definition, and would flatter the mean of a few.
    /// </summary>
    private List<PressColour> Along(Func<double, double[]> scale, int channel, bool mayFit)
    {
        var usual = NeutralAim.Tones.Select(tone =>
            sheet.Measured(scale(tone), Rounding)
                ?? ((mayFit && !findings.IsOfZone) || sheet.ModelError is not null ? sheet.Predicted(scale(tone)) : null)).ToList();
        return usual.TrueForAll(colour => colour is not null) ? [.. usual.OfType<PressColour>()] : Measured(scale, channel);
    }

    private List<PressColour> Measured(Func<double, double[]> scale, int channel) =>
    [
        .. sheet.Known.Select(colour => colour.Device[channel]).Where(tone => tone is > 0 and < 1).Distinct().Order()
            .Select(tone => sheet.Measured(scale(tone), Rounding)).OfType<PressColour>()
            .Where(colour => colour.Device[channel] is > 0 and < 1).Distinct(),
    ];

    private ImmutableArray<GreyStep> Steps(List<PressColour> greys, int channel, Func<double, Lab?> neutral)
    {
        GreyStep? Step(PressColour grey)
        {
            var tone = grey.Device[channel];
            var theirs = reference?.At(grey.Device, followsPaper: true);
            return (reference is null ? neutral(tone) : theirs?.Lab) is { } aim
                ? new(tone, grey.Lab, aim) { IsModelled = grey.IsModelled }
                : null;
        }

        ImmutableArray<GreyStep> steps = [.. greys.Select(Step).OfType<GreyStep>()];
        return steps.Any(step => step.Tone is > 0 and < 1) ? steps : [];
    }

    /// <summary>The mean is of the scale's own steps. The largest is of all, so that no measured grey between them goes unjudged.</summary>
    private void Judge(
        CheckKind mean,
        CheckKind max,
        string? ink,
        ImmutableArray<GreyStep> steps,
        ImmutableArray<GreyStep> all,
        Func<GreyStep, double> error,
        string fault)
    {
        var size = GreyError.Of(steps.Select(error));
        var worst = all.MaxBy(step => Math.Abs(error(step)))!;
        var isModelled = steps.Any(step => step.IsModelled);
        findings.Judge(mean, ink, size.Mean, () => new(Remedy.Curves, fault), isModelled: isModelled);
        findings.Judge(max, ink, Math.Abs(error(worst)), () => new(Remedy.Curves, fault), worst.Tone, isModelled);
    }
}
