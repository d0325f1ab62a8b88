namespace DotGain.Tone;

/// <summary>The dot gain of a measured print.</summary>
public sealed partial record ToneResult
{
    internal ToneResult(string source, int patches, ImmutableArray<InkTone> inks) => (Source, Patches, Inks) = (source, patches, inks);

    /// <summary>The name of the file or files.</summary>
    public string Source { get; }

    /// <summary>How many patches were read.</summary>
    public int Patches { get; }

    /// <summary>Each ink that has a ramp, in the file's order.</summary>
    public ImmutableArray<InkTone> Inks { get; }

    /// <summary>The screen's constant A, where <see cref="ToneOptions.KTimesRuling"/> was given.</summary>
    public ScreenConstantFit? ScreenConstant { get; internal init; }

    /// <summary>What to do about the gain, and what to measure next.</summary>
    public ImmutableArray<Notice> Advice { get; internal init; }

    /// <summary>The assumptions behind the gain and its budget, without those that concern only the models.</summary>
    public ImmutableArray<Notice> MainAssumptions { get; internal init; }

    /// <summary>All that there is to say: the advice, the assumptions, the warnings and each ink's notes, with those of the files.</summary>
    public ImmutableArray<Notice> Notices { get; internal init; }

    /// <summary>The models to draw and write; empty for the usual ones. See <see cref="ShownModels.Showing"/>.</summary>
    public ImmutableArray<string> ChosenModels { get; internal init; } = [];

    /// <summary>The result in a sentence or two.</summary>
    public string Conclusion => ToneWords.Conclusion(this);
}
