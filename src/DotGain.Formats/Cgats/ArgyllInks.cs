using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Cgats;

/// <summary>
/// A printer's inks as ArgyllCMS names them, alike in .ti1, .ti3 and .cal, so that its programs take those files together.
/// </summary>
internal sealed class ArgyllInks
{
    private const int MostChannels = 15;
    private const string NameKeyword = "DOTGAIN_INK_";

    /// <summary>The only inks that Argyll knows, in the order in which it spells a set of them.</summary>
    private static readonly string[] Codes = "C M Y K O R G B W c m y k 2c 2m 2y 2k 1k".Split(' ');

    /// <summary>What stands for an ink that it does not know. Blue is first, being the nearest to violet.</summary>
    private static readonly string[] StandIns = "B R G O c m y k 2c 2m 2y 2k 1k C M Y K".Split(' ');

    private readonly DeviceSpace device;

    /// <exception cref="DotGainException">There are more inks than Argyll takes.</exception>
    public ArgyllInks(DeviceSpace device)
    {
        if (device.Count > MostChannels)
        {
            throw DotGainException.Of(
                "too-many-inks", Invariant($"Argyll's files hold at most {MostChannels} inks. Write CSV or CGATS instead."));
        }

        this.device = device;
        string[] codes = device.IsRgb ? ["R", "G", "B"] : device.Count == 1 ? ["K"] : CodesOf(device);
        Columns = [.. codes.Index().OrderBy(ink => Array.IndexOf(Codes, ink.Item))];
    }

    /// <summary>Our channel and Argyll's code for each column, in Argyll's order. A lone ink of any colour is its K.</summary>
    public ImmutableArray<(int Channel, string Code)> Columns { get; }

    /// <summary>The set's name in a .cal file's fields, such as "CMYKcm" or "RGB".</summary>
    public string Space => string.Concat(Columns.Select(column => column.Code));

    /// <summary>The set's name in COLOR_REP.</summary>
    public string ColorRep => device.IsRgb ? "iRGB" : Space;

    /// <summary>The columns' names in .ti1 and .ti3.</summary>
    public IEnumerable<string> Fields => Columns.Select(column => $"{(Columns.Length == 1 ? "GRAY" : Space)}_{column.Code}");

    /// <summary>A warning for each ink that goes under another's code.</summary>
    public IEnumerable<Notice> Notices => Columns.Where(column => Columns.Length > 1 && IsStandIn(column)).Select(column => Notice.Warning(
        "argyll-stand-in",
        $"Argyll knows no ink called {device.Channels[column.Channel]} beside these, so the file has it as {Space}_{column.Code}."));

    /// <summary>Whether a field's two parts, as in CMYKcm_c or CK_K, are a set of inks and one of them. Case matters.</summary>
    public static bool IsField(string space, string code)
    {
        List<string> inks = [];
        for (var rest = space; rest.Length > 0; rest = rest[inks[^1].Length..])
        {
            inks.Add(rest[..(char.IsAsciiDigit(rest[0]) && rest.Length > 1 ? 2 : 1)]);
        }

        return inks.Count > 1 && inks.Contains(code) && inks.Distinct().Count() == inks.Count
            && inks.TrueForAll(ink => Ink.Lettered(ink) is not null);
    }

    /// <summary>The name and the place, from 1, that <see cref="NameInks"/> gave the ink with this code; null if it gave none.</summary>
    public static (string Name, int Place)? Named(Table table, string code)
    {
        foreach (var (key, value) in table.Keywords)
        {
            if (key.StartsWith(NameKeyword, StringComparison.Ordinal) && value.Split(' ', 2) is [var own, var name] && own == code
                && CellText.Number(key.AsSpan(NameKeyword.Length)) is >= 1 and <= MostChannels and var place)
            {
                return (Ink.Named(name).Name, (int)place);
            }
        }

        return null;
    }

    /// <summary>Records the inks' own names and order where Argyll's codes lose them. Argyll passes these keywords over.</summary>
    public CgatsWriter NameInks(CgatsWriter cgats)
    {
        var isLost = Columns.Any(IsStandIn) || Columns.Where((column, position) => column.Channel != position).Any();
        foreach (var (channel, code) in isLost ? Columns : [])
        {
            cgats.Keyword(Invariant($"{NameKeyword}{channel + 1}"), $"{code} {device.Channels[channel]}");
        }

        return cgats;
    }

    private static string[] CodesOf(DeviceSpace device)
    {
        var own = device.Channels.Select(name => Ink.Named(name).Letters).ToList();
        var known = own.Select((code, channel) => Codes.Contains(code) && own.IndexOf(code) == channel ? code : null).ToList();
        var spare = new Queue<string>(StandIns.Except(known.OfType<string>()));
        var codes = known.Select(code => code ?? spare.Dequeue()).ToArray();

        // Argyll would take three inks called R, G and B for a monitor's lights.
        if (codes.ToHashSet().SetEquals(["R", "G", "B"]))
        {
            codes[known.Contains(null) ? known.LastIndexOf(null) : ^1] = "O";
        }

        return codes;
    }

    private bool IsStandIn((int Channel, string Code) column) => Ink.Named(device.Channels[column.Channel]).Letters != column.Code;
}
