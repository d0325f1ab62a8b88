using DotGain.Colorimetry;
using DotGain.Proofing;

namespace DotGain.Reports;

/// <summary>The values of a proof.</summary>
internal static class ProofJson
{
    public static JsonObject Of(ProofResult result, IReadOnlyList<string> saved, IReadOnlyList<string> skipped)
    {
        var proof = result.Proof;
        JsonArray? Colour(Lab lab) => proof.Inks.Channels == 1 ? null : Json.Lab(lab);
        JsonObject Appearance(MeanAppearance mean) => proof.Inks.Channels == 1
            ? new() { ["reflectance"] = mean.Reflectance }
            : new() { ["reflectance"] = mean.Reflectance, ["lab"] = Colour(mean.Lab) };
        var document = Appearance(result.Mean);
        document["withoutSpreading"] = Appearance(result.MeanWithoutSpreading);
        document["plates"] = Json.Array(result.Plates.Index(), each => new JsonObject
        {
            ["file"] = each.Item.Name,
            ["ink"] = each.Item.Ink,
            ["solid"] = Colour(each.Item.Solid),
            ["isSpot"] = each.Item.IsSpot,
            ["savedAs"] = saved.Count == 0 ? null : saved[each.Index],
            ["coverage"] = each.Item.Coverage,
            ["printedCoverage"] = each.Item.PrintedCoverage,
            ["graininess"] = result.PlateGraininess[each.Index],
            ["spread"] = each.Item.Spread.Millimetres,
            ["softEdge"] = proof.SoftEdges[each.Index].Millimetres,
            ["opacity"] = proof.Inks.Solids.Stack?.Opacity(each.Index) ?? 0,
            ["midtoneRange"] = proof.MidtoneRanges[each.Index] is var (low, high) ? Json.Array([low, high]) : null,
            ["shift"] = new JsonArray(each.Item.Shift.Right.Millimetres, each.Item.Shift.Down.Millimetres),
            ["screen"] = proof.Press?.Screens[each.Index] is { } screen
                ? new JsonObject { ["name"] = screen.Kind.Name, ["ruling"] = screen.Ruling.PerMillimetre, ["angle"] = screen.Angle }
                : null,
        });
        document["skipped"] = Json.Array(skipped, name => name);
        document["moire"] = Json.Array(result.Moires, Of);
        document["graininess"] = result.Graininess;
        document["distance"] = proof.Options.ViewingDistance.Millimetres;
        document["k"] = proof.Paper.K.Millimetres;
        document["press"] = proof.Press is { } press ? Of(press) : null;
        document["widthPixels"] = proof.Width;
        document["heightPixels"] = proof.Height;
        document["resolution"] = proof.Resolution.PerMillimetre;
        document["plateResolution"] = Math.Max(proof.Plates[0].HorizontalResolution.PerMillimetre, proof.Plates[0].VerticalResolution.PerMillimetre);
        document["region"] = Of(proof.Region);
        return document;
    }

    private static JsonArray Of(PageRegion region) =>
        new(region.Left.Millimetres, region.Top.Millimetres, region.Width.Millimetres, region.Height.Millimetres);

    private static JsonObject Of(Moire moire) => new()
    {
        ["inks"] = Json.Array(moire.Inks, ink => ink),
        ["period"] = moire.Period.Millimetres,
        ["strength"] = moire.Strength,
        ["seenStrength"] = moire.SeenStrength,
        ["region"] = Of(moire.Region),
        ["strongestAt"] = Of(moire.Strongest),
        ["share"] = moire.Share,
    };

    private static JsonObject Of(PressFit press) => new()
    {
        ["source"] = press.Source,
        ["kFitted"] = press.IsPaperFitted,
        ["physicsAlone"] = press.PhysicsAlone is { } error
            ? new JsonObject { ["count"] = error.Count, ["mean"] = error.Mean, ["p95"] = error.P95, ["max"] = error.Max }
            : null,
    };
}
