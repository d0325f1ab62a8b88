using DotGain.Printers;

namespace DotGain.Separation;

/// <summary>What the user of an inversion or a profile should be told.</summary>
internal static class SeparationWarnings
{
    public static IEnumerable<Notice> For(PrinterModel model, InkRules rules, InkRoles roles, double mostInk)
    {
        if (roles.Black is null && rules != new InkRules { InkLimit = rules.InkLimit })
        {
            yield return Notice.Warning("black-unused", "The black settings were not used: they apply to four or more inks, one of them black.");
        }

        if (model is not FittedPrinterModel fitted)
        {
            yield break;
        }

        foreach (var notice in fitted.Notices)
        {
            yield return notice;
        }

        if (fitted.Extrapolates(mostInk))
        {
            var seen = Invariant($"{100 * fitted.HighestInkSum:0}");
            yield return model.Device.IsRgb
                ? Notice.Warning("extrapolated", "The darkest colours here are darker than any patch that the model saw, so they are extrapolated.")
                : Notice.Warning(
                    "extrapolated",
                    Invariant($"Some colours take {100 * mostInk:0}% of ink, but the model saw no patch above {seen}%, so they are extrapolated. ")
                        + "Limit the ink to stay within what was measured.").About("ink-limit", seen);
        }
    }
}
