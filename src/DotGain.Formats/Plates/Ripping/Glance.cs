using DotGain.Screens;

namespace DotGain.Formats.Plates.Ripping;

/// <summary>A page's separations at a low resolution, held whole: to plan the rip by, and to check it against.</summary>
internal sealed class Glance
{
    /// <summary>Two devices round a colour alike to within so many levels of 255.</summary>
    private const int SameLevel = 5;

    /// <summary>Detail that the glance is too coarse to show spoils fewer than this share of an ink's flat pixels.</summary>
    private const double MostWrong = 0.25;

    /// <summary>Nor do fewer pixels than these prove anything.</summary>
    private const int FewestWrong = 50;

    private readonly byte[][] levels;
    private readonly int width;
    private readonly int height;
    private readonly double dpi;

    public Glance(Separations page, double dpi)
    {
        (Inks, width, height, this.dpi) = (page.Inks, page.Width, page.Height, dpi);
        levels = [.. Inks.Select(_ => new byte[width * height])];
        var rows = page.NewRows();
        for (var y = 0; y < height; y++)
        {
            page.ReadRow(rows);
            for (var ink = 0; ink < levels.Length; ink++)
            {
                rows[ink].AsSpan(0, width).CopyTo(levels[ink].AsSpan(y * width));
            }
        }

        Inked = [.. Inks.Where((_, ink) => levels[ink].AsSpan().ContainsAnyExcept((byte)0))];
    }

    public ImmutableArray<string> Inks { get; }

    /// <summary>The inks that are seen to print.</summary>
    public ImmutableArray<string> Inked { get; }

    public bool IsSameAs(Glance other) =>
        Inks.SequenceEqual(other.Inks) && levels.Zip(other.levels).All(pair => pair.First.AsSpan().SequenceEqual(pair.Second));

    public InkOverlap Overlap(ImmutableArray<string> inks)
    {
        var overlap = new InkOverlap(inks.Length);
        byte[][] planes = [.. inks.Select(ink => levels[Inks.IndexOf(ink)])];
        var pixel = new float[inks.Length];
        for (var i = 0; i < width * height; i++)
        {
            for (var ink = 0; ink < pixel.Length; ink++)
            {
                pixel[ink] = planes[ink][i] / 255f;
            }

            overlap.Add(pixel);
        }

        return overlap;
    }

    private bool IsFlat(byte[] plane, int at)
    {
        for (var row = at - width; row <= at + width; row += width)
        {
            if (Math.Abs(plane[row - 1] - plane[at]) > 1 || Math.Abs(plane[row] - plane[at]) > 1 || Math.Abs(plane[row + 1] - plane[at]) > 1)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Sets the rows of the full rip beside the glance, wherever that shows a flat colour.</summary>
    public sealed class Check(Glance glance, Separations page, Frequency resolution)
    {
        private readonly double scale = resolution.PerInch / glance.dpi;
        private readonly int[] places = [.. glance.Inks.Select(ink => page.Inks.IndexOf(ink))];
        private readonly int[] inked = new int[glance.Inks.Length];
        private readonly int[] wrong = new int[glance.Inks.Length];
        private int row = 1;

        /// <summary>The inks in which the two disagree.</summary>
        public IEnumerable<string> Faulty => glance.Inks.Where((_, ink) => wrong[ink] >= FewestWrong && wrong[ink] > MostWrong * inked[ink]);

        public void Add(int y, byte[][] rows)
        {
            // Both have their origin at the bottom left.
            for (; row < glance.height - 1 && page.Height - ((glance.height - row - 0.5) * scale) < y + 1; row++)
            {
                for (var ink = 0; ink < places.Length; ink++)
                {
                    var plane = glance.levels[ink];
                    for (int x = 1, at = (row * glance.width) + 1; x < glance.width - 1; x++, at++)
                    {
                        var level = places[ink] < 0 ? 0 : rows[places[ink]][Math.Min((int)((x + 0.5) * scale), page.Width - 1)];
                        if (level + plane[at] > 0 && glance.IsFlat(plane, at))
                        {
                            inked[ink]++;
                            wrong[ink] += Math.Abs(level - plane[at]) > SameLevel ? 1 : 0;
                        }
                    }
                }
            }
        }
    }
}
