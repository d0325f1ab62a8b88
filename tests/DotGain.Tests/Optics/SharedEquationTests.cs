using DotGain.Numerics;
using DotGain.Optics;

namespace DotGain.Tests.Optics;

public class SharedEquationTests
{
    [Fact]
    public void TheMedianOfAnEvenCountLiesBetweenTheMiddleTwo() => Assert.Equal(2.5, new SortedValues([10, 1, 3, 2, double.NaN]).Median);

    [Theory]
    [InlineData(-1, 10)]
    [InlineData(0.5, 15)]
    [InlineData(2, 10)]
    [InlineData(9, 0)]
    public void ATableIsReadLinearlyAndHeldAtItsEnds(double key, double value) =>
        Assert.Equal(value, LookUp.At([0, 1, 3], [10, 20, 0], key), 1e-12);

    [Fact]
    public void ATintThatSpreadsFullyIsYuleAndNielsensWithAnNOfTwo()
    {
        Assert.Equal(0.3025, FlatTint.Reflectance(new(0.81, 0.04), 0.5, 0.25).Mean, 1e-12);
        Assert.Equal(0.3025, YuleNielsen.Mix([0.5, 0.5], [0.81, 0.04]), 1e-12);
        Assert.Throws<DotGainException>(() => FlatTint.Reflectance(new(0.81, 0.04), 0.5, 0.26));
    }
}
