using DotGain.Formats.Measurements;
using DotGain.Measurements;

namespace DotGain.Tests.Readers;

/// <summary>
/// One print, typed in many ways; a bar ends a line. At 50%, cyan has a tone value of 70% and black of 72%.
/// By Murray and Davies, densities of 0, 0.5 and 1.5 give 70.6%.
/// </summary>
public class SheetLayoutTests
{
    [Theory]
    [InlineData("Tint,C,K,Mean,Target|25,41,42,41.5,35|50,70,72,71,64|75,89,90,89.5,86")]
    [InlineData("Tonwert;Cyan;Schwarz;Mittelwert;Soll;Abweichung|0;0;0;0;0;0|50;70;72;71;64;7|100;100;100;100;100;0")]
    [InlineData("Tint,C,K,ISO 12647-2,FOGRA51,Upper limit,Correction|0,0,0,0,0,0,0|50,70,72,64,66,68,44|100,100,100,100,100,100,100")]
    [InlineData("Tint,C,K,Keskiarvo,Plate|0,0,0,0,0|50,70,72,71,50|100,100,100,100,100")]
    [InlineData("Tint,Cyan actual,Cyan ideal,Black actual,Black ideal|0,0,0,0,0|50,70,64,72,67|100,100,100,100,100")]
    [InlineData("Tint,Cyan TVI,Black TVI,Ideal TVI|25,16,17,10|50,20,22,14")]
    [InlineData("Tint,C1,C2,K1,K2|0,0,0,0,0|50,69,71,71,73|100,100,100,100,100")]
    [InlineData("Tint,Cyan left,Cyan right,Black left,Black right|0,0,0,0,0|50,69,71,71,73|100,100,100,100,100")]
    [InlineData("Tint,Cyan,,Black,|,1,2,1,2|0,0,0,0,0|50,69,71,71,73|100,100,100,100,100")]
    [InlineData("Ink,Tint,Dot area|C,50,70|K,50,72|Average,50,71|Target,50,64")]
    [InlineData("Ink,25,50,75|Cyan,41,70,89|Black,42,72,90|Target,35,64,86")]
    [InlineData("Tint,C,K|0,0,0|50,70,72|100,100,100|Solid density,1.4,1.7")]
    [InlineData("Tint;C;K|Dichte;1,40;1,70|80;92;93|50;70;72")]
    [InlineData("Tint,C,K|Paper,0.07,0.07|25,41,42|50,70,72|Solid,1.40,1.70")]
    [InlineData("Ink,Density,25%,50%,75%|Cyan,1.40,41,70,89|Black,1.70,42,72,90")]
    [InlineData("Ink,Density,TVI 50,TVI 80|Cyan,1.40,20,12|Black,1.70,22,13")]
    [InlineData("Sheet,Cyan dot gain 50%,Black dot gain 50%|1,19,21|2,21,23")]
    [InlineData("Ink,Tint,Dot gain,Density|C,25,16,1.4|,50,20,|K,25,17,1.7|,50,22,")]
    [InlineData("Ink,Tint,Density,Dot area|C,100,1.4,100|C,50,,70|C,Contrast,42,|K,100,1.7,100|K,50,,72")]
    [InlineData("Tint,C1,C2,Cyan avg,K,CMY avg,ISO A,Nominal|0,0,0,0,0,0,0,0|50,69,71,70,72,69,66,50|100,100,100,100,100,100,100,100")]
    [InlineData(",C,K|Solid D,1.4,1.7|50%,70,72|75%,89,90|Trap,80,")]
    [InlineData("Tint,K,C|0,0,0|50,72,70|100,100,100")]
    [InlineData(",Cyan,Black|25,41,42|50,70,72|75,89,90")]
    [InlineData("Press 2,Cyan,Black|0,0,0|50,70,72|100,100,100")]
    [InlineData("Patch,C,K|0%,0,0|50%,70,72|100%,100,100")]
    [InlineData("         C    K|  0%     0    0| 50%    70   72|100%   100  100")]
    [InlineData("TVI,C,K|25,16,17|50,20,22|75,14,15")]
    [InlineData("Dot gain, press 2|Tint,C,K|25,16,17|50,20,22|75,14,15")]
    [InlineData("Tint,Cyan dot gain,Black dot gain|25,41,42|50,70,72|75,89,90")]
    [InlineData("Patch,Dot area|C 25%,41|C 50%,70|K 25%,42|K 50%,72")]
    [InlineData("Tint,Cyan (%),Black [%]|-,–,–|0,0,0|50,70,72|100,100,100")]
    public void A_sheet_gives_its_two_inks(string text) => Assert.Equal("Cyan 20.0, Black 22.0", Sample.Gains(Read(text)));

