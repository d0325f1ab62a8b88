namespace DotGain.Printers;

/// <summary>Checks on the numbers of a model, which may have come from a file.</summary>
internal static class Shape
{
    public static void Require(bool holds, string part)
    {
        if (!holds)
        {
            throw DotGainException.Of("damaged-model", $"Its {part} do not fit the rest of it.");
        }
    }

    public static bool Is(double[][] table, int rows, int columns) => table.Length == rows && table.All(row => row?.Length == columns);
}
