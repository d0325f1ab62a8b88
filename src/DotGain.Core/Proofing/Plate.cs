using DotGain.Measurements;
using DotGain.Screens;

namespace DotGain.Proofing;

/// <summary>One ink's 1-bit separation. Its rows are fetched as they are needed, so that a press sheet never lies in memory whole.</summary>
public abstract partial class Plate
{
    /// <summary>The most pixels in a row: over ten metres at 2400 dpi.</summary>
    internal const int MaxWidth = 1 << 20;

    /// <summary>The most rows.</summary>
    internal const int MaxHeight = 1 << 26;

    private protected Plate(string name, int width, int height, Frequency horizontalResolution, Frequency verticalResolution)
    {
        CheckSize(name, width, height);
        if (!IsPossible(horizontalResolution) || !IsPossible(verticalResolution))
        {
            var dpi = Invariant($"{horizontalResolution.PerInch:G6} × {verticalResolution.PerInch:G6} dpi");
            throw DotGainException.Of("plate-resolution", $"{name}: {dpi} is no plate's resolution. Give the true one.").About("dpi");
        }

        Name = name;
        Width = width;
        Height = height;
        HorizontalResolution = horizontalResolution;
        VerticalResolution = verticalResolution;
    }

    /// <summary>What to call the plate in messages, and to match it to an ink by: usually its file's name.</summary>
    public string Name { get; }

    /// <summary>Pixels in a row.</summary>
    public int Width { get; }

    /// <summary>Rows.</summary>
    public int Height { get; }

    /// <summary>Pixels per distance along a row.</summary>
    public Frequency HorizontalResolution { get; }

    /// <summary>Rows per distance.</summary>
    public Frequency VerticalResolution { get; }

    /// <summary>What looked wrong in the plate but does not stop it from being read.</summary>
    public ImmutableArray<Notice> Notices { get; internal init; } = [];

    /// <summary>The ink that its file's tag names; null if there is none. A proof looks at <see cref="Name"/> first.</summary>
    public Ink? Ink { get; internal init; }

    /// <summary>The screen that made it, if we did.</summary>
    internal Screen? Screen { get; init; }

    /// <summary>The 64-bit words that hold one row.</summary>
    internal int Words => (Width + 63) / 64;

    /// <summary>Whether a reader can jump ahead for little cost, so that several can share the work.</summary>
    internal virtual bool SkipsCheaply => false;

    /// <summary>A plate drawn by a function, which may be called from several threads at once.</summary>
    /// <param name="name">What to call the plate.</param>
    /// <param name="width">Pixels in a row.</param>
    /// <param name="height">Rows.</param>
    /// <param name="resolution">Pixels per distance, in both directions.</param>
    /// <param name="isInked">Whether the pixel at a column and row, from the top left, carries ink.</param>
    /// <exception cref="DotGainException">The size or the resolution is impossible.</exception>
    public static Plate FromPixels(string name, int width, int height, Frequency resolution, Func<int, int, bool> isInked) =>
        new DrawnPlate(name, width, height, resolution, isInked);

    internal static void CheckSize(string name, long width, long height)
    {
        if (width is < 1 or > MaxWidth || height is < 1 or > MaxHeight)
        {
            throw DotGainException.Of("plate-size", Invariant(
                $"{name}: {width} × {height} pixels is no plate's size. A plate has from 1 to {MaxWidth} pixels in a row, and up to {MaxHeight} rows."));
        }
    }

    /// <summary>Starts a pass down the plate. Readers are independent of each other.</summary>
    internal abstract IPlateReader OpenReader();

    private static bool IsPossible(Frequency resolution) => resolution.PerInch is >= 1 and <= 1e6;

    private sealed class DrawnPlate(string name, int width, int height, Frequency resolution, Func<int, int, bool> isInked)
        : Plate(name, width, height, resolution, resolution), IPlateReader
    {
        internal override bool SkipsCheaply => true;

        public void Read(int y, Span<ulong> row)
        {
            row.Clear();
            for (var x = 0; x < Width; x++)
            {
                row[x >> 6] |= isInked(x, y) ? 1UL << x : 0;
            }
        }

        public void Dispose()
        {
        }

        internal override IPlateReader OpenReader() => this;
    }
}

/// <summary>One pass down a plate.</summary>
internal interface IPlateReader : IDisposable
{
    /// <summary>Fills <see cref="Plate.Words"/> words: pixel x is bit x % 64 of word x / 64, 1 is ink, and the bits past the last pixel are 0.</summary>
    /// <param name="y">The row, from the top. It must be further down than the last one read.</param>
    /// <param name="row">Where the pixels go.</param>
    void Read(int y, Span<ulong> row);
}
