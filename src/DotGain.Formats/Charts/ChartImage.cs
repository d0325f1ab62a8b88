using System.Runtime.InteropServices;
using DotGain.Charts;
using DotGain.Formats.Tiffs;
using DotGain.Measurements;

namespace DotGain.Formats.Charts;

/// <summary>Writes a chart as TIFF pages to print, with no profile embedded, so that the values reach the printer as they are.</summary>
/// <remarks>One ink is grey, RGB is RGB, and process inks are CMYK. Any other set is a separated TIFF with a named channel for each ink.</remarks>
public static partial class ChartImage
{
    /// <summary>The files that <c>Write</c> makes: <paramref name="path"/>, then chart-2.tif and so on for further pages.</summary>
    /// <exception cref="DotGainException">The layout is impossible.</exception>
    public static ImmutableArray<string> Paths(string path, TestChart chart, ChartLayout? layout = null) =>
    [
        .. Enumerable.Range(1, (layout ?? new()).PageCount(chart))
            .Select(page => page == 1 ? path : Invariant($"{Path.ChangeExtension(path, null)}-{page}{Path.GetExtension(path)}")),
    ];

    /// <summary>Writes every page, or none.</summary>
    /// <param name="path">The first page's file.</param>
    /// <param name="chart">The patches.</param>
    /// <param name="layout">The sizes of patch and page, and the depth.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DotGainException">The layout is impossible, or a file could not be written.</exception>
    public static void Write(string path, TestChart chart, ChartLayout? layout = null, CancellationToken cancellation = default)
    {
        layout ??= new();
        var channels = ChannelsOf(chart.Device);
        var paints = Paints(chart, channels, layout.Bits);
        List<TiffWriter> files = [];
        try
        {
            foreach (var (page, name) in ChartPage.All(chart, layout).Zip(Paths(path, chart, layout)))
            {
                var sheet = ChartDrawing.Of(page);
                files.Add(new(name, Describe(sheet, channels, layout.Bits)));
                Draw(files[^1], sheet, paints, cancellation);
            }

            files.ForEach(file => file.Commit());
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    /// <summary>Writes one page to a stream, and leaves it open.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="chart">The patches.</param>
    /// <param name="layout">The sizes of patch and page, and the depth.</param>
    /// <param name="page">Which of the layout's <see cref="ChartLayout.PageCount"/> pages, from 0.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DotGainException">The layout is impossible, or the stream did not take the data.</exception>
    public static void Write(Stream stream, TestChart chart, ChartLayout layout, int page, CancellationToken cancellation = default)
    {
        var pages = ChartPage.All(chart, layout);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)page, (uint)pages.Length, nameof(page));
        var sheet = ChartDrawing.Of(pages[page]);
        var channels = ChannelsOf(chart.Device);
        using var file = new TiffWriter(stream, Describe(sheet, channels, layout.Bits));
        Draw(file, sheet, Paints(chart, channels, layout.Bits), cancellation);
        file.Commit();
    }

    private static DeviceSpace ChannelsOf(DeviceSpace inks) =>
        inks.Count > 1 && inks.Channels.All(name => Ink.Named(name).IsProcess) ? DeviceSpace.Cmyk : inks;

    /// <summary>The bytes of one pixel of each paint: paper, lettering, then the patches.</summary>
    private static byte[][] Paints(TestChart chart, DeviceSpace channels, int bits)
    {
        var device = chart.Device;
        var countsLight = channels.IsRgb || channels.Count == 1;
        var darkest = TypicalInks.Darkest(device);
        var sources = channels.Channels.Select(name => device.IndexOf(Ink.Named(name))).ToArray();
        ImmutableArray<double> lettering =
            [.. device.Channels.Select((_, ink) => device.IsRgb || ink == darkest ? Math.Min(1, chart.InkLimit ?? 1) : 0)];
        byte[] Pixel(ImmutableArray<double> inks)
        {
            var amounts = sources.Select(ink => ink >= 0 ? inks[ink] : 0);
            ushort[] codes = [.. amounts.Select(amount => (ushort)Math.Round(((1 << bits) - 1) * (countsLight ? 1 - amount : amount)))];
            return bits == 8 ? [.. codes.Select(code => (byte)code)] : [.. MemoryMarshal.AsBytes<ushort>(codes)];
        }

        return [Pixel([.. new double[device.Count]]), Pixel(lettering), .. chart.Patches.Select(patch => Pixel(patch.Device))];
    }

    private static TiffPage Describe(Sheet sheet, DeviceSpace channels, int bits) => new(sheet.Width, sheet.Height, sheet.Resolution)
    {
        Kind = channels.IsRgb ? TiffColours.Rgb : channels.Count == 1 ? TiffColours.MinIsBlack : TiffColours.Separated,
        Compression = TiffCompression.Lzw,
        Channels = channels.Count,
        Bits = bits,
        InkNames = channels == DeviceSpace.Cmyk ? [] : channels.Channels,
    };

    private static void Draw(TiffWriter file, Sheet sheet, byte[][] paints, CancellationToken cancellation)
    {
        var size = paints[0].Length;
        var row = new int[sheet.Width];
        var bytes = new byte[sheet.Width * size];
        for (var y = 0; y < sheet.Height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            sheet.Draw(y, row);
            for (var x = 0; x < row.Length; x++)
            {
                paints[row[x]].CopyTo(bytes.AsSpan(x * size));
            }

            file.WriteRows(bytes);
        }
    }
}
