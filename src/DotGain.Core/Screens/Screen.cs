using DotGain.Paper;

namespace DotGain.Screens;

/// <summary>A halftone screen at its size on the page. Its geometry is worked out once for each kind, so screens are cheap to make.</summary>
public sealed record Screen
{
    /// <summary>The angle of a single ink's AM screen, in degrees, unless another is given.</summary>
    public const double UsualAngle = 45;

    private const double SmallestUnit = 1e-4;
    private const double LargestUnit = 100;

    /// <summary>A screen by its ruling. FM gets dots of half a period.</summary>
    /// <param name="kind">The dots' shape.</param>
    /// <param name="ruling">Cells per distance.</param>
    /// <param name="angle">Degrees counter-clockwise from horizontal. Only AM screens turn.</param>
    /// <exception cref="DotGainException">The ruling or the angle is impossible.</exception>
    public Screen(ScreenKind kind, Frequency ruling, double angle = UsualAngle)
    {
        if (ruling.Period.Millimetres is not (>= SmallestUnit and <= LargestUnit))
        {
            throw DotGainException.Of(
                "ruling-range",
                $"A screen cannot have a ruling of {ruling}. Printed screens lie between about 20 and 400 lpi.").About("ruling");
        }

        if (!double.IsFinite(angle))
        {
            throw DotGainException.Of(
                "angle-range",
                Invariant($"A screen cannot have an angle of {angle}. Give degrees, such as 45.")).About("angle");
        }

        Kind = kind;
        Ruling = ruling;
        Angle = kind.HasRuling ? ((angle % 180) + 180) % 180 : kind.Fundamental.Angle;
        Unit = kind.HasRuling ? ruling.Period : Length.FromMillimetres(kind.Fundamental.Frequency / ruling.PerMillimetre);
    }

    /// <summary>An FM screen by the size of its dot, or a tile by the size of its pixel.</summary>
    /// <exception cref="DotGainException">The size is impossible, or the kind needs a ruling.</exception>
    public Screen(ScreenKind kind, Length dotSize)
    {
        if (kind.HasRuling)
        {
            throw DotGainException.Of(
                "screen-needs-ruling",
                $"The {kind} screen has dots of every size. Give it a ruling, such as 150 lpi.").About("ruling");
        }

        if (dotSize.Millimetres is not (>= SmallestUnit and <= LargestUnit))
        {
            throw DotGainException.Of(
                "dot-size-range",
                $"A screen cannot have dots of {dotSize}. FM dots lie between about 10 and 100 µm.").About("dot-size");
        }

        Kind = kind;
        Ruling = Frequency.FromPerMillimetre(kind.Fundamental.Frequency / dotSize.Millimetres);
        Angle = kind.Fundamental.Angle;
        Unit = dotSize;
    }

    /// <summary>The dots' shape, or the way they are placed.</summary>
    public ScreenKind Kind { get; }

    /// <summary>The f of k·f. For FM it is one over two dots; for a tile, its strongest frequency.</summary>
    public Frequency Ruling { get; }

    /// <summary>Degrees counter-clockwise, from 0 up to 180. Paper spreads light alike in all directions, so it does not change tone.</summary>
    public double Angle { get; }

    /// <summary>The side of an FM dot or a tile's pixel. Null for AM.</summary>
    public Length? DotSize => Kind.HasRuling ? null : Unit;

    /// <summary>The length of the pattern's unit: a cell or a pixel.</summary>
    internal Length Unit { get; }

    /// <summary>F, the fraction that ink covers once every edge has moved outwards by <paramref name="spread"/> (inwards, if negative).</summary>
    /// <exception cref="DotGainException">The area is outside 0 to 1, or the spread is not finite.</exception>
    public double PrintedArea(double nominalArea, Length spread)
    {
        if (nominalArea is not (>= 0 and <= 1))
        {
            throw DotGainException.Of(
                "area-range",
                Invariant($"A dot area must lie between 0 and 1, not {nominalArea}. For percent, write 50%.")).About("area");
        }

        if (Kind.OnlyArea is { } only && nominalArea is not (0 or 1) && Math.Abs(nominalArea - only) > 1e-9)
        {
            throw DotGainException.Of(
                "tile-has-one-area",
                Invariant(
                $"{Kind} is a 1-bit tile of {100 * only:0.##}%, and says nothing of a {100 * nominalArea:0.##}% tint. For that, give a threshold array.")).About("area");
        }

        return Kind.Pattern.PrintedArea(nominalArea, InUnits(spread));
    }

    /// <summary>X, the probability that light enters through ink and leaves through bare paper, from 0 to F(1−F).</summary>
    /// <param name="nominalArea">The area on the plate, as a fraction.</param>
    /// <param name="paper">The paper's MTF.</param>
    /// <param name="spread">How far the ink spreads beyond each edge.</param>
    public double Crossing(double nominalArea, Mtf paper, Length spread = default) => Tints([nominalArea], spread).Crossings(paper)[0];

    /// <summary>The geometry of several tints, ready for any number of papers.</summary>
    /// <param name="nominalAreas">The areas on the plate, as fractions.</param>
    /// <param name="spread">How far the ink spreads beyond each edge.</param>
    public ScreenTints Tints(IEnumerable<double> nominalAreas, Length spread = default) => new(this, [.. nominalAreas], spread);

    /// <summary>This screen as one of a process set. Black keeps its angle; at 45°, cyan gets 15°, magenta 75° and yellow 0°.</summary>
    /// <param name="ink">The ink's name. A spot is treated as black; <see cref="ScreenSet"/> chooses better, knowing the job.</param>
    public Screen ForInk(string ink) => new ScreenSet(this).For([ink])[0];

    /// <summary>For example "round 150 lpi" or "fm 20 µm".</summary>
    public override string ToString() => Kind.HasRuling ? $"{Kind} {Ruling}" : $"{Kind} {Unit}";

    internal double InUnits(Length spread) => double.IsFinite(spread.Millimetres / Unit.Millimetres)
        ? Math.Clamp(spread.Millimetres / Unit.Millimetres, -1e6, 1e6)
        : throw DotGainException.Of(
            "spread-range",
            $"The ink cannot spread by {spread}. Give a length, such as 5um.").About("spread");
}
