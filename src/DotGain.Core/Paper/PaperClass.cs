namespace DotGain.Paper;

/// <summary>What is known of a paper whose MTF was not measured: the range of k in which papers of its kind lie.</summary>
public sealed class PaperClass
{
    private PaperClass(string name, double leastK, double mostK)
    {
        Name = name;
        Least = new(Length.FromMillimetres(leastK));
        Most = new(Length.FromMillimetres(mostK));
    }

    /// <summary>Coated papers: k from 0.09 to 0.35 mm.</summary>
    public static PaperClass Coated { get; } = new("coated", 0.09, 0.35);

    /// <summary>Uncoated papers: k from 0.35 to 0.8 mm.</summary>
    public static PaperClass Uncoated { get; } = new("uncoated", 0.35, 0.8);

    /// <summary>Both classes.</summary>
    public static ImmutableArray<PaperClass> All { get; } = [Coated, Uncoated];

    /// <summary>"coated" or "uncoated".</summary>
    public string Name { get; }

    /// <summary>The paper of this class in which light spreads least.</summary>
    public PowerLawMtf Least { get; }

    /// <summary>The one in which it spreads most.</summary>
    public PowerLawMtf Most { get; }

    /// <summary>The paper that stands for the class where one must: that in the middle of its range of k.</summary>
    public NamedPaper Middle => new(Invariant($"{Name}, k = {MiddleK:0.###} mm"), new PowerLawMtf(Length.FromMillimetres(MiddleK)));

    private double MiddleK => (Least.K.Millimetres + Most.K.Millimetres) / 2;

    /// <summary>The class of this name, in any case; null if there is none.</summary>
    public static PaperClass? Find(string name) => All.FirstOrDefault(kind => kind.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    /// <summary>For example "coated paper (k 0.09 to 0.35 mm)".</summary>
    public override string ToString() => Invariant($"{Name} paper (k {Least.K.Millimetres} to {Most.K.Millimetres} mm)");
}
