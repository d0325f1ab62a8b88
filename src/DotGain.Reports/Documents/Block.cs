using System.Text.Json.Serialization;

namespace DotGain.Reports;

/// <summary>The forms of a document in which a <see cref="Block"/> stands.</summary>
[Flags]
internal enum Shown
{
    InShortText = 1,
    InDetailedText = 2,
    OnPage = 4,
    InText = InShortText | InDetailedText,
    AsDetail = InDetailedText | OnPage,
    Everywhere = InText | OnPage,
}

/// <summary>One part of an <see cref="Outline"/>. Every string in it is text, which each form escapes in its own way.</summary>
/// <remarks>The names of these types' members are those of the saved document.</remarks>
[JsonDerivedType(typeof(HeadingBlock), "heading")]
[JsonDerivedType(typeof(ParagraphBlock), "paragraph")]
[JsonDerivedType(typeof(CommandBlock), "command")]
[JsonDerivedType(typeof(ListBlock), "list")]
[JsonDerivedType(typeof(FactsBlock), "facts")]
[JsonDerivedType(typeof(TableBlock), "table")]
[JsonDerivedType(typeof(FiguresBlock), "figures")]
[JsonDerivedType(typeof(NewSheetBlock), "newSheet")]
[JsonDerivedType(typeof(OneSheetBlock), "oneSheet")]
internal abstract record Block
{
    public Shown Shown { get; init; }
}

/// <summary>A heading of level 2 or 3. It is left out of a form that has nothing under it.</summary>
internal sealed record HeadingBlock(string Text, int Level) : Block;

internal sealed record ParagraphBlock(string Text, bool IsSmall) : Block;

internal sealed record CommandBlock(string Text) : Block;

internal sealed record ListBlock(ImmutableArray<Notice> Items, string? Heading = null) : Block;

internal sealed record Fact(string Label, string Value);

internal sealed record FactsBlock(ImmutableArray<Fact> Facts) : Block;

internal sealed record TableBlock(ImmutableArray<Cell> Headers, ImmutableArray<ImmutableArray<Cell>> Rows, int ShortRows) : Block;

internal sealed record FiguresBlock(int Across, ImmutableArray<Figure> Figures) : Block;

internal sealed record NewSheetBlock : Block;

/// <summary>Shrinks a printed page that is about this many CSS pixels high until it fits one sheet.</summary>
internal sealed record OneSheetBlock(double Height) : Block;
