using System.Text.RegularExpressions;
using DotGain.Formats.Cgats;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>Reads one column's heading, in any case and with any of its usual names.</summary>
internal static partial class ColumnNames
{
    /// <summary>Marks a column as an ink's device values, whatever the ink is called.</summary>
    public const string InkPrefix = "Ink:";

    private const int LongestHeading = 200;

    private static readonly Dictionary<string, Role> Roles = Vocabulary(
        (Role.Id, "sampleid id patchid no nr num number index patchno patchnumber sampleno"),
        (Role.Name, "samplename name patchname patch sample label wavelength wavelengths lambda nm"),
        (Role.Location, "sampleloc location position"),
        (Role.Zone, "zone inkzone zoneno zonenr zonenumber zoneid inkkey keyno keynumber farbzone zona"),
        (Role.InkName, "ink inkname colour color colorant channel separation colourname colorname "
            + "farbe druckfarbe encre couleur tinta inchiostro colore inkt kleur"),
        (Role.Condition, "condition measurementcondition mode measurementmode mcondition filter"),
        (Role.Colorimetry, "illuminant observer illobs illuminantobserver"),
        (Role.Tint, "tint tints tintlevel tintvalue nominal nominalarea nominaldotarea nominaldot "
            + "nominaltint nominaltonevalue nominaltone nominalcoverage nominalvalue input inputvalue inputtint in "
            + "percent percentage tonwert rasterwert flächendeckung soll file screen halftone requested digitalvalue "
            + "trame porcentaje eingabe eingang entrée entree entrada ingresso retino percentuale pourcentage prozent"),
        (Role.Step, "step level value stepno stepnumber stufe schritt paso palier"),
        (Role.Area, "area dot dotarea coverage areacoverage inkcoverage f tone tonevalue tv "
            + "measuredarea measureddotarea areameasured dotareameasured"),
        (Role.PrintedArea, "printedarea physicalarea physicaldotarea printeddotarea actualarea truearea"),
        (Role.ToneValue, "measuredtonevalue measuredtone measuredtv measureddot apparentdotarea apparentarea effectivedotarea murraydavies"),
        (Role.Gain, "tvi dotgain gain tonevalueincrease twz tonwertzunahme zunahme punktzuwachs engraissement ganancia gananciadepunto"),
        (Role.L, "l labl lstar ciel cielabl lightness lchl"),
        (Role.A, "a laba astar ciea cielaba"),
        (Role.B, "b labb bstar cieb cielabb"),
        (Role.Chroma, "labc lchc chroma cstar cab"),
        (Role.Hue, "labh lchh h hue hab"),
        (Role.X, "x xyzx ciex"),
        (Role.Y, "xyzy ciey luminance xyycapy"),
        (Role.Z, "z xyzz ciez"),
        (Role.BandWavelength, "spectralnm"),
        (Role.BandValue, "spectraldec spectralpct"),
        (Role.Density, "d density densities dens den od opticaldensity dmajorfilter "
            + "dichte densité densite densidad densità densita densidade densiteit"),
        (Role.SolidDensity, "soliddensity solidinkdensity sid dmax volltondichte"),
        (Role.ChromaticityX, "xyyx"),
        (Role.ChromaticityY, "xyyy"),
        (Role.Srgb, "srgb"),
        (Role.Reflectance, "r reflectance refl reflectancefactor reflection"),
        (Role.InkReflectance, "ri inkreflectance dotreflectance rink"),
        (Role.PaperReflectance, "rp paperreflectance rpaper"),
        (Role.Unused, "de deltae date time comment comments note notes remark remarks operator page row column dotgainlayout"));

    /// <summary>Words that qualify a heading without changing what it is.</summary>
    private static readonly string[] Qualifiers =
        "pct abs absolute rel relative mean avg average status statust statuse d50 d65 deg fraction cie".Split(' ');

    /// <summary>Words that make a column something other than this print's reading.</summary>
    private static readonly string[] NotReadings =
        "sd std stdev stddev dev sigma error err delta δ diff target aim ref reference tolerance min max solid paper".Split(' ');

    public static bool IsKnown(string heading) => Parse(heading).Role != Role.Unknown;

    public static string WithoutInkPrefix(string name) =>
        name.StartsWith(InkPrefix, StringComparison.OrdinalIgnoreCase) ? name[InkPrefix.Length..].Trim() : name;

