using DotGain.Curves;
using DotGain.Printers;
using DotGain.Screens;

namespace DotGain.Formats.Plates;

/// <summary>The boxes of a PDF's page.</summary>
public enum PageBox
{
    /// <summary>The whole sheet, with any marks.</summary>
    Media,

    /// <summary>What a viewer shows.</summary>
    Crop,

    /// <summary>The finished page and its bleed.</summary>
    Bleed,

    /// <summary>The finished page.</summary>
    Trim,
}

/// <summary>How to rip a document.</summary>
public sealed record RipOptions
{
    /// <summary>The screen, and the angles of any inks. By default round dots at 150 lpi, at the usual angles.</summary>
    public ScreenSet? ScreenSet { get; init; }

    /// <summary>In place of a <see cref="ScreenSet"/>, the screens of cyan, magenta, yellow and black. Spots take black's at another angle.</summary>
    public ImmutableArray<Screen> Screens { get; init; } = [];

    /// <summary>The plates' pixels per distance.</summary>
    public Frequency Resolution { get; init; } = Frequency.FromPerInch(2400);

    /// <summary>The page, from 1. By default the first, with a warning if there are more.</summary>
    public int? Page { get; init; }

    /// <summary>The part of a PDF's page to rip.</summary>
    public PageBox Box { get; init; }

    /// <summary>The press. An output intent is compared with it; and with none, RGB and Lab are separated for it.</summary>
    public Press? Press { get; init; }

    /// <summary>Curves that the inks go through before they are screened. The document's own are never used.</summary>
    public CurveSet? Curves { get; init; }

    /// <summary>Inks and layers to leave out, by name, besides the document's own processing steps.</summary>
    public ImmutableArray<string> Skip { get; init; } = [];

    /// <summary>
    /// The most processor time for each run of Ghostscript. By default 10 s, and 2 s more for each megabyte of the document and each
    /// million pixels of a plate.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The folders in which Ghostscript is looked for. By default the PATH.</summary>
    public string? SearchPath { get; init; } = Environment.GetEnvironmentVariable("PATH");
}
