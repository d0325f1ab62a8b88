namespace DotGain.Measurements;

/// <summary>What an ink is, whatever a file, a RIP or a user calls it. Two spellings of one ink are equal.</summary>
public sealed record Ink
{
    private static readonly Dictionary<string, Ink> ByKey = [];
    private static readonly List<Ink> Listed = [];

    private readonly string key;

    private Ink(string name, string? letters = null) => (Name, Letters, key) = (name, letters, Key(name));

    /// <summary>Process cyan.</summary>
    public static Ink Cyan { get; } = Usual("Cyan", "C", "c", "cya", "cyn", "cian", "ciano", "cyaan", "process cyan");

    /// <summary>Process magenta.</summary>
    public static Ink Magenta { get; } = Usual("Magenta", "M", "m", "mag", "process magenta");

    /// <summary>Process yellow.</summary>
    public static Ink Yellow { get; } =
        Usual("Yellow", "Y", "y", "yel", "ylw", "gelb", "jaune", "amarillo", "giallo", "geel", "process yellow");

    /// <summary>Process black.</summary>
    public static Ink Black { get; } =
        Usual("Black", "K", "k", "bk", "blk", "key", "schwarz", "noir", "negro", "nero", "zwart", "process black");

    /// <summary>The lone ink of a file that gives it no name.</summary>
    public static Ink Unnamed { get; } = new("Ink");

    /// <summary>Cyan, magenta, yellow and black.</summary>
    public static ImmutableArray<Ink> Process { get; } = [Cyan, Magenta, Yellow, Black];

    /// <summary>The one channel of a printer that is driven by grey values.</summary>
    internal static Ink Grey { get; } = Usual("Grey", null, "gray");

    /// <summary>White ink, which prints lighter than its ground.</summary>
    internal static Ink White { get; } = Usual("White", "W", "opaque white", "white ink", "deckweiß", "deckweiss");

    /// <summary>Every ink that has a usual name.</summary>
    internal static ImmutableArray<Ink> Known { get; } = WithOthers();

    /// <summary>The English name of a usual ink, or else the name as it was given.</summary>
    public string Name { get; }

    /// <summary>The trade's short name, such as "K", or "c" for light cyan; null for a spot ink.</summary>
    public string? Letters { get; }

    /// <summary>Whether it is cyan, magenta, yellow or black.</summary>
    public bool IsProcess => Process.Contains(this);

    /// <summary>Whether its name calls it a white, which prints lighter than its ground.</summary>
    internal bool IsWhite => this == White
        || Name.Split(' ', '_', '-').Any(word => Key(word) is "WHITE" or "WEISS" or "WEIß" or "BLANC" or "BLANCO" or "BIANCO");

    /// <summary>The ink that a whole name stands for: "Schwarz" and "BK" are black, and "Warm Red C" is a spot ink.</summary>
    /// <remarks>One letter is the ink that has it among its <see cref="Letters"/>, in either case: "O" is orange.</remarks>
    public static Ink Named(string name) => UsualNamed(name) ?? OfLetter(name.Trim()) ?? new(Accents.Composed(name.Trim()));

    /// <summary>Whether both are the same ink. Case, spaces, punctuation and the way an accent is encoded do not count.</summary>
    public bool Equals(Ink? other) => key == other?.key;

    /// <inheritdoc/>
    public override int GetHashCode() => key.GetHashCode(StringComparison.Ordinal);

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>A usual ink, by its name in one of the trade's languages or its abbreviation; null for any other.</summary>
    internal static Ink? UsualNamed(string name) => ByKey.GetValueOrDefault(Key(name));

    /// <summary>The ink with these <see cref="Letters"/>, in which case matters; null if none has them.</summary>
    internal static Ink? Lettered(string letters) => Listed.Find(ink => ink.Letters == letters);

    /// <summary>The ink of one name among several. A small letter beside its capital is a light ink, as in C, M, Y, K, c, m.</summary>
    internal static Ink Among(IEnumerable<string> names, string name) =>
        (name is ['c' or 'm' or 'y' or 'k'] && names.Contains(name.ToUpperInvariant()) ? Lettered(name) : null) ?? Named(name);

    /// <summary>The ink that one letter stands for. W stands for none, as it would turn words such as "Brown" into letters.</summary>
    internal static Ink? OfLetter(string letter) => letter is [not ('W' or 'w')] ? Lettered(letter.ToUpperInvariant()) : null;

    private static ImmutableArray<Ink> WithOthers()
    {
        Usual("Orange", "O");
        Usual("Red", "R");
        Usual("Green", "G");
        Usual("Blue", "B");
        Usual("Violet", "V");
        foreach (var ink in Process)
        {
            Usual($"Light {ink.Name.ToLowerInvariant()}", ink.Letters!.ToLowerInvariant(), $"lt {ink.Name}", $"l{ink.Letters}");
        }

        foreach (var ink in Process)
        {
            Usual($"Medium {ink.Name.ToLowerInvariant()}", $"2{ink.Letters!.ToLowerInvariant()}");
        }

        Usual("Light light black", "1k", "llk");
        return [.. Listed];
    }

    private static Ink Usual(string name, string? letters, params string[] otherNames)
    {
        var ink = new Ink(name, letters);
        Listed.Add(ink);
        foreach (var spelling in otherNames.Append(name))
        {
            ByKey[Key(spelling)] = ink;
        }

        return ink;
    }

    private static string Key(string name)
    {
        var letters = string.Concat(Accents.Composed(name).Where(letter => !char.IsWhiteSpace(letter) && !char.IsPunctuation(letter)));
        return (letters.Length > 0 ? letters : name).ToUpperInvariant();
    }
}
