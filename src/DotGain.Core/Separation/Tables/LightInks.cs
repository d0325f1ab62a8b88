namespace DotGain.Separation;

/// <summary>How a light ink hands over to its dark one: it prints the highlights alone, peaks, and is gone before the shadows.</summary>
internal static class LightInks
{
    // A light ink is gone once its dark ink's tone is this many times its strength. It then peaks at 62%, where its dots hardly show.
    private const double Reach = 3;

    /// <summary>Gives light inks their share of inks that have none.</summary>
    public static void Dilute(double[] inks, InkRoles roles)
    {
        double[] tones = [.. inks];
        foreach (var (channel, dark, strength) in roles.Light)
        {
            var way = Math.Min(tones[dark] / Math.Min(Reach * strength, 1), 1);

            // Black hides the dots beneath it, and the shadows have no ink to spare.
            var shown = roles.Black is { } black && black != dark ? 1 - tones[black] : 1;
            var handed = inks[dark] * Math.Pow(1 - (way * way), 4) * shown;
            inks[channel] = handed / strength;
            inks[dark] -= handed;
        }
    }
}
