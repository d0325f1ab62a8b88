using System.Runtime.CompilerServices;

namespace DotGain.Formats.Tables;

/// <summary>
/// Counts the numbers in undecoded text, so that a file past the limits is refused before time and memory are spent on it.
/// </summary>
/// <remarks>It may count too few, never too many; the readers count exactly as they go.</remarks>
internal static class SizeSurvey
{
    public static void Check(ReadOnlySpan<byte> bytes, InputLimits limits)
    {
        var (rows, cells) = (0, 0L);
        while (bytes.IndexOfAnyInRange((byte)'0', (byte)'9') is >= 0 and var start)
        {
            var rest = bytes[start..];
            var line = rest.IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and var end ? rest[..end] : rest;
            bytes = rest[line.Length..];
            var numbers = Numbers(line);
            limits.CheckColumns(numbers);
            limits.Check(++rows, InputLimits.Rows, "rows");
            limits.Check(cells += numbers, InputLimits.Cells, "cells");
        }
    }

    /// <summary>How many cells of a line start with a digit. Beside another separator, a comma may be a decimal mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Numbers(ReadOnlySpan<byte> line)
    {
        line = line[..Math.Min(line.Length, 100 * InputLimits.Columns)];
        var separator = line.Contains((byte)'\t') ? '\t' : line.Contains((byte)';') ? ';' : line.Contains((byte)' ') ? ' ' : ',';
        var count = 1;
        for (var i = 1; i < line.Length; i++)
        {
            count += (line[i - 1] == separator) & ((uint)(line[i] - '0') <= 9) ? 1 : 0;
        }

        return count;
    }
}