    [Theory]
    [InlineData("Tint,Density 1,Density 2,Density 3,Average|0,0,0,0,0|50,0.5,0.5,0.5,0.5|100,1.5,1.5,1.5,1.5", 3)]
    [InlineData("Tint,D1,D2,Density mean,Ideal density|0,0,0,0,0|50,0.5,0.5,0.5,0.4|100,1.5,1.5,1.5,1.5", 2)]
    [InlineData("Tint,Sheet A,Sheet B|0,0,0|50,0.5,0.5|100,1.5,1.5", 2)]
    [InlineData("Tint,1st reading,2nd reading|0,0,0|50,0.5,0.5|100,1.5,1.5", 2)]
    [InlineData("Tonwert;Messung 1;Messung 2|0;0;0|50;0,5;0,5|100;1,5;1,5", 2)]
    [InlineData("Tint,1,2,3|0,0,0,0|50,0.5,0.5,0.5|100,1.5,1.5,1.5", 3)]
    [InlineData("Tint,L1,a1,b1,L2,a2,b2|0,100,0,0,100,0,0|50,63.03,0,0,63.03,0,0|100,20.7,0,0,20.7,0,0", 2)]
    [InlineData("Tint,Density,Density.1,Density.2|0,0,0,0|50,0.5,0.5,0.5|100,1.5,1.5,1.5", 3)]
    [InlineData("Tint,Density A,Density B|0,0,0|50,0.5,0.5|100,1.5,1.5", 2)]
    [InlineData("Tint,Sheet 100,Sheet 500|0,0,0|50,0.5,0.5|100,1.5,1.5", 2)]
    [InlineData(",Density|0,0|50,0.5|100,1.5", 1)]
    [InlineData("Tint,Average|0,0|50,0.5|100,1.5", 1)]
    [InlineData("Soll;Ist|0;0|50;0,5|100;1,5", 1)]
    [InlineData("Tint,Tone value,SCTV|0,0,0|50,70.6,55|100,100,100", 1)]
    public void Repeats_are_one_ink(string text, int repeats)
    {
        var set = Read(text);
        Assert.Equal(("Ink 20.6", 3 * repeats), (Sample.Gains(set), set.Patches.Length));
    }

    [Theory]
    [InlineData("Tint,Ink 1,Ink 2", "Ink 1,Ink 2")]
    [InlineData("Tint,Cool Gray 1,Cool Gray 2", "Cool Gray 1,Cool Gray 2")]
    [InlineData("Tint,Black,485", "Black,485")]
    [InlineData("Tint,286,485", "286,485")]
    [InlineData(",Warm Red,Reflex Blue", "Warm Red,Reflex Blue")]
    [InlineData("Tint,Reflex Blue (D),Warm Red %", "Reflex Blue,Warm Red")]
    public void Numbered_inks_are_not_repeats(string headings, string inks) =>
        Assert.Equal(inks.Split(','), Read($"{headings}|0,0,0|50,0.5,0.6|100,1.5,1.4").Device.Channels);

    [Theory]
    [InlineData("Tint,Orange SCTV|50,55", null)]
    [InlineData("Tint,Tone value (SCTV)|50,55", null)]
    [InlineData("Tint,ISO 20654 %|50,55", null)]
    [InlineData("Tint,Spot Color Tone Value|50,55", null)]
    [InlineData("Tint,SCTV gain|50,5", null)]
    [InlineData("Tint,SCTV,Target SCTV|50,55,50", null)]
    [InlineData("SCTV,Orange|0,0|50,55|100,100", null)]
    [InlineData("SCTV, press 2|Tint,Orange|0,0|50,55|100,100", null)]
    [InlineData("Tint,Tone value,Formula|50,55,SCTV", null)]
    [InlineData("Tint,Orange|0,0|50,55|100,100", ReadingKind.Sctv)]
    [InlineData("Tint,Dot area|50,55", ReadingKind.Sctv)]
    [InlineData("Tint,Tone value,SCTV|50,70,55", ReadingKind.Sctv)]
    public void Sctv_is_never_taken_for_Murray_Davies(string text, ReadingKind? kind)
    {
        var set = Read(text, new() { Readings = kind });
        var (paper, tint, solid) = (Light(0), Light(0.5), Light(1));
        Assert.True(set is { HasOnlyToneValues: true, ToneValuesAreSctv: true });
        Assert.Equal(0.55, (paper - tint) / (paper - solid), 9);

        double Light(double amount) => set.Patches.Single(patch => patch.Device[0] == amount).Reflectance!.Value;
    }

