namespace DotGain.Screens;

/// <summary>A continuous-tone picture as the area that each ink should cover, read once from top to bottom.</summary>
public abstract class ContoneImage
{
    /// <summary>What messages call the picture.</summary>
    public abstract string Name { get; }

    /// <summary>Pixels in a row.</summary>
    public abstract int Width { get; }

    /// <summary>Rows.</summary>
    public abstract int Height { get; }

    /// <summary>The inks' names, in the order of the channels.</summary>
    public abstract ImmutableArray<string> Inks { get; }

    /// <summary>Pixels per distance on the page, or null if the picture does not say how large it is.</summary>
    public virtual (Frequency Across, Frequency Down)? Resolution => null;

    /// <summary>What had to be assumed to read the picture as inks.</summary>
    public virtual ImmutableArray<string> Warnings => [];

    /// <summary>The same with codes. A picture that overrides only <see cref="Warnings"/> gives those, uncoded.</summary>
    public virtual ImmutableArray<Notice> Notices => [.. Warnings.Select(text => Notice.Warning(Notice.Uncoded, text))];

    /// <summary>Gives one row. Rows are asked for in rising order, and some may be skipped.</summary>
    /// <param name="y">The row, from 0 at the top.</param>
    /// <param name="areas">Receives fractions from 0 to 1, with the inks of each pixel together.</param>
    public abstract void ReadRow(int y, Span<float> areas);
}
