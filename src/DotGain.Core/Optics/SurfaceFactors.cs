namespace DotGain.Optics;

/// <summary>The two factors of a surface's B = ρ/κ, which ink that scatters needs apart.</summary>
internal static class SurfaceFactors
{
    extension(Surface surface)
    {
        /// <summary>κ, for getting in at 45° and out at 0°.</summary>
        public double Passage => surface.Reflects ? Math.Pow(4 / (2 + surface.InkIndex + (1 / surface.InkIndex)), 2) * 0.989 / Math.Pow(surface.InkIndex, 2) : 1;

        /// <summary>ρ, the share of diffuse light from inside that is reflected back in.</summary>
        public double Returned => surface.Bounce * surface.Passage / (1 + surface.Soak);
    }
}
