namespace DotGain.Curves;

/// <summary>How a driver for black-and-white prints, such as QuadToneRIP, shares each grey among the printer's inks.</summary>
/// <param name="Inks">The driver's names for them.</param>
/// <param name="Amounts">For each ink, its amount in the driver's units at even greys from paper to black.</param>
/// <param name="Remarks">What the owner wrote about it, which a corrected copy keeps.</param>
/// <param name="Header">The line that opens its file, as the driver has been reading it.</param>
internal sealed record InkSplit(ImmutableArray<string> Inks, ImmutableArray<double[]> Amounts, ImmutableArray<string> Remarks, string Header);
