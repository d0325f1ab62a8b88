using System.Globalization;
using DotGain.Colorimetry;

namespace DotGain.Tests.Separation;

/// <summary>Looks colours up in a profile with Little CMS's transicc and ArgyllCMS's icclu.</summary>
internal sealed class ColourEngine(string profile)
{
    public const int Perceptual = 0;
    public const int Relative = 1;
    public const int Absolute = 3;

    public bool CompensatesBlack { get; init; }

    /// <summary>Device values are transicc's: percent for CMYK, and 0 to 255 for RGB and grey.</summary>
    public Lab[] ToColour(IEnumerable<double[]> device, int intent) => [.. Transicc(profile, "*Lab", intent, device).Select(row => new Lab(row[0], row[1], row[2]))];

    public double[][] ToDevice(IEnumerable<Lab> colours, int intent) => Transicc("*Lab", profile, intent, Rows(colours));

    public double[][] FromSrgb(IEnumerable<double[]> colours, int intent) => Transicc("*sRGB", profile, intent, colours);

    public double[][] ToItself(IEnumerable<double[]> device, int intent) => Transicc(profile, profile, intent, device);

    public double[][] Argyll(IEnumerable<Lab> colours, params string[] options) => Run("icclu", ["-v0", "-pl", .. options, profile], Rows(colours));

    private static IEnumerable<double[]> Rows(IEnumerable<Lab> colours) => colours.Select(colour => new[] { colour.L, colour.A, colour.B });

    private double[][] Transicc(string from, string to, int intent, IEnumerable<double[]> rows) =>
        Run("transicc", ["-n", "-i", from, "-o", to, Invariant($"-t{intent}"), .. CompensatesBlack ? ["-b"] : Array.Empty<string>()], rows);

    private static double[][] Run(string program, string[] arguments, IEnumerable<double[]> rows)
    {
        string[] lines = [.. rows.Select(row => string.Join(' ', row.Select(value => Invariant($"{value:0.000000}"))) + "\n")];
        var run = OutsideProgram.Run(program, arguments, Path.GetTempPath(), string.Concat(lines));
        Assert.True(run.ExitCode == 0, run.Error);
        Assert.DoesNotMatch("(?i)error|warning", run.Error + run.Output);
        double[][] results =
        [
            .. run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray()),
        ];
        Assert.Equal(lines.Length, results.Length);
        return results;
    }
}
