using System.Text.RegularExpressions;
using DotGain.Measurements;
using DotGain.Proofing;

namespace DotGain.Formats.Plates;

/// <summary>The names of plates and layers that are no colour, such as cut lines and varnish, and are to be left out of a proof.</summary>
public sealed partial class SkippedNames
{
    private readonly string[] given;
    private readonly HashSet<Ink> met = [];

    /// <summary>Holds the names.</summary>
    /// <param name="names">In any case. One may hold several, parted by commas.</param>
    public SkippedNames(IEnumerable<string> names) => given = [.. names];

    /// <summary>Takes the skipped ones out of a set of plates, by the inks in their names or tags.</summary>
    /// <returns>The plates that print, the inks of the others, and what to tell the user.</returns>
    /// <exception cref="DotGainException">No plate is left, or more than a proof takes.</exception>
    public (ImmutableArray<Plate> Plates, ImmutableArray<string> Skipped, ImmutableArray<Notice> Notices) ApplyTo(IEnumerable<Plate> plates)
    {
        var all = plates.Select(plate => (Plate: plate, Skipped: Readings(plate).FirstOrDefault(Holds))).ToList();
        ImmutableArray<Plate> kept = [.. all.Where(each => each.Skipped is null).Select(each => each.Plate)];
        ImmutableArray<string> skipped = [.. all.Select(each => each.Skipped).OfType<string>()];
        string[] inks = [.. kept.Select(plate => Readings(plate).First())];
        CheckCount(inks);
        return kept.IsEmpty ? throw NothingLeft() : (kept, skipped, [.. Notices(inks, skipped)]);
    }

    internal static DotGainException NothingLeft() =>
        DotGainException.Of("all-skipped", "Nothing is left to proof once those are left out.").About("skip");

    /// <exception cref="DotGainException">There are more inks than a proof takes.</exception>
    internal static void CheckCount(IReadOnlyList<string> inks)
    {
        if (inks.Count > PlateProof.MaxPlates)
        {
            var problem = Invariant($"A proof takes up to {PlateProof.MaxPlates} plates, and there are {inks.Count}: {string.Join(", ", inks)}. ")
                + "Skip those that are no colour, such as cut lines and varnish.";
            throw DotGainException.Of("plate-count", problem).About("skip", Suggestion(inks));
        }
    }

    internal bool Holds(string name)
    {
        var ink = Ink.Named(name);
        var isHeld = name.Length > 0 && given.Any(text => Ink.Named(text) == ink || Parts(text).Contains(ink));
        if (isHeld)
        {
            met.Add(ink);
        }

        return isHeld;
    }

    /// <param name="printed">The inks that print.</param>
    /// <param name="skipped">What these names left out.</param>
    internal IEnumerable<Notice> Notices(IReadOnlyList<string> printed, IReadOnlyList<string> skipped)
    {
        if (skipped.Count > 0)
        {
            yield return Notice.Assumption("skipped", $"Left out, as asked: {string.Join(", ", skipped)}.").About("skip");
        }

        if (given.Where(text => !met.Contains(Ink.Named(text))).SelectMany(Parts).Except(met).ToList() is [_, ..] strays)
        {
            var remark = $"There is no {string.Join(" or ", strays)} to skip. The inks are {string.Join(", ", printed)}.";
            yield return Notice.Warning("nothing-to-skip", remark).About("skip");
        }

        if (Suggestion(printed) is { } names)
        {
            var remark = $"By their names, these are no colours, but they are shown as inks: {string.Join(", ", printed.Where(IsTechnical))}. "
                + "If they do not print, skip them.";
            yield return Notice.Warning("technical-ink", remark).About("skip", names);
        }
    }

    private static IEnumerable<Ink> Parts(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(Ink.Named);

    /// <summary>What a plate's ink may be called, the likeliest first: a label in brackets, a tag, the file's name, and its last words.</summary>
    private static IEnumerable<string> Readings(Plate plate)
    {
        var name = new PlateName(plate.Name);
        var endings = Enumerable.Range(0, name.Label is null ? name.Count : 0).Select(word => name.Phrase(word, name.Count));
        return ((string?[])[name.Label, plate.Ink?.Name]).OfType<string>().Concat(endings).Append(plate.Name);
    }

    private static bool IsTechnical(string ink) => Technical().IsMatch(ink);

    private static string? Suggestion(IEnumerable<string> inks) => string.Join(',', inks.Where(IsTechnical)) is { Length: > 0 } names
        ? names.All(letter => char.IsLetterOrDigit(letter) || letter == ',') ? names : $"\"{names}\""
        : null;

    /// <summary>The usual names in English, German, French and Spanish, as whole words: Cutter, but not Cute Pink.</summary>
    [GeneratedRegex(
        @"(?<!\p{L})(?:(?:die|kiss|thru|through)?cut(?:s|ter|ting|contour|line|lines)?|die(?:line|lines)?|creas(?:e|es|ing)|fold(?:s|ing)?|scor(?:e|ing)"
            + @"|perf(?:oration)?|dimensions?|bleed|trim|guides?|keyline|technical|glue|braille|(?:em|de)boss(?:ing)?|(?:spot)?(?:varnish|uv)"
            + @"|coating|lacquer|primer|stanz\p{L}*|rill(?:e|ung|en)|bema(?:ß|ss)ung|(?:uv|druck|glanz|matt)?lack|vernis|d[ée]coupe|barniz|troquel)(?!\p{L})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Technical();
}
