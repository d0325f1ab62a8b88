using DotGain.Literature;

namespace DotGain.Reports;

/// <summary>Presents the papers, with what can be recomputed of them.</summary>
public static class ReproductionDocument
{
    private static readonly Notice[] Notices =
    [
        Notice.Note(
            "points-not-published", "The papers' measured points are only in their figures, so ours show the models' curves alone."),
        Notice.Assumption("usual-print", "Where a paper does not give its ink, the paper's reflectance is taken as 1, and T as 0.2."),
        Notice.Note(
            "misprints-corrected", "Formulas are in the manual's symbols, with the misprints corrected that its theory page lists."),
    ];

    /// <summary>Each paper's equations, numbers, tables and figures, recomputed beside what it prints.</summary>
    /// <param name="papers">The papers.</param>
    /// <param name="spell">How a command line spells a setting with its value, for the commands that are shown.</param>
    public static ResultDocument ToDocument(this IReadOnlyList<Publication> papers, Func<Setting, string> spell)
    {
        var parts = new Reproduction(spell);
        var figures = papers.Sum(paper => PublishedFigures.Of(paper).Count());
        var keys = string.Join(", ", papers.Select(paper => paper.Key));
        var answer = Invariant($"These are the equations and tables of {keys}, and {figures} figures redrawn from their captions.")
            + (papers.Contains(Arney1996a.Paper) ? " Eleven rows of Arney1996a's Table I do not follow from their own S and K." : "");
        return new("The papers, recomputed", keys, answer, Notices, page => SetOut(page, papers, parts), () => new()
        {
            ["papers"] = Json.Array(papers, paper => Values(paper, parts)),
        });
    }

    private static void SetOut(Outline page, IReadOnlyList<Publication> papers, Reproduction parts)
    {
        page.Notes(Notices);
        foreach (var paper in papers)
        {
            page.Heading(paper.Key).Paragraph($"{paper.Authors}. {paper.Title}. {paper.Reference}.");
            page.Only(Shown.InShortText, _ => page.Table(parts.Equations(paper, withFormulas: false)).Table(parts.Numbers(paper, false)));
            page.Only(Shown.AsDetail, _ => page.Table(parts.Equations(paper, withFormulas: true)).Table(parts.Numbers(paper, true)));
            foreach (var table in paper.Tables())
            {
                var command = table.Recipe is null ? "" : $" See: {parts.Command(table.Recipe)}";
                page.Only(Shown.InShortText, _ => page.Paragraph($"{Reproduction.Title(table)}."));
                page.Only(Shown.AsDetail, _ => page.Subheading(Reproduction.Title(table)).Paragraph(table.Remark + command)
                    .Table(Reproduction.Of(table)));
            }

            page.Only(Shown.AsDetail, _ => page.Subheading("Figures"));
            page.Figures(
                () => PublishedFigures.Of(paper).Select(figure => figure.Chart(paper) with { Caption = parts.Command(paper, figure) }));
            page.Only(Shown.InText, _ => page.Table(parts.Figures(paper))).Paragraph(Reproduction.LeftOut(paper));
        }
    }

    private static JsonObject Values(Publication paper, Reproduction parts) => new()
    {
        ["key"] = paper.Key,
        ["authors"] = paper.Authors,
        ["title"] = paper.Title,
        ["reference"] = paper.Reference,
        ["equations"] = Json.Array(paper.Equations, equation => new JsonObject
        {
            ["numbers"] = equation.Numbers,
            ["subject"] = equation.Subject,
            ["formula"] = equation.Formula,
            ["command"] = parts.Command(equation.Recipe),
        }),
        ["numbers"] = Json.Array(paper.Numbers(), number => new JsonObject
        {
            ["source"] = number.Source,
            ["quantity"] = number.Quantity,
            ["published"] = number.Published,
            ["ours"] = number.Ours,
            ["command"] = parts.Command(number.Recipe),
        }),
        ["tables"] = Json.Array(paper.Tables(), table => new JsonObject
        {
            ["number"] = table.Number,
            ["subject"] = table.Subject,
            ["remark"] = table.Remark,
            ["columns"] = Json.Array(table.Columns.Select(column => column.Heading)),
            ["rows"] = Json.Array(table.Rows, row => new JsonObject { ["name"] = row.Name, ["values"] = Json.Array(row.Values) }),
        }),
        ["figures"] = Json.Array(PublishedFigures.Of(paper), figure => new JsonObject
        {
            ["number"] = figure.Number,
            ["subject"] = figure.Subject,
            ["command"] = parts.Command(paper, figure),
        }),
        ["figuresLeftOut"] =
            Json.Array(paper.FiguresLeftOut, left => new JsonObject { ["numbers"] = left.Numbers, ["reason"] = left.Reason }),
    };
}
