using DotGain.Measurements;

namespace DotGain.Proofing;

/// <summary>Finds each plate's ink in its file's name, as RIPs write them: job(Cyan).tif, job_PANTONE 185 C.tif, job1K.tif.</summary>
internal sealed class InkMatching
{
    /// <summary>The inks of swatch books have numbers of three digits or more.</summary>
    private const int FewestSwatchDigits = 3;

    /// <summary>In these books' names a last C or K is the kind of paper.</summary>
    private static readonly string[] SpotBooks = ["PANTONE", "PMS", "HKS"];

    /// <summary>Before an ink's name, these make it another ink's.</summary>
    private static readonly string[] Qualifiers = ["LIGHT", "LT", "MEDIUM", "DARK", "DEEP", "PALE", "WARM", "COOL", "GOLDEN", "RICH", "NEON"];

    private readonly IReadOnlyList<string> plates;
    private readonly ImmutableArray<string> inkNames;
    private readonly Ink[] inks;
    private readonly PlateName[] names;
    private readonly Match[] matches;

    public InkMatching(IReadOnlyList<string> plates, ImmutableArray<string> inks)
    {
        (this.plates, inkNames) = (plates, inks);
        this.inks = [.. inks.Select(Ink.Named)];
        names = [.. plates.Select(plate => new PlateName(plate))];

        // Plates a, b, c and d are not cyan and three others, so initials count only if they match every plate, or two different inks.
        matches = Array.ConvertAll(names, name => Find(name, byInitial: true));
        if (Array.Exists(matches, match => match.Ink < 0) && Array.TrueForAll(matches, IsOfOneInkAtMost))
        {
            matches = Array.ConvertAll(names, name => Find(name, byInitial: false));
        }

        matches = [.. matches.Select((_, plate) => Judged(plate))];
    }

    /// <summary>Whether any plate names one of the inks.</summary>
    public bool FoundAny => Array.Exists(matches, match => match.Ink >= 0);

    /// <summary>Whether any plate's name is that of an ink which the solids lack.</summary>
    public bool NamesOtherInk => Array.Exists(matches, match => match.Other is not null);

    /// <summary>A warning for each plate that gets an ink's solid although it is named like a relative, as Golden Yellow is.</summary>
    public IEnumerable<Notice> StandIns => matches.Select((match, plate) => match is { Ink: >= 0, Other: { } other }
        ? Notice.Warning(
            "ink-stand-in",
            $"{Path.GetFileName(plates[plate])} may be for {other}, which the solids lack, and is shown in {inkNames[match.Ink]}. "
                + "If it is another ink, give its colour.").About("spot", $"\"{other}=L,a,b\"")
        : null).OfType<Notice>();

    /// <summary>The number of the ink that a name is or stands for, or −1.</summary>
    public static int IndexOf(string name, ImmutableArray<string> inks) => new DeviceSpace(inks).IndexOf(Ink.Named(name));

    /// <summary>The number of the ink that each name is, or stands for.</summary>
    /// <exception cref="DotGainException">A name is no ink's, or two are the same one's.</exception>
    public static int[] Exactly(IReadOnlyList<string> names, ImmutableArray<string> inks)
    {
        var known = new DeviceSpace(inks).Inks;
        var found = names.Select(name => InkPairing.Of([Ink.Among(names, name)], known)[0]);
        return Checked([.. found.Zip(names, (ink, name) => new Match(ink) { Other = ink < 0 ? name : null })], names, inks);
    }

    /// <summary>For each plate the number of its ink.</summary>
    /// <exception cref="DotGainException">A plate names none of the inks, or two name the same.</exception>
    public int[] Order() => Checked(matches, plates, inkNames);

    private static int[] Checked(Match[] found, IReadOnlyList<string> plates, ImmutableArray<string> inks)
    {
        var known = $"the solids are of {string.Join(", ", inks)}";
        var order = Array.ConvertAll(found, match => match.Ink);
        for (var plate = 0; plate < order.Length; plate++)
        {
            var first = Array.FindIndex(found, match => match.Ink == order[plate]);
            var isTaken = order[plate] < 0 || Array.FindLastIndex(found, match => match.Ink == order[plate]) > first;
            if (isTaken && found[plate].Other is { } other)
            {
                var subject = plates[plate] == other ? $"There is no ink called {other}" : $"{plates[plate]} is for {other}";
                throw DotGainException.Of("ink-unknown", $"{subject}; {known}. Give that ink's colour, or name each plate's ink.")
                    .About("spot", $"\"{other}=L,a,b\"").About("inks");
            }

            if (order[plate] < 0)
            {
                throw DotGainException.Of("ink-unknown", $"{plates[plate]} names none of the inks; {known}. Name each plate's ink, or give a spot ink's colour.")
                    .About("inks").About("spot");
            }

            if (first < plate)
            {
                throw DotGainException.Of("ink-twice", $"{plates[first]} and {plates[plate]} both name {inks[order[plate]]}; {known}. Name each plate's ink.")
                    .About("inks");
            }
        }

        return order;
    }

