using DotGain.Colorimetry;

namespace DotGain.Proofing;

/// <summary>Turns a proof's colours into 8-bit sRGB. A perfect white becomes the display's, so the paper keeps its tint; what sRGB cannot show is clipped.</summary>
internal sealed class DisplayColours
{
    /// <summary>Enough steps of light to be within a tenth of a stored step, even next to black.</summary>
    private const int Steps = 1 << 14;

    private readonly byte[] encoded = new byte[Steps + 1];
    private readonly (double Red, double Green, double Blue) fromX;
    private readonly (double Red, double Green, double Blue) fromY;
    private readonly (double Red, double Green, double Blue) fromZ;

    public DisplayColours(ViewingCondition condition)
    {
        for (var step = 0; step <= Steps; step++)
        {
            encoded[step] = Srgb.ToByte((double)step / Steps);
        }

        fromX = Srgb.FromXyz(Bradford.ToD50(new(1, 0, 0), condition));
        fromY = Srgb.FromXyz(Bradford.ToD50(new(0, 1, 0), condition));
        fromZ = Srgb.FromXyz(Bradford.ToD50(new(0, 0, 1), condition));
    }

    public (byte Red, byte Green, byte Blue) Of(Xyz colour) => (
        Encode((fromX.Red * colour.X) + (fromY.Red * colour.Y) + (fromZ.Red * colour.Z)),
        Encode((fromX.Green * colour.X) + (fromY.Green * colour.Y) + (fromZ.Green * colour.Z)),
        Encode((fromX.Blue * colour.X) + (fromY.Blue * colour.Y) + (fromZ.Blue * colour.Z)));

    private byte Encode(double light) => encoded[Math.Clamp((int)((light * Steps) + 0.5), 0, Steps)];
}