    [Theory]
    [InlineData("Ink,Tint,Density,Dot area|C,0,0.07,|C,20,0.24,35|C,50,0.55,70|C,100,1.46,|Y,0,0.07,|Y,20,0.21,31|Y,50,0.44,64|Y,100,1.05,", false)]
    [InlineData("Tint,Density,Dot area|20,0.17,33|50,0.5,71|100,1.5,100", false)]
    [InlineData("Tint,L,a,b,Dot area|0,95,0,0,0|50,70,-17,-25,64|100,55,-37,-50,100", false)]
    [InlineData("Ink,Tint,Density,Dot area|C,0,0.07,0|C,50,0.55,56|C,100,1.46,100|Y,0,0.07,0|Y,50,0.44,55|Y,100,1.05,100", true)]
    public void Only_an_area_that_leaves_optical_gain_is_a_microscopes(string text, bool isPhysical) =>
        Assert.Equal(isPhysical, Read(text).Patches.Any(patch => patch.PrintedArea is not null));

    [Fact]
    public void A_solids_density_turns_tone_values_back_into_densities()
    {
        var set = Read("Tint,Tone value,Solid density|50,70.6,1.5");
        Assert.False(set.HasOnlyToneValues);
        Sample.IsDensityRamp(set);
    }

    [Theory]
    [InlineData("Step,D|0,0|1,0.5|2,1.5")]
    [InlineData("Step,D|1,1.5|2,0.5|3,0")]
    [InlineData("Step,D|3,1.5|1,0|2,0.5|2,0.5")]
    [InlineData("Step,D|1,0|2,0.2|3,0.5|5,1.5")]
    [InlineData("Tint,D|1,0|2,0.5|3,1.5")]
    [InlineData("Density|0|0.2|0.5|NaN|1.5")]
    [InlineData("Dichte|0|0,5|1,5")]
    [InlineData("Step,Value|1,0|2,0.5|3,1.5")]
    [InlineData("Step,Run 1,Run 2|1,0,0|2,0.5,0.5|3,1.5,1.5")]
    [InlineData("No,Density|1,0|2,0.5|3,1.5|1,0|2,0.5|3,1.5")]
    [InlineData("Place instrument on spot| Result is XYZ: 96.4 100.0 82.5, D50 Lab: 100 0 0|Hit ESC| Result is XYZ: 30.5 31.62 26.1, D50 Lab: 63 0 0|"
        + " Result is XYZ: 3.05 3.16 2.61, D50 Lab: 20.7 0 0")]
    public void A_wedge_has_even_steps(string text) => Assert.Equal("Ink 20.6", Sample.Gains(Read(text, new() { EvenSteps = true })));

    [Theory]
    [InlineData("Ink,Density|Cyan,0|Cyan,0.5|Cyan,1.5|Black,0|Black,0.5|Black,1.5")]
    [InlineData("Step,C,K|1,0,0|2,0.5,0.5|3,1.5,1.5")]
    [InlineData("C,K|0,0|0.5,0.5|1.5,1.5")]
    public void Each_inks_wedge_has_its_own_steps(string text) =>
        Assert.Equal("Cyan 20.6, Black 20.6", Sample.Gains(Read(text, new() { EvenSteps = true })));

    [Theory]
    [InlineData("Name,D|Paper,0|PMS 185 50%,0.5|PMS 185,1.5", "PMS 185")]
    [InlineData("Name,D|Papier,0|Rot (50%),0.5|Rot Vollton,1.5", "Rot")]
    [InlineData("Description,D|Substrate,0|50% Gold,0.5|Gold solid,1.5", "Gold")]
    [InlineData("Color Name,D|Paper,0|C50,0.5|C100,1.5|Overprint,1.2", "Cyan")]
    [InlineData("Name,L,a,b,R,G,B|Paper,100,0,0,250,250,250|K 50%,63.03,0,0,152,152,152|K 100%,20.7,0,0,49,49,49", "Black")]
    public void Tints_may_be_in_the_names(string text, string ink) => Assert.Equal($"{ink} 20.6", Sample.Gains(Read(text)));

    [Theory]
    [InlineData("Tint,sRGB|0,255|50,152.5|100,49.7", null)]
    [InlineData("Tint,Pixel value|0,255|50,152.5|100,49.7", ReadingKind.Srgb)]
    [InlineData("Tint,Mean|0,255|50,152.5|100,49.7", ReadingKind.Srgb)]
    [InlineData("Tint,R|0,255|50,152.5|100,49.7", ReadingKind.Srgb)]
    [InlineData("Tint,R,G,B|0,255,255,255|50,152.5,210,240|100,49.7,170,230", ReadingKind.Srgb)]
    [InlineData("Name,R,G,B|0%,255,255,255|50%,152.5,210,240|100%,49.7,170,230", ReadingKind.Srgb)]
    public void An_eyedroppers_values_are_decoded(string text, ReadingKind? kind) =>
        Assert.EndsWith(" 20.6", Sample.Gains(Read(text, new() { Readings = kind })));

