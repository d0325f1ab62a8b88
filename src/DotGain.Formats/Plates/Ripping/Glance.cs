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
    /// <remarks>Small type runs together in a glance. So a pixel is wrong only if its level is found nowhere near it in the full rip.</remarks>
    public sealed class Check(Glance glance, Separations page, Frequency resolution)
    {
        /// <summary>So many rows of the full rip are searched for each row of the glance.</summary>
        private const int Looks = 4;

        private readonly double scale = resolution.PerInch / glance.dpi;
        private readonly int[] places = [.. glance.Inks.Select(ink => page.Inks.IndexOf(ink))];
        private readonly bool[][] found = [.. glance.Inks.Select(_ => new bool[glance.width])];
        private readonly int[] inked = new int[glance.Inks.Length];
        private readonly int[] wrong = new int[glance.Inks.Length];
        private readonly byte[] blank = new byte[page.Width];
        private int look = Looks;

        /// <summary>The inks in which the two disagree.</summary>
        public IEnumerable<string> Faulty => glance.Inks.Where((_, ink) => wrong[ink] >= FewestWrong && wrong[ink] > MostWrong * inked[ink]);

        public void Add(int y, byte[][] rows)
        {
            // Both have their origin at the bottom left.
            for (; look / Looks < glance.height - 1 && page.Height - ((glance.height - ((look + 0.5) / Looks)) * scale) < y + 1; look++)
            {
                for (var ink = 0; ink < places.Length; ink++)
                {
                    Search(ink, places[ink] < 0 ? blank : rows[places[ink]]);
                    if (look % Looks == Looks - 1)
                    {
                        Count(ink);
                    }
                }
            }
        }

        private void Search(int ink, byte[] row)
        {
            var levels = glance.levels[ink].AsSpan(look / Looks * glance.width, glance.width);
            for (var x = 1; x < levels.Length - 1; x++)
            {
                if (!found[ink][x])
                {
                    var near = row.AsSpan(Math.Min((int)((x - 1) * scale), page.Width)..Math.Min((int)((x + 2) * scale), page.Width));
                    var (least, most) = (byte.CreateSaturating(levels[x] - SameLevel), byte.CreateSaturating(levels[x] + SameLevel));
                    found[ink][x] = near.ContainsAnyInRange(least, most);
                }
            }
        }

        private void Count(int ink)
        {
            var plane = glance.levels[ink];
            for (int x = 1, at = (look / Looks * glance.width) + 1; x < glance.width - 1; x++, at++)
            {
                if ((plane[at] > 0 || !found[ink][x]) && glance.IsFlat(plane, at))
                {
                    inked[ink]++;
                    wrong[ink] += found[ink][x] ? 0 : 1;
                }
            }

            Array.Clear(found[ink]);
        }
    }
}
