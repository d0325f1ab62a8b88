using DotGain.Formats.Json;
using DotGain.Paper;

namespace DotGain.Formats.Papers;

/// <summary>A paper saved as JSON.</summary>
public static class PaperFile
{
    private static readonly SavedFormat Format = new("dotgain-paper", 1, "paper", "dotgain paper");

    internal enum Shape
    {
        PowerLaw,
        Gaussian,
        Exponential,
        KubelkaMunk,
        Measured,
    }

    /// <summary>Reads a saved paper. One with no name takes the file's.</summary>
    /// <exception cref="DotGainException">The file is missing, damaged, not a paper, or from a newer DotGain.</exception>
    public static NamedPaper Read(string path) => Format.Read(path, (Body body) => ToPaper(body, path));

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="name">What to call it in messages, and the paper's name if it has none.</param>
    /// <exception cref="DotGainException">The file is damaged, not a paper, or from a newer DotGain.</exception>
    public static NamedPaper Read(Stream stream, string name) => Format.Read(stream, name, (Body body) => ToPaper(body, name));

    /// <summary>Writes a paper, whole or not at all. An MTF of the caller's own type is saved as a table.</summary>
    /// <exception cref="DotGainException">The file could not be written.</exception>
    public static void Write(string path, NamedPaper paper) => Format.Write(path, ToBody(paper));

    /// <summary>Writes the same to a stream, and leaves it open.</summary>
    public static void Write(Stream stream, NamedPaper paper) => Format.Write(stream, ToBody(paper));

    private static NamedPaper ToPaper(Body body, string source) =>
        new(body.Name ?? Path.GetFileNameWithoutExtension(source), ToMtf(body), body.Source ?? "");

    private static Body ToBody(NamedPaper paper)
    {
        var k = paper.Mtf.K.Millimetres;
        var body = new Body(Shape.Measured, k) { Name = paper.Name, Source = paper.Source };
        return paper.Mtf switch
        {
            PowerLawMtf law => body with { Shape = Shape.PowerLaw, M = law.Exponent },
            GaussianMtf => body with { Shape = Shape.Gaussian },
            ExponentialMtf => body with { Shape = Shape.Exponential },
            KubelkaMunkMtf { Coefficients: var coefficients } =>
                body with { Shape = Shape.KubelkaMunk, Scattering = coefficients.Scattering, Absorption = coefficients.Absorption },
            TableMtf table => body with { Mtf = [.. table.Points.Select(point => new Point(point.Frequency.PerMillimetre, point.Value))] },
            _ => body with { Mtf = [.. Enumerable.Range(-100, 201).Select(i => Math.Pow(1.05, i) / k).Select(f => new Point(f, paper.Mtf.At(f)))] },
        };
    }

    private static Mtf ToMtf(Body body) => body.Shape switch
    {
        Shape.PowerLaw => new PowerLawMtf(Length.FromMillimetres(body.K), body.M ?? throw Missing("m")),
        Shape.Gaussian => new GaussianMtf(Length.FromMillimetres(body.K)),
        Shape.Exponential => new ExponentialMtf(Length.FromMillimetres(body.K)),
        Shape.KubelkaMunk => new KubelkaMunkMtf(new(body.Scattering ?? throw Missing("scattering"), body.Absorption ?? throw Missing("absorption"))),
        _ => new TableMtf((body.Mtf ?? throw Missing("mtf")).Select(point =>
            point is null ? throw Missing("frequency") : new MtfPoint(Frequency.FromPerMillimetre(point.Frequency), point.Value))),
    };

    private static DotGainException Missing(string key) => DotGainException.Of("paper-incomplete", $"Its \"{key}\" is missing.");

    internal sealed record Point(double Frequency, double Value);

    internal sealed record Body(Shape Shape, double K)
    {
        public double? M { get; init; }

        public double? Scattering { get; init; }

        public double? Absorption { get; init; }

        public string? Name { get; init; }

        public string? Source { get; init; }

        public Point?[]? Mtf { get; init; }
    }
}
