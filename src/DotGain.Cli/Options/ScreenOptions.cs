using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Formats.Images;
using DotGain.Measurements;
using DotGain.Screens;

namespace DotGain.Cli.Options;

/// <summary>The options that name a screen, or several to compare.</summary>
internal sealed class ScreenOptions
{
    private static readonly Length UsualDot = Length.FromMicrometres(20);

    private readonly Option<string[]> kinds = new("--screen")
    {
        HelpName = "NAME|FILE",
        Description = $"{string.Join(", ", ScreenKind.All)}, or an image of your own threshold array or 1-bit tile. "
            + "Default: round with --ruling, fm with --dot-size.",
    };

    private readonly Option<Frequency[]> rulings = Quantity.Ruling.ListOption("--ruling", "The ruling of an AM screen, such as 150lpi.");
    private readonly Option<Length[]> dotSizes = Quantity.Length.ListOption("--dot-size", "The side of an FM dot (default: 20um), or of a pixel of your own tile.");
    private readonly Option<InkAngle[]> angles = new Quantity<InkAngle>("[INK=]DEGREES", "an angle in degrees such as 45, or Green=75", InkAngle.Parse)
        .ListOption("--angle", "The angle of an AM screen, counter-clockwise (default: 45), or that of one ink, such as Green=75.");

    /// <summary>The error for a user who named no screen where one is needed.</summary>
    public static DotGainException Missing =>
        DotGainException.Of("no-screen", "Name a screen by its ruling, or an FM screen by the size of its dots.").About("ruling", "150lpi").About("dot-size", "20um");

    /// <param name="command">The command.</param>
    /// <param name="withAngle">False where only tone matters, which the angle does not change.</param>
    public void AddTo(Command command, bool withAngle = true)
    {
        command.Add(kinds);
        command.Add(rulings);
        command.Add(dotSizes);
        if (withAngle)
        {
            command.Add(angles);
        }
    }

    /// <summary>Whether the user said anything of a screen.</summary>
    public bool IsGiven(Invocation call) => call.Has(kinds) || call.Has(rulings) || call.Has(dotSizes) || call.Has(angles);

    /// <summary>The one screen, or null if the user named none.</summary>
    public Screen? Read(Invocation call) => OnlyOne(ReadAll(call));

    /// <summary>Each AM screen at each ruling, and each other screen at each dot size. Empty if the user named none.</summary>
    public Screen[] ReadAll(Invocation call) => Angles(call) is { Length: <= 1 } given && InkAngles(call).Length == 0
        ? Combine(call, given.FirstOrDefault(Screen.UsualAngle), devicePixel: null)
        : throw DotGainException.Of(
            "one-angle",
            "Give one angle here, with no ink's name.").About("angle");

    /// <summary>A screen for each ink of a picture. If it has spots, it is opened and read once more, to find what they overlap.</summary>
    public ImmutableArray<Screen> ReadForPicture(
        Invocation call, IReadOnlyList<string> inks, Func<ContoneImage> open, Frequency resolution, Screen? otherwise = null)
    {
        var set = ReadSet(call, inks, resolution, otherwise);
        var glance = set.NeedsOverlap(inks) ? open() : null;
        using (glance as IDisposable)
        {
            return set.For(inks, glance is null ? null : InkOverlap.Of(glance));
        }
    }

    /// <summary>One bare angle is black's, and the other inks keep their usual distances from it; a list gives each ink its own. A named ink overrides both.</summary>
    /// <param name="call">The command line.</param>
    /// <param name="listed">The inks that a list of angles is for.</param>
    /// <param name="resolution">The device's.</param>
    /// <param name="otherwise">The screen to take if the user named none.</param>
    public ScreenSet ReadSet(Invocation call, IReadOnlyList<string> listed, Frequency resolution, Screen? otherwise = null)
    {
        var bare = Angles(call);
        var angle = bare.FirstOrDefault(Screen.UsualAngle);
        var screen = OnlyOne(Combine(call, angle, resolution.Period))
            ?? (otherwise is null ? throw Missing : new(otherwise.Kind, otherwise.Ruling, angle));
        var own = ImmutableDictionary<Ink, double>.Empty;
        if (bare.Length > 1 && screen.Kind.HasRuling)
        {
            var problem = Invariant($"There are {bare.Length} angles. Give one, or one for each of these inks: {string.Join(", ", listed)}.");
            own = bare.Length == listed.Count
                ? own.SetItems(listed.Select(Ink.Named).Zip(bare, KeyValuePair.Create))
                : throw DotGainException.Of("angle-count", problem).About("angle");
        }

        var named = InkAngles(call);
        return named.Distinct().GroupBy(each => each.Ink).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw DotGainException.Of("angle-twice", $"{twice.Key} is given more than one angle.").About("angle")
            : new(screen) { Angles = own.SetItems(named.Select(each => KeyValuePair.Create(each.Ink!, each.Degrees))) };
    }

