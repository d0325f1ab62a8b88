using System.Globalization;
using DotGain.Literature;

namespace DotGain.Reports;

/// <summary>The tables of a reproduction, which its document and the manual's validation page share.</summary>
/// <param name="spell">How the command line spells a setting with its value.</param>
internal sealed class Reproduction(Func<Setting, string> spell)
{
    private const string FiguresFolder = "figures";

    public string Command(Recipe recipe) => string.Join(' ', ["dotgain", recipe.Command, .. recipe.Settings.Select(spell)]);

    public string Command(Publication paper, PublishedFigure figure) =>
        Command((figure.Recipe ?? new($"reproduce {paper.Key}")).With("figures", FiguresFolder));

    public Table Equations(Publication paper, bool withFormulas) => ToneRows.WithoutEmptyColumns(
        paper.Equations,
        ("Eqs.", equation => Numbered(equation)),
        ("What", equation => equation.Subject),
        ("Formula", equation => withFormulas ? equation.Formula : ""),
        ("Used by", equation => Command(equation.Recipe)));

    public Table Numbers(Publication paper, bool withCommands) => ToneRows.WithoutEmptyColumns(
        [.. paper.Numbers()],
        ("Source", number => number.Source),
        ("Quantity", number => number.Quantity),
        ("Published", number => Invariant($"{number.Published:0.0##}")),
        ("Ours", number => Invariant($"{number.Ours:0.000}")),
        ("Command", number => withCommands ? Command(number.Recipe) : ""));

    public Table Figures(Publication paper) => ToneRows.WithoutEmptyColumns(
        [.. PublishedFigures.Of(paper)],
        ("Fig.", figure => Invariant($"{figure.Number}")),
        ("Shows", figure => figure.Subject),
        ("Drawn by", figure => Command(paper, figure)));

    public static string Numbered(Equation equation) => equation.Numbers.Length == 0 ? "" : $"({equation.Numbers})";

    public static string Title(PublishedTable table) =>
        $"{(table.Number.Contains(',') ? "Tables" : "Table")} {table.Number}: {table.Subject}";

    public static Table Of(PublishedTable table) => new(
        [table.Corner, .. table.Columns.Select(column => column.Heading)],
        table.Rows.Select(row => (ImmutableArray<Cell>)
        [
            row.Name,
            .. row.Values.Zip(table.Columns, (value, column) =>
                double.IsNaN(value) ? "–" : value.ToString(column.Format, CultureInfo.InvariantCulture)),
        ]));

    public static string LeftOut(Publication paper)
    {
        static string Named(string numbers) => numbers.All(char.IsAsciiDigit) ? $"Fig. {numbers}" : $"Figs. {numbers}";
        return $"Not redrawn: {string.Join("; ", paper.FiguresLeftOut.Select(left => $"{Named(left.Numbers)} ({left.Reason})"))}.";
    }
}
