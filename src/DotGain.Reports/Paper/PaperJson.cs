using DotGain.Paper;

namespace DotGain.Reports;

/// <summary>The values that the measurements of a paper share.</summary>
internal static class PaperJson
{
    /// <summary>
    /// Adds a k under <paramref name="key"/> with its interval. With no scale those are null, and the value goes under the key with "Pixels" after it.
    /// </summary>
    public static JsonObject WithK(JsonObject json, string key, Estimate? k, bool hasScale)
    {
        json[key] = hasScale ? k?.Value : null;
        json[key + "Interval"] = hasScale && k is { } known ? Json.Interval(known) : null;
        if (!hasScale)
        {
            json[key + "Pixels"] = k?.Value;
        }

        return json;
    }

    public static JsonObject WithExponent(JsonObject json, Estimate? m)
    {
        json["m"] = m?.Value;
        json["mInterval"] = m is { } known ? Json.Interval(known) : null;
        return json;
    }

    /// <summary>An MTF up to k·f = 4.</summary>
    public static JsonArray Curve(Mtf mtf) => Json.Array(
        Enumerable.Range(0, 41).Select(i => Frequency.FromPerMillimetre(i / (10 * mtf.K.Millimetres))),
        frequency => new JsonObject { ["frequency"] = frequency.PerMillimetre, ["value"] = mtf.At(frequency) });
}
