using DotGain.Measurements;
using DotGain.Screens;

namespace DotGain.Tests.Screens;

public class ScreenSetTests
{
    private static readonly ScreenSet Round = new(new(ScreenKind.Round, Frequency.FromPerInch(150)));
    private static readonly string[] Seven = ["Cyan", "Magenta", "Yellow", "Black", "Orange", "Green", "Violet"];

    [Fact]
    public void FurtherInksShareTheAnglesOfTheirOpposites() =>
        Assert.Equal([15, 75, 0, 45, 15, 75, 0], Round.For(Seven).Select(screen => screen.Angle));

    [Fact]
    public void AnInksOwnAngleMovesOnlyItAndItsOpposite()
    {
        var set = Round with { Angles = ImmutableDictionary<Ink, double>.Empty.Add(Ink.Cyan, 105).Add(Ink.Named("green"), 30) };
        Assert.Equal([105, 75, 0, 45, 105, 30, 0], set.For(Seven).Select(screen => screen.Angle));
        Assert.Equal("angle-for-no-ink", Assert.Throws<DotGainException>(() => set.For(Seven[..4])).Notice.Code);
    }

    [Theory]
    [InlineData(new[] { 0.5f, 0.5f, 0.5f, 0 }, 45)]
    [InlineData(new[] { 0.02f, 0.5f, 0.5f, 0.5f }, 15)]
    [InlineData(new[] { 0.5f, 1, 0.5f, 0.5f }, 75)]
    [InlineData(new[] { 0.5f, 0.5f, 0, 0.5f }, 0)]
    public void ASpotTakesTheAngleOfTheInkThatItOverlapsLeast(float[] process, double angle)
    {
        var picture = new Flat([.. Seven[..4], "Gold"], [.. process, 0.4f]);
        Assert.Equal(angle, Round.For(picture.Inks, InkOverlap.Of(picture))[4].Angle);
    }

    [Fact]
    public void TwoSpotsThatOverlapKeepApart()
    {
        var picture = new Flat(["Gold", "Teal", "Black"], [0.4f, 0.4f, 0.4f]);
        Assert.Equal(3, Round.For(picture.Inks, InkOverlap.Of(picture)).Distinct().Count());
    }

    [Theory]
    [InlineData("round", "Magenta", true)]
    [InlineData("round", "Black", false)]
    [InlineData("round", "Yellow", false)]
    [InlineData("fm", "Magenta", false)]
    [InlineData("error-diffusion", "Magenta", false)]
    public void InksThatPrintDotOnDotAreNamed(string kind, string withGreen, bool isWarned)
    {
        var picture = new Flat([withGreen, "Green"], [0.4f, 0.4f]);
        var screens = new ScreenSet(new(ScreenKind.Named(kind), Frequency.FromPerInch(150))).For(picture.Inks);
        var image = new ScreenedImage(picture, screens, Frequency.FromPerInch(1200), Length.FromMillimetres(8));
        var bands = picture.Inks.Select(_ => new byte[ScreenedImage.BandRows * image.RowBytes]).ToArray();
        while (image.NextBand(bands) > 0)
        {
        }

        // Two tints of 40% share 16% by chance.
        Assert.Equal(isWarned, image.Warnings.Any(text => text.Contains("share 40% of the paper, and by chance would share 16%", StringComparison.Ordinal)));
        Assert.Equal(isWarned, image.Notices.Any(notice => notice.Code == "dot-on-dot"));
    }

    private sealed class Flat(ImmutableArray<string> inks, float[] tints) : ContoneImage
    {
        public override string Name => "flat";

        public override int Width => 4;

        public override int Height => 4;

        public override ImmutableArray<string> Inks => inks;

        public override void ReadRow(int y, Span<float> areas)
        {
            for (var x = 0; x < Width; x++)
            {
                tints.CopyTo(areas[(x * tints.Length)..]);
            }
        }
    }
}
