using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Pressroom;
using DotGain.Tone;

namespace DotGain.Cli.Options;

/// <summary>--aim and --adapt-paper: the same words and files for every command that takes an aim.</summary>
internal sealed class AimOptions
{
    private const string Aims =
        "iso-a to iso-e, grey (or g7), sctv, lstar, linear (no gain), or a reference's measurements, saved model or ICC profile";

    private readonly Option<string> aim = new("--aim") { HelpName = "AIM", Description = $"How the press should print: {Aims}." };
    private readonly Option<bool> adapt = new("--adapt-paper") { Description = "Move the reference's colours to your paper first." };

    public void AddTo(Command command)
    {
        command.Add(aim);
        command.Add(adapt);
    }

    public bool IsGiven(Invocation call) => call.Has(aim);

    /// <summary>The aim that was given, or else the one that a press remembers.</summary>
    public PressAim Read(Invocation call, MeasurementOptions measurements, RecordedPress? press = null)
    {
        if (press?.Setup?.Aim is { } remembered && !IsGiven(call))
        {
            return !call.Value(adapt) ? remembered
                : PressAim.Match(remembered.Reference ?? throw NothingToAdapt(remembered), adaptToPaper: true);
        }

        var text = call.Value(aim)
            ?? throw DotGainException.Of("no-aim", $"{press?.WhyNoAim()}Say how the press should print: {Aims}.").About("aim");
        if (Named(text) is { } named)
        {
            return call.Value(adapt) ? throw NothingToAdapt(named) : named;
        }

        return File.Exists(text)
            ? PressAim.Match(measurements.ReadOtherPress(call, text), call.Value(adapt))
            : throw DotGainException.Of("unknown-aim", $"There is no aim '{text}', and no such file. Give {Aims}.").About("aim");
    }

    private static DotGainException NothingToAdapt(PressAim aim) =>
        DotGainException.Of("nothing-to-adapt", $"The aim, {aim.Name}, already follows your paper. Adapt only a reference file.")
            .About("adapt-paper");

    private static PressAim? Named(string word) => word.ToLowerInvariant() switch
    {
        "linear" => PressAim.NoGain,
        "sctv" => PressAim.LinearSctv,
        "lstar" => PressAim.LinearLightness,
        "grey" or "gray" or "g7" => PressAim.Grey,
        ['i', 's', 'o', '-', >= 'a' and <= 'e' and var letter] => PressAim.Iso(IsoCurve.All[letter - 'a']),
        _ => null,
    };
}
