using System.Numerics;
using System.Runtime.CompilerServices;

namespace DotGain.Separation;

/// <summary>The inks that the rules allow, for a printer of three channels or of four with black last.</summary>
internal sealed class InkBounds(int channels, InkRules rules)
{
    private readonly Vector4 upper = new(1, 1, 1, channels == 4 ? (float)rules.BlackLimit : 0);
    private readonly float limit = (float)(rules.InkLimit ?? channels);

    public static Vector4 ToVector(double[] inks) => new((float)inks[0], (float)inks[1], (float)inks[2], inks.Length == 4 ? (float)inks[3] : 0);

    /// <summary>In double precision, with no rounding past a limit.</summary>
    public double[] ToInks(Vector4 inks)
    {
        double[] amounts = channels == 4 ? [inks.X, inks.Y, inks.Z, Math.Min(inks.W, rules.BlackLimit)] : [inks.X, inks.Y, inks.Z];
        var share = (rules.InkLimit ?? channels) / amounts.Sum();
        return share < 1 ? Array.ConvertAll(amounts, amount => amount * share) : amounts;
    }

    /// <summary>The nearest allowed inks: all are lowered by one amount, and cut to their ranges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector4 Nearest(Vector4 inks)
    {
        const int MostRounds = 30;
        const float Negligible = 1e-5f;
        var allowed = Vector4.ClampNative(inks, Vector4.Zero, upper);
        for (var round = 0; round < MostRounds && Vector4.Sum(allowed) - limit is > Negligible and var excess; round++)
        {
            inks -= new Vector4(excess / (4 - Vector4.Count(allowed, 0)));
            allowed = Vector4.ClampNative(inks, Vector4.Zero, upper);
        }

        return allowed;
    }
}
