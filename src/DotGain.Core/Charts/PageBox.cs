namespace DotGain.Charts;

/// <summary>A rectangle on a page, in mm from its top left.</summary>
internal readonly record struct PageBox(double Left, double Top, double Width, double Height)
{
    /// <summary>The rectangle of this size round a point.</summary>
    public static PageBox Around(double x, double y, double width, double height) => new(x - (width / 2), y - (height / 2), width, height);

    /// <summary>The rectangle with the same middle, and sides that are this share of its own.</summary>
    public PageBox Scaled(double share) => Around(Left + (Width / 2), Top + (Height / 2), share * Width, share * Height);
}