    private static int InkCalled(string phrase, Ink[] inks) => Array.IndexOf(inks, Ink.Named(phrase));

    private static bool NamesBook(PlateName name, int end) => Enumerable.Range(0, end).Any(word => SpotBooks.Contains(name[word]));

    private bool IsOfOneInkAtMost(Match match) => match.Ink < 0 || Array.TrueForAll(matches, other => other.Ink < 0 || other.Ink == match.Ink);

    private Match Find(PlateName name, bool byInitial)
    {
        if (name.Label is not { } label)
        {
            return InWords(name, byInitial && !NamesBook(name, name.Count), JobWords());
        }

        return InkCalled(label, inks) is >= 0 and var ink ? new(ink)
            : names.Length > 1 && Array.TrueForAll(names, other => other.Label == label) ? InWords(name, byInitial, JobWords())
            : new(InWords(new(label), byInitial: false, jobWords: 0).Ink) { Other = label };
    }

    /// <summary>How many words all plates begin with. They are the job's name, so that Black Friday is not taken for an ink.</summary>
    private int JobWords()
    {
        var count = 0;
        while (names.Length > 1 && Array.TrueForAll(names, name => count + 1 < name.Count && name[count] == names[0][count]))
        {
            count++;
        }

        return count;
    }

    /// <summary>The ink whose name ends last among the words; of several, the longest, so that Light Cyan is not Cyan.</summary>
    private Match InWords(PlateName name, bool byInitial, int jobWords)
    {
        for (var end = name.Count; end > jobWords; end--)
        {
            for (var start = 0; start < end; start++)
            {
                var phrase = name.Phrase(start, end);
                if ((phrase.Length > 1 || byInitial) && InkCalled(phrase, inks) is >= 0 and var ink)
                {
                    return new(ink) { Start = start, End = end };
                }
            }
        }

        return new(-1);
    }

    /// <summary>Looks at the words around an ink's name for signs that they are part of a longer one.</summary>
    private Match Judged(int plate)
    {
        var (match, name) = (matches[plate], names[plate]);
        var own = JobWords();
        if (match.End == 0)
        {
            return match is { Ink: < 0, Other: null } && NamesBook(name, name.Count) ? match with { Other = name.Phrase(own, name.Count) } : match;
        }

        var isInitial = name.Phrase(match.Start, match.End).Length == 1;
        var before = match.Start > own ? name[match.Start - 1] : "";
        var isNumber = before.Length > 0 && char.IsDigit(before[0]);
        var isAfterColour = before.Length > 1 && (Ink.UsualNamed(before) is not null || Qualifiers.Contains(before) || SpotBooks.Contains(before));
        var isAfterSpace = before.Length > 0 && name.FollowsSpace(match.Start);
        var isAfterSwatch = isInitial && isNumber && before.Length >= FewestSwatchDigits;
        var isNumbered = name.FollowsSpace(match.End) && char.IsDigit(name[match.End][0]);
        var hasMoreWords = before.Length > 0 && Array.Exists(matches, other => other.End > 0 && other.Start == own);
        var isLikeTheRest = matches.Length > 1 && matches.Zip(names).All(
            other => other.First.Start == match.Start && other.Second.Count - other.First.End == name.Count - match.End);
        if (!(isAfterColour || hasMoreWords || (!isLikeTheRest && (isAfterSpace || isAfterSwatch || isNumbered))))
        {
            return match;
        }

        var first = names.Length > 1 ? own : Math.Max(match.Start - 1, 0);
        while (first > own && name.FollowsSpace(first))
        {
            first--;
        }

        // The C of Warm Red C is for coated paper, so cyan cannot stand in for it as yellow can for Golden Yellow.
        var isPaperKind = isInitial && (isAfterColour || (isNumber && isAfterSpace));
        return new(isPaperKind ? -1 : match.Ink) { Other = name.Phrase(first, isNumbered ? name.Count : match.End) };
    }

    /// <summary>The number of an ink or −1, the words that name it, and the longer name that they may be part of.</summary>
    private sealed record Match(int Ink)
    {
        public int Start { get; init; }

        public int End { get; init; }

        public string? Other { get; init; }
    }
}
