namespace DotGain;

/// <summary>How much a <see cref="Notice"/> matters.</summary>
public enum NoticeLevel
{
    /// <summary>A remark on the result, which asks for nothing.</summary>
    Note,

    /// <summary>Something that the numbers take for granted.</summary>
    Assumption,

    /// <summary>Something that looks wrong, but did not stop the work.</summary>
    Warning,

    /// <summary>What stopped the work.</summary>
    Error,
}

/// <summary>A choice that the user can make. The command line has a flag for it, and the workbench a field.</summary>
/// <param name="Name">Its stable name, such as "paper-k".</param>
/// <param name="Value">The value that is advised, if one is.</param>
public readonly record struct Setting(string Name, string? Value = null);

/// <summary>One thing that DotGain has to tell its user.</summary>
/// <param name="Code">A stable name for programs to act on, such as "dots-shrink".</param>
/// <param name="Level">How much it matters.</param>
/// <param name="Text">A sentence or two for people. It names no flag or field, and may be reworded in any release.</param>
public sealed record Notice(string Code, NoticeLevel Level, string Text)
{
    /// <summary>The code of a sentence that a caller gave without one.</summary>
    public const string Uncoded = "other";

    /// <summary>The settings that it concerns, or that would mend it, the likeliest first.</summary>
    public ImmutableArray<Setting> Settings { get; private init; } = [];

    /// <summary>A remark on a result.</summary>
    public static Notice Note(string code, string text) => new(code, NoticeLevel.Note, text);

    /// <summary>Something that the numbers take for granted.</summary>
    public static Notice Assumption(string code, string text) => new(code, NoticeLevel.Assumption, text);

    /// <summary>Something that looks wrong.</summary>
    public static Notice Warning(string code, string text) => new(code, NoticeLevel.Warning, text);

    /// <summary>The same, concerning one more setting.</summary>
    /// <param name="setting">The setting's name, such as "readings".</param>
    /// <param name="value">The value to advise, such as "srgb".</param>
    public Notice About(string setting, string? value = null) => this with { Settings = Settings.Add(new(setting, value)) };

    /// <summary>The same, with the name of the file or ink that it is about in front.</summary>
    public Notice For(string subject) => this with { Text = $"{subject}: {Text}" };

    /// <summary>Whether both say the same about the same settings.</summary>
    public bool Equals(Notice? other) =>
        other is not null && (Code, Level, Text) == (other.Code, other.Level, other.Text) && Settings.SequenceEqual(other.Settings);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Code, Level, Text);

    /// <summary>The text.</summary>
    public override string ToString() => Text;
}
