using System.Text.Json;

namespace DotGain.Tests.Support;

/// <summary>The native download's program, if DOTGAIN_DOWNLOAD names one.</summary>
internal static class NativeDownload
{
    /// <summary>The two builds may use vectors of other widths, and so add in another order. That moves a fit's last digits.</summary>
    private const double Rounding = 1e-4;

    public static string? Path { get; } = Environment.GetEnvironmentVariable("DOTGAIN_DOWNLOAD") is [_, ..] path ? path : null;

    /// <summary>Two documents have the same members, verdicts and numbers. Their texts may round those differently.</summary>
    public static void AssertSameNumbers(JsonElement expected, JsonElement actual, string place)
    {
        Assert.True(expected.ValueKind == actual.ValueKind, $"{place}: {expected} against {actual}");
        switch (expected.ValueKind)
        {
            case JsonValueKind.Number:
                var (first, second) = (expected.GetDouble(), actual.GetDouble());
                Assert.True(Math.Abs(first - second) <= Rounding * Math.Max(1, Math.Abs(first)), Invariant($"{place}: {first} against {second}"));
                break;
            case JsonValueKind.Array:
                Assert.True(expected.GetArrayLength() == actual.GetArrayLength(), $"{place}: the lengths differ");
                foreach (var (one, other) in expected.EnumerateArray().Zip(actual.EnumerateArray()))
                {
                    AssertSameNumbers(one, other, $"{place}[]");
                }

                break;
            case JsonValueKind.Object:
                Assert.Equal(expected.EnumerateObject().Select(member => member.Name), actual.EnumerateObject().Select(member => member.Name));
                foreach (var member in expected.EnumerateObject())
                {
                    AssertSameNumbers(member.Value, actual.GetProperty(member.Name), $"{place}.{member.Name}");
                }

                break;
        }
    }
}
