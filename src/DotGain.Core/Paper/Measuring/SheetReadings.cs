namespace DotGain.Paper.Measuring;

/// <summary>What was measured on one sheet and a stack of it. Any two of the three readings fix S and K. All are fractions.</summary>
/// <param name="Thickness">One sheet's thickness.</param>
/// <param name="OverBlack">One sheet's reflectance over black.</param>
/// <param name="Stack">R∞, the reflectance of a stack too thick to see through.</param>
/// <param name="Transmittance">One sheet's transmittance.</param>
public sealed record SheetReadings(Length Thickness, double? OverBlack = null, double? Stack = null, double? Transmittance = null)
{
    /// <summary>S and K. With all three readings, they come from the two reflectances.</summary>
    /// <exception cref="DotGainException">There are under two readings, or they are impossible.</exception>
    public KubelkaMunk Solve()
    {
        if (this is { OverBlack: { } sheet, Stack: not null, Transmittance: { } spare })
        {
            KubelkaMunk.CheckReadings(Thickness, ("reflectance over black", "over-black", sheet), ("transmittance", "transmittance", spare));
            KubelkaMunk.CheckEnergy(sheet, spare);
        }

        return (OverBlack, Stack, Transmittance) switch
        {
            ({ } overBlack, { } stack, _) => KubelkaMunk.FromReflectances(Thickness, overBlack, stack),
            ({ } overBlack, _, { } through) => KubelkaMunk.FromSheet(Thickness, overBlack, through),
            (_, { } stack, { } through) => KubelkaMunk.FromStack(Thickness, stack, through),
            _ => throw DotGainException.Of(
                "two-readings-needed",
                "S and K need two readings. Give two of the reflectance over black, the stack's reflectance and the transmittance.")
                .About("over-black").About("stack").About("transmittance"),
        };
    }

    /// <summary>k in mm, or NaN where the readings are impossible.</summary>
    internal double KOrNaN()
    {
        try
        {
            return new KubelkaMunkMtf(Solve()).K.Millimetres;
        }
        catch (DotGainException)
        {
            return double.NaN;
        }
    }
}
