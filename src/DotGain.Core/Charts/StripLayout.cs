namespace DotGain.Charts;

/// <summary>Where a patch lies on a sheet of strips, each counted from 0.</summary>
internal readonly record struct StripPlace(int Page, int Strip, int Step);

/// <summary>How another program has laid a chart out in strips, as ArgyllCMS's printtarg does.</summary>
/// <param name="Pages">The size of each page.</param>
/// <param name="Places">The place of each of the chart's patches.</param>
internal sealed record StripLayout(ImmutableArray<(int Steps, int Strips)> Pages, ImmutableArray<StripPlace> Places);
