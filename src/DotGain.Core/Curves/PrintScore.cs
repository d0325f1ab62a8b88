using DotGain.Pressroom;
using DotGain.Printers;

namespace DotGain.Curves;

/// <summary>How the whole print stands, overprints included, as a model of the press predicts it.</summary>
/// <param name="DeltaE00">
/// Its distance from the reference's patches; under grey balance, that of the three-colour greys from their aims. Null for an aim
/// without colours.
/// </param>
/// <param name="Greys">Its greys against the near-neutral aim; null for a printer without cyan, magenta and yellow.</param>
public sealed record PrintScore(ErrorSummary? DeltaE00, GreyBalance? Greys);

/// <summary>A difference from the reference that no curve can change.</summary>
/// <param name="Name">"Paper", an ink, or inks such as "Cyan + Yellow".</param>
/// <param name="DeltaE00">The difference.</param>
public sealed record SolidMiss(string Name, double DeltaE00);
