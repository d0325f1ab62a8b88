using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>Pairs one ink's areas on two screens by the optics that a ladder measured.</summary>
internal static class LadderPairing
{
    private static readonly double[] Areas = Response.Grid(48);

    /// <exception cref="DotGainException">The ladder did not hold this ink.</exception>
    public static InkScreens Of(
        ScreenChange change, PrintOptics optics, MeasuredInk ink, List<Notice> notices, CancellationToken cancellation)
    {
        var own = optics.Of(ink.Ramp.Name);
        var bands = ink.Ramp.Bands();
        double[] Tones(InkPhysics physics, Screen screen, IEnumerable<double> areas) =>
            physics.ToneValues(bands, screen, areas, cancellation);

        var old = new Response(Areas, Tones(optics.Physics(own), change.From, Areas));
        var tones = Tones(optics.Physics(own), change.To, Areas);
        ScreenPairing Pairing(Response next) =>
            new(area => next.InputFor(old.At(area)), area => old.InputFor(next.At(area)), own.Spread, own.Spread);
        var likeliest = Pairing(new(Areas, tones));

        // The ramp itself says how the old screen prints, so only the difference between the screens is in doubt.
        var doubt = new ToneDoubt(optics, own, own.HeldOutFor(change.From, change.To), null, (physics, areas) =>
            [.. Tones(physics, change.To, areas)
                .Zip(Tones(physics, change.From, areas.Select(likeliest.ToOld)), (next, before) => next - before)]);
        ScreenPairing End(Func<GainRange, double> side) => Pairing(new(Areas, [.. Areas.Zip(tones, doubt.Around).Select(side)]));

        if (LadderBudget.Mismatch(ink.Ramp, optics, own, change.From, ink.Previous.At(ink.Ramp.Midtone.NominalArea)) is { } mismatch)
        {
            notices.Add(mismatch);
        }

        return new(likeliest, [End(range => range.Low), End(range => range.High)], null);
    }
}
