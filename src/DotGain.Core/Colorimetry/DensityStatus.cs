namespace DotGain.Colorimetry;

/// <summary>A densitometer's set of filters, after ISO 5-3.</summary>
public enum DensityStatus
{
    /// <summary>Wide band; usual in North America.</summary>
    T,

    /// <summary>As <see cref="T"/>, but with a narrower blue, so that yellow reads denser; usual in Europe.</summary>
    E,

    /// <summary>Narrow band; for photographic prints.</summary>
    A,
}

/// <summary>One of a densitometer's filters.</summary>
public enum DensityFilter
{
    /// <summary>Reads cyan ink.</summary>
    Red,

    /// <summary>Reads magenta ink.</summary>
    Green,

    /// <summary>Reads yellow ink.</summary>
    Blue,

    /// <summary>Reads black ink. It is the same in every status.</summary>
    Visual,
}
