namespace DotGain.Reports;

/// <summary>Changes every piece of text in a document, before any form has escaped it.</summary>
internal sealed class Rewording(Func<string, string> change)
{
    public ResultDocument Of(ResultDocument document) => new(
        change(document.Title),
        change(document.Subject),
        change(document.Answer),
        document.Notices.Select(Of),
        outline => outline.Restore(document.Blocks(outline.DrawsFigures).Select(Of)),
        () => Of(document.Values())!.AsObject());

    private Notice Of(Notice notice) => notice with { Text = change(notice.Text) };

    private ImmutableArray<Cell> Of(ImmutableArray<Cell> row) => [.. row.Select(cell => cell with { Text = change(cell.Text) })];

    private Block Of(Block block) => block switch
    {
        HeadingBlock heading => heading with { Text = change(heading.Text) },
        ParagraphBlock paragraph => paragraph with { Text = change(paragraph.Text) },
        CommandBlock command => command with { Text = change(command.Text) },
        ListBlock list => list with { Items = [.. list.Items.Select(Of)] },
        FactsBlock row => row with { Facts = [.. row.Facts.Select(fact => new Fact(change(fact.Label), change(fact.Value)))] },
        TableBlock table => table with { Headers = Of(table.Headers), Rows = [.. table.Rows.Select(Of)] },
        FiguresBlock row => row with { Figures = [.. row.Figures.Select(Of)] },
        _ => block,
    };

    private Figure Of(Figure figure) => figure switch
    {
        Chart chart => chart with { Series = [.. chart.Series.Select(series => series with { Label = OrNull(series.Label) })] },
        RangeChart ranges => ranges with { Rows = [.. ranges.Rows.Select(row => row with { Label = change(row.Label) })] },
        _ => figure,
    } with
    {
        Title = change(figure.Title),
        Caption = OrNull(figure.Caption),
    };

    private JsonNode? Of(JsonNode? node) => node switch
    {
        JsonObject members => Json.Object(members, member => member.Key, member => Of(member.Value)),
        JsonArray items => Json.Array(items, Of),
        JsonValue value when value.TryGetValue(out string? text) => change(text),
        _ => node?.DeepClone(),
    };

    private string? OrNull(string? text) => text is null ? null : change(text);
}
