namespace DotGain.Curves;

/// <summary>The scale on which a print is measured against its aim.</summary>
public enum ToneScale
{
    /// <summary>The Murray–Davies tone value.</summary>
    ToneValue,

    /// <summary>The spot colour tone value, after ISO 20654.</summary>
    Sctv,

    /// <summary>CIE L*, from paper to solid.</summary>
    Lightness,
}
