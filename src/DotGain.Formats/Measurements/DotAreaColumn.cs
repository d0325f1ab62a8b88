using DotGain.Colorimetry;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>Tells a microscope's dot area from a densitometer's, which is computed from the density and says nothing of the dots.</summary>
internal static class DotAreaColumn
{
    // Light in the paper always makes a tint look larger than its dots. Less than this is two readings of one patch disagreeing.
    private const double LeastOpticalGain = 0.015;

    // Optical gain vanishes towards the paper and the solid, so only tints between these show it.
    private const double Highlight = 0.1;
    private const double Shadow = 0.8;

    /// <summary>The role of a column of areas that stands beside readings.</summary>
    public static Role RoleOf(Layout layout, RampRows rows, Column area, Notes notes)
    {
        var isComputed = area.Key is "tone" or "tonevalue" or "tv" or "dot"
            || (layout.All(Role.InkReflectance).Count == 0 && layout.All(Role.PaperReflectance).Count == 0
                && LacksOpticalGain(layout, rows, area));
        var heading = layout.Heading(area);
        notes.Add(isComputed
            ? Notice.Assumption(
                "area-is-tone-value",
                $"{heading} is taken as an instrument's tone value, and is not used. Name it PrintedArea if a microscope measured it.")
            : Notice.Assumption(
                "area-is-physical", $"{heading} is taken as the area that ink really covers, as measured under a microscope."));
        return isComputed ? Role.Unused : Role.PrintedArea;
    }

    private static bool LacksOpticalGain(Layout layout, RampRows rows, Column area)
    {
        // A spectrophotometer has its own formulas for area, and a densitometer with several filters chooses among them.
        var readings = layout.Columns.FindAll(column => column.IsReading && column.Role != Role.ToneValue && column.Label == area.Label);
        if (readings is not [{ Role: Role.Density or Role.Reflectance or Role.L or Role.Y } reading, ..]
            || (reading.Role is Role.L or Role.Y && layout.Columns.Exists(column => column.Role is Role.A or Role.Z or Role.Band)))
        {
            return area.Key != "f";
        }

        var areas = rows.Points(area);
        var areaScale = areas.Exists(point => point.Value > 2) ? 100 : 1;
        var areaOf = areas.ToLookup(point => (point.InkName, point.Tint), point => point.Value / areaScale);
        var values = rows.Points(reading);
        var rounding = 0.5 * Math.Pow(10, -layout.Table.Rows.Max(row => CellText.Decimals(row[reading.Index])));
        List<double> excess = [];
        foreach (var ink in values.GroupBy(point => point.InkName))
        {
            double Light(double value) => reading.Role switch
            {
                Role.Density => Math.Pow(10, -value),
                Role.L => new Lab(value, 0, 0).ToXyz(new(1, 1, 1)).Y,
                _ => value,
            };

            // Densities without a paper's are relative to it.
            var papers = values.FindAll(point => point.Tint == 0 && (point.InkName == ink.Key || point.InkName.Length == 0));
            var paper = papers.Count > 0
                ? papers.Average(point => Light(point.Value)) : reading.Role == Role.Density ? 1 : ink.Max(point => Light(point.Value));
            var contrast = paper - Light(ink.Last().Value);
            foreach (var point in ink.Where(point => point.Tint is > Highlight and < Shadow && areaOf.Contains((ink.Key, point.Tint))))
            {
                var murrayDavies = (paper - Light(point.Value)) / contrast;
                var fromRounding = Math.Abs((Light(point.Value + rounding) - Light(point.Value)) / contrast);
                excess.Add(murrayDavies - areaOf[(ink.Key, point.Tint)].Average() - fromRounding);
            }
        }

        return excess.Count > 0 && excess.Average() < LeastOpticalGain;
    }
}
