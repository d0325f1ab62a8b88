namespace DotGain.Reports;

/// <summary>One result, from which its text, its JSON and its page are all made. Get one from the result's <c>ToDocument</c>.</summary>
public sealed record ResultDocument
{
    /// <param name="title">What kind of result this is.</param>
    /// <param name="subject">What it is about, such as a file's name. Never a whole path, since pages are sent to customers.</param>
    /// <param name="answer">The answer, in a sentence or two.</param>
    /// <param name="notices">All that the user must be told.</param>
    /// <param name="outline">Sets out what follows the answer. The notices that it leaves out are added for it.</param>
    /// <param name="values">The numbers for programs, without the notices.</param>
    internal ResultDocument(
        string title, string subject, string answer, IEnumerable<Notice> notices, Action<Outline> outline, Func<JsonObject> values)
    {
        (Title, Subject, Answer) = (title, subject, answer);
        Notices = [.. notices.Distinct()];
        SetOut = outline;
        Values = values;
    }

    /// <summary>What kind of result this is, such as "Dot gain".</summary>
    public string Title { get; }

    /// <summary>What it is about, such as a file's name.</summary>
    public string Subject { get; }

    /// <summary>The answer, in a sentence or two.</summary>
    public string Answer { get; }

    /// <summary>Its warnings, assumptions and notes, each once. Every form of the document has the same ones.</summary>
    public ImmutableArray<Notice> Notices { get; private init; }

    internal Action<Outline> SetOut { get; }

    internal Func<JsonObject> Values { get; private init; }

    /// <summary>A result that is only a sentence and a few values, such as a server's address.</summary>
    public static ResultDocument Of(string title, string answer, JsonObject values) =>
        new(title, "", answer, [], _ => { }, () => values.DeepClone().AsObject());

    /// <summary>Reads back what <see cref="Save"/> wrote.</summary>
    /// <exception cref="DotGainException">It is damaged, or a newer release wrote it.</exception>
    public static ResultDocument Load(string saved) => SavedDocument.Read(saved);

    /// <summary>The same, with further notices, such as those of reading the input or of writing an output.</summary>
    public ResultDocument With(params IEnumerable<Notice> notices) => this with { Notices = [.. Notices.Union(notices)] };

    /// <summary>The same, with these folders taken off the front of every file's name, for a result that goes to someone else.</summary>
    /// <param name="folders">Each with the separator at its end.</param>
    public ResultDocument WithoutFolders(params IReadOnlyList<string> folders) =>
        new Rewording(text => folders.Aggregate(text, (rest, folder) => rest.Replace(folder, "", StringComparison.Ordinal))).Of(this);

    /// <summary>The answer, the warnings, the main numbers and the assumptions that could change the answer, as plain text.</summary>
    public string ToText(DocumentOptions? options = null) => TextForm.Of(this, options ?? new());

    /// <summary>Every number and notice, as the command prints them for programs.</summary>
    public string ToJson(DocumentOptions? options = null) => Json.Write(Json.WithNotices(Values(), Notices, options ?? new()));

    /// <summary>One offline page, with the figures and every detail.</summary>
    public string ToHtml() => ToPage().ToHtml();

    /// <summary>Each plot of the page, as a drawing that stands alone and as its numbers.</summary>
    public ImmutableArray<PlotFile> ToPlots() => PlotFile.Of(Blocks(drawsFigures: true));

    /// <summary>The document as JSON that <see cref="Load"/> reads back, with its plots but without any pictures.</summary>
    public string Save() => SavedDocument.Write(this);

    internal ReportPage ToPage() =>
        new ReportPage(Title, Subject, Answer, Blocks(drawsFigures: true)).Warn(Notices.Texts(NoticeLevel.Warning));

    internal ImmutableArray<Block> Blocks(bool drawsFigures)
    {
        var outline = new Outline(drawsFigures);
        SetOut(outline);
        return outline.Finish(Notices);
    }
}
