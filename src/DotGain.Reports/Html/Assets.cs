namespace DotGain.Reports.Html;

/// <summary>The style sheet and font that every page carries.</summary>
internal static class Assets
{
    public static string StyleSheet() =>
        FontFace("Inter-Regular.otf", 400) + FontFace("Inter-SemiBold.otf", 600) + System.Text.Encoding.UTF8.GetString(Bytes("report.css"));

    public static byte[] Bytes(string name)
    {
        using var stream = typeof(Assets).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static string FontFace(string file, int weight) =>
        Invariant($"@font-face {{ font-family: Inter; font-weight: {weight}; src: url(data:font/otf;base64,{Convert.ToBase64String(Bytes(file))}); }}\n");
}
