using DotGain.Screens;

namespace DotGain.Tests.Proofing;

/// <summary>Half an inch square of one tint.</summary>
internal sealed class FlatImage(float area) : ContoneImage
{
    public override string Name => "tint";

    public override int Width => 150;

    public override int Height => 150;

    public override ImmutableArray<string> Inks => ["Black"];

    public override void ReadRow(int y, Span<float> areas) => areas.Fill(area);
}