    public static Column Parse(string heading)
    {
        heading = PaperSymbols.Usual(string.Concat(heading.Take(LongestHeading).Select(CellText.Narrow)));
        if (DeviceField(heading) is { } device)
        {
            return device with { IsDeviceField = true };
        }

        if (HeadingWords.MentionsSctv(heading))
        {
            return AsSctv(HeadingWords.WithoutSctv(heading).Trim());
        }

        var condition = Conditions.Named(heading);
        var bare = condition is null ? heading : Conditions.Without(heading);
        var key = CellText.Key(bare);
        var column = Band(bare) ?? (key.Length == 0 && bare.Contains('%') ? new(Role.Tint) : Whole(key));
        if (column is null)
        {
            var words = Words(Brackets().Replace(bare, " "));
            key = CellText.Key(string.Concat(words));
            column = WithBracketedInk(Whole(key), bare) ?? InParts(words) ?? InParts(Words(bare)) ?? WithNumber(words) ?? new(Role.Unknown);
        }

        var mayBeAside = column.Role is Role.Unknown or Role.Area or Role.Ink
            || (column.IsMeasured && column.Role is not (Role.Band or Role.SolidDensity));
        return column with { Key = key, Condition = condition, Aside = mayBeAside ? HeadingWords.AsideOf(bare, column.Role) : Aside.None };
    }

    /// <summary>A heading that mentions SCTV, given the rest of its words: "Orange", "gain", "Target".</summary>
    private static Column AsSctv(string rest) => Parse(rest) switch
    {
        { Role: Role.Tint or Role.Unused } other when CellText.Key(rest).Length > 0 => other,
        { Role: Role.Gain or Role.Area or Role.ToneValue } named =>
            named with { Role = named.Role == Role.Gain ? Role.Gain : Role.ToneValue, IsSctv = true },
        var other => other with { Role = Role.ToneValue, Label = HeadingWords.InkIn(rest), IsSctv = true },
    };

    private static List<string> Words(string text)
    {
        var words = text.Split(
            [' ', '_', '%', '*', '(', ')', '[', ']', ':', '\u00A0', '\n', '\r', '\t'], StringSplitOptions.RemoveEmptyEntries).ToList();
        if (words.FindIndex(word => word.Equals("status", StringComparison.OrdinalIgnoreCase)) is >= 0 and var status
            && status + 1 < words.Count)
        {
            words.RemoveRange(status, 2);
            words.InsertRange(0, words.Exists(word => Whole(CellText.Key(word))?.Role == Role.Density) ? [] : ["D"]);
        }

        return words.FindAll(
            word => !Qualifiers.Contains(CellText.Key(word)) && !word.Contains('°') && !word.StartsWith("D50/", StringComparison.Ordinal)
            && !word.StartsWith("D65/", StringComparison.Ordinal));
    }

    private static Column? Whole(string key) => key switch
    {
        "sctvi" or "ctvi" => new(Role.Gain) { IsSctv = true },
        ['s', 'r', 'g', 'b', 'r' or 'g' or 'b'] => new(Role.Srgb, Lettered(key[^1..])),
        _ when Roles.TryGetValue(key, out var role) => new(role),
        _ when Ink.UsualNamed(key) is { } ink => new(Role.Ink, ink.Name),
        "g" => new(Role.Ink, Lettered(key)),
        "v" or "vis" or "visual" => new(Role.Ink, Column.Visual),
        "rgb" => new(Role.Signal, Ink.Grey.Name),
        "measured" or "measurement" or "reading" or "output" or "out" => new(Role.Ink, Ink.Unnamed.Name),
        ['d', 'c' or 'm' or 'y' or 'k' or 'r' or 'g' or 'b' or 'v'] => new(Role.Density, Label(Role.Density, key[1..])),
        _ => null,
    };

    /// <summary>"Density (cyan)".</summary>
    private static Column? WithBracketedInk(Column? column, string heading) =>
        column is { IsMeasured: true } && Ink.UsualNamed(Brackets().Match(heading).Value) is { } ink
            ? column with { Label = ink.Name }
            : column;