    private static Screen? OnlyOne(Screen[] screens) => screens.Length <= 1
        ? screens.FirstOrDefault()
        : throw DotGainException.Of(
            "one-screen",
            $"This command takes one screen, not {string.Join(" and ", screens.AsEnumerable())}. To compare screens, use dotgain predict.").About("screen");

    private static (ScreenKind Kind, Length? TaggedPixel) Find(string word)
    {
        if (ScreenKind.All.Any(kind => kind.Name == word) || !(File.Exists(word) || Path.HasExtension(word)))
        {
            return (ScreenKind.Named(word), null);
        }

        var image = ImageReader.Read(word, ImageEncoding.Linear);
        return Math.Abs(image.PixelAspect - 1) < 0.01
            ? (ScreenKind.FromTile(Path.GetFileName(word), image.Channel()), image.PixelSize)
            : throw DotGainException.Of(
                "tile-not-square",
                $"{word} has pixels that are not square. Resample it to the same resolution both ways, without smoothing.").About("screen");
    }

    /// <summary>On a device, FM gets the whole number of pixels nearest to the usual dot, and a threshold array one pixel for each of its own.</summary>
    private static Length DefaultSize(ScreenKind kind, Length? tagged, Length? device) => (kind.HasRuling, ScreenKind.All.Contains(kind), device) switch
    {
        (true, _, _) => throw DotGainException.Of(
            "screen-needs-ruling",
            $"The {kind} screen needs a ruling, such as 150lpi.").About("ruling"),
        (_, true, { Millimetres: var pixel }) => Length.FromMillimetres(pixel * Math.Max(1, Math.Round(UsualDot.Millimetres / pixel))),
        (_, true, null) => UsualDot,
        _ => device
            ?? tagged ?? throw DotGainException.Of(
                "tile-needs-size",
                $"{kind} does not say how large its pixels are. Give their size, such as 10.58um for 2400 dpi.").About("dot-size"),
    };

    private double[] Angles(Invocation call) => [.. Given(call).Where(angle => angle.Ink is null).Select(angle => angle.Degrees)];

    private InkAngle[] InkAngles(Invocation call) => Array.FindAll(Given(call), angle => angle.Ink is not null);

    private InkAngle[] Given(Invocation call) => call.Has(angles) ? call.Value(angles)! : [];

    private Screen[] Combine(Invocation call, double angle, Length? devicePixel)
    {
        var (frequencies, sizes) = (call.Value(rulings) ?? [], call.Value(dotSizes) ?? []);
        string[] words = call.Value(kinds) is { Length: > 0 } named
            ? [.. named.SelectMany(word => File.Exists(word) ? [word] : word.Split(','))]
            : [.. frequencies.Take(1).Select(_ => ScreenKind.Round.Name), .. sizes.Take(1).Select(_ => ScreenKind.BlueNoise.Name)];
        var found = Array.ConvertAll(words, Find);
        var anyRuled = found.Any(screen => screen.Kind.HasRuling);
        if (sizes.Length > 0 && found.All(screen => screen.Kind.HasRuling))
        {
            throw DotGainException.Of(
                "dot-size-without-fm",
                "A dot size is for FM screens and tiles, and an AM screen is sized by its ruling. Leave it out, or name an FM screen too.").About("dot-size").About("screen");
        }

        if (sizes.Length > 0 && frequencies.Length > 0 && !anyRuled)
        {
            throw DotGainException.Of(
                "screen-sized-twice",
                "The ruling and the dot size both give this screen's size. Give only the dot size.").About("dot-size");
        }

        IEnumerable<Screen> Sized(ScreenKind kind, Length? taggedPixel)
        {
            if (frequencies.Length > 0 && (kind.HasRuling || !anyRuled))
            {
                return frequencies.Select(ruling => new Screen(kind, ruling, angle));
            }

            // Beside FM, --dot-size is meant for the FM, and a tile keeps the size that its file gives.
            var keepsItsOwn = taggedPixel is not null && found.Any(other => other.Kind is { HasRuling: false } fm && ScreenKind.All.Contains(fm));
            return (sizes.Length > 0 && !keepsItsOwn && !kind.HasRuling ? sizes : [DefaultSize(kind, taggedPixel, devicePixel)])
                .Select(size => new Screen(kind, size));
        }

        return [.. found.SelectMany(screen => Sized(screen.Kind, screen.TaggedPixel)).Distinct()];
    }

    /// <summary>An angle, and the ink that it is for if one is named.</summary>
    private readonly record struct InkAngle(Ink? Ink, double Degrees)
    {
        public static InkAngle? Parse(string text)
        {
            var sign = text.LastIndexOf('=');
            return sign != 0 && Quantity.Angle.Parse(text[(sign + 1)..].Trim()) is { } degrees
                ? new(sign < 0 ? null : Ink.Named(text[..sign]), degrees)
                : null;
        }
    }
}
