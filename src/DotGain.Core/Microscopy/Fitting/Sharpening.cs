using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using DotGain.Imaging;

namespace DotGain.Microscopy.Fitting;

/// <summary>A camera's unsharp mask: it adds to each pixel a multiple of its difference from the mean around it.</summary>
/// <param name="Amount">That multiple.</param>
/// <param name="Radius">The standard deviation of the Gaussian mean, in pixels.</param>
/// <param name="Encoded">0 if it works on linear values, and 1 if on their square roots, which is about what a gamma of 2.2 gives.</param>
internal sealed record Sharpening(double Amount, double Radius, double Encoded)
{
    /// <summary>Sharpens a picture in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(double[] picture, int width)
    {
        var roots = new double[picture.Length];
        var means = new double[picture.Length];
        var meanRoots = new double[picture.Length];
        TensorPrimitives.Max(picture, 0, roots);
        TensorPrimitives.Sqrt<double>(roots, roots);
        GaussianBlur.Apply(picture, width, Radius, means);
        GaussianBlur.Apply(roots, width, Radius, meanRoots);
        for (var i = 0; i < picture.Length; i++)
        {
            var linear = picture[i] + (Amount * (picture[i] - means[i]));
            var root = Math.Max(0, roots[i] + (Amount * (roots[i] - meanRoots[i])));
            picture[i] = Math.Max(0, double.Lerp(linear, root * root, Encoded));
        }
    }
}
