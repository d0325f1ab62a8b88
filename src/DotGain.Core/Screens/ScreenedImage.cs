using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace DotGain.Screens;

/// <summary>
/// A picture on its way to becoming 1-bit plates, one for each ink. It is screened once, a band at a time from the top, so memory does not grow
/// with its height. As in a RIP, a device pixel takes the tone of the picture's pixel that it lies in.
/// </summary>
public sealed partial class ScreenedImage
{
    /// <summary>The rows that <see cref="NextBand"/> gives at once, but for the last band.</summary>
    internal const int BandRows = 64;

    private const int LongestSide = 1_000_000;
    private const double UsualPixelsPerInch = 300;

    private readonly ContoneImage image;
    private readonly PlateInProgress[] plates;
    private readonly float[]?[] buffers = new float[BandRows][];
    private readonly int[] columnStarts;
    private readonly ImmutableArray<Notice> doubts;
    private readonly DotOnDot dotOnDot;
    private (int Y, float[] Areas) latest = (-1, []);
    private int rowsDone;

    /// <summary>Lays the picture out on the device.</summary>
    /// <param name="image">The picture, not yet read.</param>
    /// <param name="screens">A screen for each of its inks; see <see cref="ScreenSet"/>.</param>
    /// <param name="resolution">The device's resolution.</param>
    /// <param name="printedWidth">How wide to print it. By default its own resolution says, and failing that 300 ppi.</param>
    /// <exception cref="DotGainException">The device cannot hold a screen, or the plates would have an impossible size.</exception>
    public ScreenedImage(ContoneImage image, IReadOnlyList<Screen> screens, Frequency resolution, Length? printedWidth = null)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(screens.Count, image.Inks.Length);
        this.image = image;
        Resolution = resolution;
        Screens = [.. screens.Select(screen => new DeviceScreen(screen, resolution))];
        (Width, Height) = PlateSize(printedWidth);
        dotOnDot = new(Inks, Width, resolution, screens, BandRows);
        doubts = [.. image.Notices, .. printedWidth is null ? SizeDoubts() : [], .. Screens.SelectMany(screen => screen.Notices).Distinct()];
        columnStarts = [.. Enumerable.Range(0, image.Width + 1).Select(x => (int)Math.Ceiling(((double)x * Width / image.Width) - 0.5))];
        plates = [.. Screens.Select((screen, ink) => new PlateInProgress(this, screen, ink))];
    }

    /// <summary>The inks' names, in the order of the plates.</summary>
    public ImmutableArray<string> Inks => image.Inks;

    /// <summary>Each plate's screen, as asked for and as achieved.</summary>
    public ImmutableArray<DeviceScreen> Screens { get; }

    /// <summary>The plates' resolution.</summary>
    public Frequency Resolution { get; }

    /// <summary>Device pixels in a row.</summary>
    public int Width { get; }

    /// <summary>Device rows.</summary>
    public int Height { get; }

    /// <summary>Bytes in a row of bits.</summary>
    internal int RowBytes => (Width + 7) / 8;

    /// <summary>What was assumed about the picture, where the screens fall short, and which inks print dot on dot in the rows so far.</summary>
    public ImmutableArray<Notice> Notices => doubts.AddRange(dotOnDot.Notices());

    /// <summary>Whether the plates are film negatives: the same dots, clear where ink will print and black elsewhere.</summary>
    public bool IsNegative { get; init; }

    /// <summary>The fraction of each plate that will print, over the rows screened so far. On a negative that is the clear part.</summary>
    public ImmutableArray<double> Coverage => [.. plates.Select(plate => plate.InkedPixels / ((double)Width * Math.Max(rowsDone, 1)))];

    /// <summary>Screens the next rows of every plate.</summary>
    /// <param name="bands">For each plate, room for <see cref="BandRows"/> × <see cref="RowBytes"/>. 1 is ink, and the leftmost pixel is the highest bit.</param>
    /// <returns>The rows given, which is 0 once the plates are complete.</returns>
    internal int NextBand(IReadOnlyList<byte[]> bands)
    {
        var rows = new (int Y, float[] Areas)[Math.Min(BandRows, Height - rowsDone)];
        for (int row = 0, spare = 0; row < rows.Length; row++)
        {
            var y = (int)((rowsDone + row + 0.5) * image.Height / Height);
            if (y != latest.Y)
            {
                latest = (y, buffers[spare++] ??= new float[image.Width * Inks.Length]);
                image.ReadRow(y, latest.Areas);
            }

            rows[row] = latest;
        }

        // A row that runs on from the last band is already spread out in each plate, so its buffer was free to be reused.
        Parallel.For(0, plates.Length, ink => plates[ink].Screen(rows, bands[ink]));
        rowsDone += rows.Length;
        dotOnDot.Measure(rowsDone);
        return rows.Length;
    }

    private Frequency AssumedResolution => Frequency.FromPerInch(Math.Min(UsualPixelsPerInch, Resolution.PerInch));

    private (int Width, int Height) PlateSize(Length? printedWidth)
    {
        var (across, down) = image.Resolution ?? (AssumedResolution, AssumedResolution);
        var (width, height) = (image.Width / across.PerMillimetre, image.Height / down.PerMillimetre);
        var scale = (printedWidth?.Millimetres ?? width) / width * Resolution.PerMillimetre;
        var (columns, rows) = (Math.Round(width * scale), Math.Round(height * scale));
        return columns is >= 1 and <= LongestSide && rows is >= 1 and <= LongestSide
            ? ((int)columns, (int)rows)
            : throw DotGainException.Of(
                "bad-plate-size",
                Invariant($"{image.Name} would make plates of {columns:G7} × {rows:G7} pixels; a side takes 1 to {LongestSide}. ")
                + "Give another printed width.").About("width");
    }

    private IEnumerable<Notice> SizeDoubts()
    {
        var size = Invariant($"{Width / Resolution.PerMillimetre:0.#} × {Height / Resolution.PerMillimetre:0.#} mm");
        if (image.Resolution is not { Across.PerInch: var perInch })
        {
            yield return Notice.Warning(
                "no-resolution",
                Invariant($"{image.Name} has no resolution, so it prints at {AssumedResolution.PerInch:0.#} ppi, {size}. ")
                + "Give a printed width to change that.").About("width");
        }
        else if (Math.Round(perInch) is 1 or 72 or 96)
        {
            yield return Notice.Warning(
                "default-resolution",
                Invariant($"{image.Name} is tagged {perInch:0} ppi, which is often only a default, and so prints at {size}. ")
                + "Give a printed width to change that.").About("width");
        }
    }

    private sealed class PlateInProgress(ScreenedImage page, DeviceScreen screen, int ink)
    {
        private readonly float[] areas = new float[page.Width];
        private Halftoner? halftoner;
        private int y = -1;

        public long InkedPixels { get; private set; }

        public void Screen((int Y, float[] Areas)[] rows, Span<byte> band)
        {
            halftoner ??= screen.Start(page.Width, ink);
            for (var row = 0; row < rows.Length; row++)
            {
                if (rows[row].Y != y)
                {
                    y = rows[row].Y;
                    Spread(rows[row].Areas);
                }

                halftoner.NextRow(areas, band[(row * page.RowBytes)..]);
                var watched = MemoryMarshal.AsBytes(page.dotOnDot.Row(ink, page.rowsDone + row));
                band.Slice(row * page.RowBytes, watched.Length).CopyTo(watched);
            }

            var bits = band[..(rows.Length * page.RowBytes)];
            InkedPixels += TensorPrimitives.PopCount<byte>(bits);
            if (page.IsNegative)
            {
                Invert(bits);
            }
        }

        /// <summary>Inverting the bits, and not the tones, keeps each dot's shape and place. The spare bits of a row stay 0.</summary>
        private void Invert(Span<byte> bits)
        {
            TensorPrimitives.OnesComplement<byte>(bits, bits);
            var usedBits = (byte)(0xFF << ((8 * page.RowBytes) - page.Width));
            for (var last = page.RowBytes - 1; last < bits.Length; last += page.RowBytes)
            {
                bits[last] &= usedBits;
            }
        }

        private void Spread(float[] pixels)
        {
            var (starts, inks) = (page.columnStarts, page.plates.Length);
            for (var x = 0; x < starts.Length - 1; x++)
            {
                areas.AsSpan(starts[x]..starts[x + 1]).Fill(pixels[(x * inks) + ink]);
            }
        }
    }
}