    [Theory]
    [InlineData("Tint,White|0,0.03|50,0.5|100,0.75", "readings-in-doubt", null)]
    [InlineData("Tint,Dot area|25,16|50,20|75,14", "readings-in-doubt", "gain")]
    [InlineData("Tint,Dot area|0,0.07|25,0.28|50,0.55|100,1.5", "readings-in-doubt", null)]
    [InlineData("Tint,Gray value|0,237|50,155|100,63", "readings-in-doubt", "srgb")]
    [InlineData("Tint,Reflectance|0,237|50,155|100,63", "reading-out-of-range", "srgb")]
    [InlineData("Name,R,G,B|Paper,240,240,236|50%,152,210,230|100%,50,170,220", "readings-in-doubt", "srgb")]
    [InlineData("Tint,D|0,0|50,0.55|100,1.45|0,0|50,0.42|100,1.0", "inks-not-named", null)]
    [InlineData("Tint,L,a,b|0,95,0,0|50,70,30,20|100,50,70,50|50,75,-30,10|100,55,-70,20", "inks-not-named", null)]
    [InlineData("Ink,Tint,Tone value,Formula|C,50,70,MD|Gold,50,55,SCTV", "tone-scales-mixed", null)]
    [InlineData("Step,C,K|1,0,0|2,0.5,0.5|3,1.5,1.5", "steps-not-tints", null)]
    public void What_is_in_doubt_is_refused(string text, string code, string? advised)
    {
        var error = Sample.Error(text.Replace('|', '\n') + "\n");
        Assert.Equal((code, advised), (error.Code, error.Settings.FirstOrDefault().Value));
    }

    [Theory]
    [InlineData("Tint,C|0,0|50,70|100,100", ReadingKind.Gain)]
    [InlineData("Tint,C|25,16|50,20|75,14", ReadingKind.ToneValue)]
    public void An_option_that_the_numbers_contradict_is_refused(string text, ReadingKind kind) =>
        Assert.Equal("readings-in-doubt", Sample.Error(text.Replace('|', '\n') + "\n", new() { Readings = kind }).Code);

    [Fact]
    public void White_ink_is_not_mirrored()
    {
        Assert.Equal([0, 1], Read("Ink,Level,L|White,0,20|White,255,85").Patches.Select(patch => patch.Device[0]));
        Assert.Equal(["paper-at-far-end"], Read("Level,L|0,20|255,85").Notices.Codes());
    }

    [Theory]
    [InlineData("Tint,L,a,b|0,95,0,0|25,0,0,0|50,60,0,0|100,20,0,0")]
    [InlineData("C,K,X,Y,Z|0,0,80,85,70|25,25,0,0,0|0,50,30,30,25|0,100,2,2,2")]
    [InlineData("Tint,400,550,700|0,0.8,0.9,0.9|25,0,0,0|50,0.3,0.3,0.3|100,0.02,0.02,0.02")]
    [InlineData("Tint,L|0,95|25,0|50,60|100,20")]
    [InlineData("Tint,D|0,0.07|50,0.58|75,0.98|100,0.00")]
    public void Zeros_are_unread(string text) =>
        Assert.Equal((3, "patch-unread"), Read(text) is var set ? (set.Patches.Length, set.Notices.Codes().Single()) : default);

    [Fact]
    public void Every_row_is_a_colour_to_look_up()
    {
        Assert.Equal(2, Read("L,a,b|0,0,0|50,0,0").Patches.Length);
        var set = Read("Name,L,a,b|Paper,95,0,0|Cyan 50%,70,-17,-25|Cyan 100%,55,-37,-50|Night,0,0,0", new() { IgnoreDeviceValues = true });
        Assert.Equal((0, 4), (set.Device.Count, set.Patches.Length));
    }

    [Theory]
    [InlineData("Name,R,G,B,L,a,b|p100_0,100,100,0,90,0,80|p100_50,100,100,50,92,0,40|p100_100,100,100,100,95,0,0|p0_100,0,0,100,30,20,-50|p_0,0,0,0,9,0,0")]
    [InlineData("Name,R,G,B,L,a,b|0%,255,255,255,95,0,0|50%,128,128,128,55,0,0|100%,0,0,0,10,0,0")]
    [InlineData("Name,R,G,B,L,a,b|0%,255,255,255,95,0,0|50%,128,255,255,70,-17,-25|100%,0,255,255,55,-37,-50")]
    public void A_printers_rgb_stays_its_signals_whatever_the_names(string text) => Assert.Equal(DeviceSpace.Rgb, Read(text).Device);

    private static MeasurementSet Read(string text, MeasurementReadOptions? options = null) =>
        Sample.Read(text.Replace('|', '\n') + "\n", options);
}
