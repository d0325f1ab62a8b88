namespace DotGain.Reports;

/// <summary>Sets out what follows a document's answer, once for its text and its page.</summary>
/// <param name="drawsFigures">Whether the figures are wanted. Some take longer to make than the result did.</param>
internal sealed class Outline(bool drawsFigures)
{
    // With the answer and its assumptions, a longer table would scroll off a terminal.
    private const int UsualShortRows = 40;

    /// <summary>Assumptions that only say how a file was laid out, which it left in no doubt. They are details.</summary>
    private static readonly string[] RoutineCodes =
    [
        "reading-scale", "tint-scale", "scanner-scale", "spectral-bands", "colours-from-spectra", "illuminant-declared",
        "illuminant-implied", "measurement-condition", "measurement-setup", "densities-absolute", "densities-are-filters",
    ];

    private readonly List<Block> blocks = [];
    private readonly List<Notice> furtherAssumptions = [];
    private Shown shown = Shown.Everywhere;
    private int? detailsStart;

    public bool DrawsFigures => drawsFigures;

    /// <summary>What follows is on the page, but in the text only on request. The assumptions go here.</summary>
    public Outline Details()
    {
        detailsStart ??= blocks.Count;
        shown = Shown.AsDetail;
        return this;
    }

    /// <summary>Sets out a part that only some forms have, such as a table for which the page has a plot.</summary>
    public Outline Only(Shown forms, Action<Outline> part)
    {
        var before = shown;
        shown &= forms;
        part(this);
        shown = before;
        return this;
    }

    public Outline Heading(string text) => Add(new HeadingBlock(text, 2));

    public Outline Subheading(string text) => Add(new HeadingBlock(text, 3));

    public Outline Paragraph(string text) => text.Length == 0 ? this : Add(new ParagraphBlock(text, IsSmall: false));

    /// <summary>A paragraph in small type, for what must be on the page but is read last.</summary>
    public Outline SmallPrint(string text) => Add(new ParagraphBlock(text, IsSmall: true), Shown.AsDetail);

    /// <summary>A paragraph that means nothing without the figures or swatches beside it.</summary>
    public Outline AboutFigures(string text) => Add(new ParagraphBlock(text, IsSmall: false), Shown.OnPage);

    /// <summary>A line to copy, which is never wrapped in text.</summary>
    public Outline Command(string text) => Add(new CommandBlock(text));

    public Outline Notes(IEnumerable<string> sentences) => Notes(sentences.Select(text => Notice.Note(Notice.Uncoded, text)));

    /// <summary>Notes and assumptions that belong here, and so are not listed again. Warnings have their own place.</summary>
    public Outline Notes(IEnumerable<Notice> notices) =>
        Add(new ListBlock([.. notices.Where(notice => notice.Level < NoticeLevel.Warning && !IsRoutine(notice)).Distinct()]));

    /// <summary>Adds sentences to the list of assumptions.</summary>
    public Outline Assuming(params IEnumerable<string> sentences)
    {
        furtherAssumptions.AddRange(sentences.Select(text => Notice.Assumption(Notice.Uncoded, text)));
        return this;
    }

    /// <summary>A row of headline numbers, each with its unit. The answer has the chief ones, so in text they are details.</summary>
    public Outline Facts(params IEnumerable<(string Label, string Value)> facts) =>
        Add(new FactsBlock([.. facts.Select(fact => new Fact(fact.Label, fact.Value))]), Shown.AsDetail);

    /// <summary>A table, unless it has no rows. Text without the details has at most <paramref name="shortRows"/> of them.</summary>
    public Outline Table(Table? table, int shortRows = UsualShortRows) =>
        table is { Rows.IsEmpty: false } ? Add(new TableBlock(table.Headers, table.Rows, shortRows)) : this;

    /// <summary>Charts and pictures, two to a row.</summary>
    public Outline Figures(Func<IEnumerable<Figure>> figures) => Figures(2, figures);

    /// <summary>Charts and pictures, from one to four to a row.</summary>
    public Outline Figures(int across, Func<IEnumerable<Figure>> figures) =>
        drawsFigures && figures().ToImmutableArray() is [_, ..] all ? Add(new FiguresBlock(across, all), Shown.OnPage) : this;

    /// <summary>A part whose figures share costly work. It is set out only for the page.</summary>
    public Outline Drawing(Action<Outline> part) => drawsFigures ? Only(Shown.OnPage, part) : this;

    /// <summary>In print, what follows starts on a new sheet.</summary>
    public Outline NewSheet() => Add(new NewSheetBlock(), Shown.OnPage);

    /// <summary>In print, shrinks a page that is about this many CSS pixels high to fit one sheet, with its assumptions in small type.</summary>
    public Outline OnOneSheet(double height) => Add(new OneSheetBlock(height), Shown.OnPage);

    /// <summary>Takes over blocks that were finished before.</summary>
    public void Restore(IEnumerable<Block> saved) => blocks.AddRange(saved);

    /// <summary>The blocks, with every note and assumption that none of them holds yet, so that no form can drop one.</summary>
    public ImmutableArray<Block> Finish(IEnumerable<Notice> notices)
    {
        var said = blocks.OfType<ListBlock>().SelectMany(list => list.Items).Select(notice => notice.Text).ToHashSet();
        var rest = notices.Concat(furtherAssumptions).Where(notice => notice.Level < NoticeLevel.Warning && said.Add(notice.Text)).ToList();
        ListBlock List(string? heading, Shown forms, Predicate<Notice> belongs) => new([.. rest.FindAll(belongs)], heading) { Shown = forms };

        var start = detailsStart ?? blocks.Count;
        Block[] all =
        [
            .. blocks[..start],
            List("Notes", Shown.Everywhere, notice => notice.Level == NoticeLevel.Note),
            List("This assumes", Shown.Everywhere, notice => notice.Level == NoticeLevel.Assumption && !IsRoutine(notice)),
            .. blocks[start..],
            List("How the input was read", Shown.AsDetail, IsRoutine),
        ];
        return [.. all.Where(block => block is not ListBlock { Items.IsEmpty: true })];
    }

    /// <summary>The blocks of one form, without the headings that have nothing under them there.</summary>
    public static List<Block> In(Shown form, IEnumerable<Block> all)
    {
        List<Block> kept = [];
        foreach (var block in all.Where(block => block.Shown.HasFlag(form)).Reverse())
        {
            var nextLevel = kept.Find(next => next is not (NewSheetBlock or OneSheetBlock)) switch
            {
                null or ListBlock { Heading: not null } => 2,
                HeadingBlock next => next.Level,
                _ => int.MaxValue,
            };
            if (block is not HeadingBlock heading || nextLevel > heading.Level)
            {
                kept.Insert(0, block);
            }
        }

        return kept;
    }

    private static bool IsRoutine(Notice notice) => notice.Level == NoticeLevel.Assumption && RoutineCodes.Contains(notice.Code);

    private Outline Add(Block block, Shown forms = Shown.Everywhere)
    {
        blocks.Add(block with { Shown = shown & forms });
        return this;
    }
}
