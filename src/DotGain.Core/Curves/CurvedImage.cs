using DotGain.Measurements;
using DotGain.Screens;

namespace DotGain.Curves;

/// <summary>A picture seen through a curve for each of its inks.</summary>
internal sealed class CurvedImage : ContoneImage
{
    // One entry for each value of a 16-bit picture, so that a curve's jump to its minimum dot is never blurred.
    private const int Top = ushort.MaxValue;

    private readonly ContoneImage image;
    private readonly float[][] tables;

    public CurvedImage(ContoneImage image, CurveSet set)
    {
        this.image = image;
        var device = new DeviceSpace(image.Inks);
        var curves = image.Inks.Select((_, ink) => set.For(device, ink, "curve")).ToList();
        tables = [.. curves.Select(curve => Enumerable.Range(0, Top + 1).Select(level => (float)curve.At((double)level / Top)).ToArray())];
        var name = Path.GetFileName(set.Source);
        var midtones = image.Inks.Zip(curves, (ink, curve) => Invariant($"{100 * curve.At(0.5):0.0}% for {ink}"));
        var inked = image.Inks.Where((_, ink) => tables[ink][0] > 0).Select(ink => Notice.Warning(
            "curve-inks-paper",
            Invariant($"{name} does not start at 0%, so bare paper gets dots of {ink}.")));
        Notices =
        [
            .. image.Notices,
            .. set.Notices,
            .. set.Borrowings(device),
            .. inked,
            Notice.Assumption("curves-applied", $"The image went through {name}, which sends 50% to {string.Join(", ", midtones)}."),
        ];
    }

    public override string Name => image.Name;

    public override int Width => image.Width;

    public override int Height => image.Height;

    public override ImmutableArray<string> Inks => image.Inks;

    public override (Frequency Across, Frequency Down)? Resolution => image.Resolution;

    public override ImmutableArray<Notice> Notices { get; }

    public override ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);

    public override void ReadRow(int y, Span<float> areas)
    {
        image.ReadRow(y, areas);
        var length = Width * tables.Length;
        for (var ink = 0; ink < tables.Length; ink++)
        {
            var table = tables[ink];
            for (var i = ink; i < length; i += tables.Length)
            {
                areas[i] = table[Math.Clamp((int)((areas[i] * Top) + 0.5f), 0, Top)];
            }
        }
    }
}
