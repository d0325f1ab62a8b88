namespace DotGain.Reports;

/// <summary>How a <see cref="ResultDocument"/> is worded as text or JSON.</summary>
public sealed record DocumentOptions
{
    /// <summary>Whether the text has every table, and how the input was read.</summary>
    public bool HasDetails { get; init; }

    /// <summary>Whether the text has the warnings. A program that shows them elsewhere turns this off.</summary>
    public bool HasWarnings { get; init; } = true;

    /// <summary>What the user calls a setting, such as its flag or its field; null for one that they cannot reach.</summary>
    /// <remarks>Without it, sentences name no setting.</remarks>
    public Func<Setting, string?>? SettingName { get; init; }

    /// <summary>A notice's text, with its settings' names in brackets at the end of its last sentence.</summary>
    public string Text(Notice notice)
    {
        var names = SettingName is null ? "" : string.Join(", ", notice.Settings.Select(SettingName).OfType<string>());
        return names.Length == 0 ? notice.Text : $"{notice.Text.TrimEnd('.')} ({names}).";
    }

    /// <summary>The error that stopped the work, as one line of JSON.</summary>
    public string JsonOf(Notice error) => Json.Write(new JsonObject { ["notices"] = Json.Notices([error], this) }, indented: false);
}