    /// <summary>A quantity before or after the name of an ink: "Cyan density", "D_RED", "L* PMS 185".</summary>
    private static Column? InParts(List<string> words)
    {
        if (words.Exists(word => NotReadings.Contains(CellText.Key(word))) && words.Count > 1)
        {
            return words.Exists(word => Whole(CellText.Key(word)) is not null) ? new(Role.Unused) : null;
        }

        var splits = Enumerable.Range(1, Math.Max(words.Count - 1, 0)).SelectMany(count => new[]
        {
            (Quantity: words[..^count], Ink: words[^count..]),
            (Quantity: words[count..], Ink: words[..count]),
        });
        var found = splits.Select(
            split => (Whole(CellText.Key(string.Concat(split.Quantity)))?.Role, split.Quantity, Ink: string.Join(' ', split.Ink)))
            .Where(split => split.Role is (>= Role.L and not Role.SolidDensity) or Role.Tint or Role.Area)
            .OrderBy(split => split.Quantity is [{ Length: 1 }])
            .FirstOrDefault();
        return found.Role is { } role ? new(role, Label(role, found.Ink)) : null;
    }

    /// <summary>"Cyan dot gain 50": an ink, a quantity, and a tint or the number of a repeat.</summary>
    private static Column? WithNumber(List<string> words) =>
        words is [_, _, .., var last] && CellText.Number(last) is not null && InParts(words[..^1]) is { IsMeasured: true } column
            ? column with { Label = $"{column.Label} {last}" }
            : null;

    private static string Label(Role role, string words) => CellText.Key(words) switch
    {
        "01" or "0100" or "0255" => "",
        ("r" or "g" or "b") and var filter when role is Role.Density or Role.Srgb => Lettered(filter),
        "v" or "vis" or "visual" when role == Role.Density => Column.Visual,
        _ => HeadingWords.InkIn(words),
    };

    private static string Lettered(string letter) => Ink.Named(letter).Name;

    private static Column? Band(string heading) =>
        BandName().Match(heading) is { Success: true } match
            && CellText.Number(match.Groups[1].ValueSpan) is >= 200 and <= 2500 and var nanometres
            ? new(Role.Band) { Nanometres = nanometres }
            : null;

    private static Column? DeviceField(string heading)
    {
        if (heading.StartsWith(InkPrefix, StringComparison.OrdinalIgnoreCase) && heading[InkPrefix.Length..].Trim() is [_, ..] ink)
        {
            return new(Role.Ink, CellText.InkOf(ink).Name);
        }

        if (heading.Split('_', ' ') is not [var space, var channel])
        {
            return null;
        }

        return (space.ToUpperInvariant(), channel.ToUpperInvariant()) switch
        {
            ("RGB", "R" or "G" or "B") => new(Role.Signal, Lettered(channel)),
            ("GRAY" or "GREY", "W") => new(Role.Signal, Ink.Grey.Name),
            ("GRAY" or "GREY" or "K", "K") => new(Role.Ink, Ink.Black.Name),
            ("CMYK" or "CMY", "C" or "M" or "Y" or "K") when !ArgyllInks.IsField(space, channel)
                || space.StartsWith("cmy", StringComparison.Ordinal) =>
                new(Role.Ink, Lettered(channel)),
            _ when NumberedSpace().IsMatch(space) && channel.All(char.IsAsciiDigit) && channel.Length is 1 or 2 =>
                new(Role.Ink) { Place = (int?)CellText.Number(channel) },
            _ when ArgyllInks.IsField(space, channel) => new(Role.Ink, Ink.Lettered(channel)!.Name),
            _ when space.StartsWith("CMY", StringComparison.Ordinal) && channel.Length > 0
                && space.Contains(channel, StringComparison.Ordinal) =>
                new(Role.Ink, (Ink.Lettered(channel) ?? Ink.Named(channel)).Name),
            _ => null,
        };
    }

    private static Dictionary<string, Role> Vocabulary(params (Role Role, string Names)[] entries)
    {
        Dictionary<string, Role> roles = [];
        foreach (var (role, names) in entries)
        {
            Array.ForEach(names.Split(' '), name => roles.Add(name, role));
        }

        return roles;
    }

    [GeneratedRegex(
        @"^[\s_]*(?:(?:spectral|spectrum|spec|reflectance|refl|wl|nm|r|x)[\s_]*){0,2}([0-9]{3,4}(?:[.,][0-9]+)?)[\s_]*(?:nm)?[\s_%()]*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex BandName();

    [GeneratedRegex("^(?:[0-9A-F]{1,2}CLR|PC[0-9]{1,2}|MCH[0-9A-F]|SPOT)$", RegexOptions.IgnoreCase)]
    private static partial Regex NumberedSpace();

    [GeneratedRegex(@"\([^)]*\)|\[[^\]]*\]")]
    private static partial Regex Brackets();
}
