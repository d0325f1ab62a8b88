using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Pressroom;

/// <summary>The device values of the two scales of grey, whatever the order of a printer's channels and whatever other inks it has.</summary>
internal sealed class GreyScales
{
    private readonly int count;
    private readonly int cyan;
    private readonly int magenta;
    private readonly int yellow;
    private readonly int black;

    /// <exception cref="DotGainException">The printer lacks cyan, magenta or yellow.</exception>
    public GreyScales(DeviceSpace device)
    {
        if (!GreyBalance.AppliesTo(device))
        {
            throw DotGainException.Of(
                "grey-needs-cmy",
                $"Grey balance needs cyan, magenta and yellow, and this print has {string.Join(", ", device.Channels)}. Choose another aim.")
                .About("aim");
        }

        count = device.Count;
        cyan = device.IndexOf(Ink.Cyan);
        magenta = device.IndexOf(Ink.Magenta);
        yellow = device.IndexOf(Ink.Yellow);
        black = device.IndexOf(Ink.Black);
    }

    public bool HasBlack => black >= 0;

    /// <summary>The triplet of cyan, magenta and yellow for a tone.</summary>
    public double[] Grey(double tone)
    {
        var device = new double[count];
        device[cyan] = tone;
        device[magenta] = Math.Min(NeutralAim.Partner(tone), 1);
        device[yellow] = device[magenta];
        return device;
    }

    public double[] Black(double tone)
    {
        var device = new double[count];
        device[black] = tone;
        return device;
    }

    /// <summary>The aim for a printer's own paper and solids.</summary>
    public NeutralAim AimOf(Func<double[], Lab> print) => new(print(Grey(0)), print(Grey(1)), print(HasBlack ? Black(1) : Grey(1)));
}
