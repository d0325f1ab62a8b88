using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Measurements;

namespace DotGain.Tests.Readers;

public class ColumnAndScaleTests
{
    [Theory]
    [InlineData("D,DOT %\n1.5,100\n0.5,50\n0,0\n")]
    [InlineData("tint (%),Optical density (Status T)\n0,0\n0.5,0.5\n1,1.5\n")]
    [InlineData("Nominal,Reflectance\n0,1\n128,0.316\n255,0.032\n")]
    [InlineData("Gray,Reflectance %\n255,100\n127,31.6\n0,3.2\n")]
    [InlineData("%,R\n0,100%\n50,31.6%\n100,3.2%\n")]
    [InlineData("Area,L*\n0,100\n50,63.03\n100,20.7\n")]
    [InlineData("Step,Tint,Density,Density SD,Target density\n1,0,0,0.1,0\n2,50,0.5,0.1,0.4\n3,100,1.5,0.1,1.4\n")]
    [InlineData("Name,D\nPaper,0\nK 50%,0.5\nK 100%,1.5\n")]
    [InlineData("Tint,D\nPaper,0\n50,0.5\nSolid,1.5\n")]
    [InlineData("Tint,Reflex Blue,Temperature\n0,0,21\n50,0.5,22\n100,1.5,21\n")]
    [InlineData("Tint,Black\n0,1\n50,0.316\n100,0.032\n")]
    [InlineData("K,Density\n0,0\n50,0.5\n100,1.5\n")]
    [InlineData("Ink %,Density\n0,0\n50,0.5\n100,1.5\n")]
    [InlineData("File,Screen,Tint,D\na.tif,150,0,0\nb.tif,150,50,0.5\nc.tif,150,100,1.5\n")]
    [InlineData("Tint,D\nWhite,0\n50,0.5\n100% (solid),1.5\n")]
    [InlineData("Patch,D\n0% K,0\n50% K,0.5\n100% K,1.5\n")]
    [InlineData("Tint,Target,Measured\n0,0,0\n50,0.4,0.5\n100,1.4,1.5\n")]
    [InlineData("Tint,Density,Dot gain\n0,0,0\n50,0.5,20.6\n100,1.5,0\n")]
    public void Usual_names_orders_and_scales_give_one_ramp(string text) => Sample.IsDensityRamp(Sample.Read(text));

    [Theory]
    [InlineData("C,M,Y,K,L*,a*,b*,C*,h\n0,0,0,0,95.5,1,-2,2,296\n50,0,0,0,75.5,-17,-25,30,236\n100,0,0,0,55.5,-37,-50,62,233\n")]
    [InlineData("b,black,L,yellow,a,magenta,cyan\n-2,0,95.5,0,1,0,0\n-25,0,75.5,0,-17,0,0.5\n-50,0,55.5,0,-37,0,1\n")]
    [InlineData("C,M,Y,K,X,Y,Z,L,a,b\n0,0,0,0,86,89,75,95.5,1,-2\n50,0,0,0,41,49,63,75.5,-17,-25\n100,0,0,0,15,23,53,55.5,-37,-50\n")]
    [InlineData("Tint,C %,M %,Y %,K %,L,a,b\n0,0,0,0,0,95.5,1,-2\n50,50,0,0,0,75.5,-17,-25\n100,100,0,0,0,55.5,-37,-50\n")]
    [InlineData("C,M,Y,K,L,a,b,Strip A,dL*,db*\n0,0,0,0,95.5,1,-2,1,0,-1\n50,0,0,0,75.5,-17,-25,2,1,-2\n100,0,0,0,55.5,-37,-50,3,0,1\n")]
    public void Letters_are_read_by_their_company(string text) => Sample.IsCyanRamp(Sample.Read(text));

    [Theory]
    [InlineData("SPEC_{0}")]
    [InlineData("SPECTRAL_{0}")]
    [InlineData("SPECTRAL_NM{0}")]
    [InlineData("SPECTRAL_NM_{0}")]
    [InlineData("NM_{0}")]
    [InlineData("nm{0}")]
    [InlineData("{0}_NM")]
    [InlineData("{0} nm")]
    [InlineData("R{0}")]
    [InlineData("{0}")]
    public void Bands_go_by_many_names_in_any_order_and_on_either_scale(string pattern)
    {
        var header = "Tint," + string.Join(',', new[] { "700", "380", "540" }.Select(band => pattern.Replace("{0}", band)));
        foreach (var rows in new[] { "0,0.9,1.05,0.8\n100,0.01,0.02,0.03\n", "0,90,105,80\n100,1,2,3\n" })
        {
            var patches = Sample.Read($"{header}\n{rows}").Patches;
            Assert.Equal([380, 540, 700], patches[0].Spectrum!.Wavelengths.Nanometres.AsEnumerable());
            Assert.Equal([1.05, 0.8, 0.9, 0.02, 0.03, 0.01], patches.SelectMany(patch => patch.Spectrum!.Reflectances));
        }
    }

    [Fact]
    public void Spectra_may_stand_in_columns()
    {
        var set = Sample.Read("Wavelength,0%,50%,100%\n400,0.8,0.5,0.1\n550,0.9,0.4,0.2\n700,0.9,0.3,0.3\n");
        Assert.Equal(0.5, set.Patches[1].Device[0]);
        Assert.Equal([0.5, 0.4, 0.3], set.Patches[1].Spectrum!.Reflectances.AsEnumerable());
    }

    [Theory]
    [InlineData("0,0.8,0.85,0.7\n100,0.01,0.02,0.03\n")]
    [InlineData("0,80,85,70\n100,1,2,3\n")]
    public void Xyz_is_read_on_either_scale(string rows) => Assert.Equal(new Xyz(0.01, 0.02, 0.03), Sample.Read("Tint,X,Y,Z\n" + rows).Patches[1].Xyz);

    [Theory]
    [InlineData("1")]
    [InlineData("100")]
    [InlineData("255")]
    public void In_rgb_the_largest_value_is_paper(string top)
    {
        var set = Sample.Read($"R,G,B,L,a,b\n{top},{top},{top},95,0,0\n0,{top},{top},55,-37,-50\n");
        Assert.Equal(DeviceSpace.Rgb, set.Device);
        Assert.Equal([0, 0, 0, 1, 0, 0], set.Patches.SelectMany(patch => patch.Device));
        Assert.Contains(set.Assumptions, note => note.Contains($"0–{top}, where {top} is paper"));
    }

    [Theory]
    [InlineData("Tint,C,M\n0,0.06,0.1\n100,1.4,1.5\n")]
    [InlineData("Tint,Cyan density,D (magenta)\n0,0.06,0.1\n100,1.4,1.5\n")]
    [InlineData("Tint,Dc,Dm\n0,0.06,0.1\n100,1.4,1.5\n")]
    [InlineData("Tint,Density,\n,Cyan,Magenta\n0,0.06,0.1\n100,1.4,1.5\n")]
    [InlineData("Cyan,,Magenta,\nTint,D,Tint,D\n0,0.06,0,0.1\n100,1.4,100,1.5\n")]
    [InlineData("Ink,Tint,D\nC,0,0.06\n,100,1.4\nM,0,0.1\n,100,1.5\n")]
    [InlineData("Cyan\nTint,D\n0,0.06\n100,1.4\n\nMagenta\nTint,D\n0,0.1\n100,1.5\n")]
    [InlineData("Tint,D\nCyan\n0,0.06\n100,1.4\nMagenta\n0,0.1\n100,1.5\n")]
    public void Each_ink_keeps_its_own_paper(string text)
    {
        var set = Sample.Read(text);
        Assert.Equal(["Cyan", "Magenta"], set.Device.Channels.AsEnumerable());
        Assert.Equal([0, 0, 1, 0, 0, 0, 0, 1], set.Patches.SelectMany(patch => patch.Device));
        Assert.Equal([0.06, 1.4, 0.1, 1.5], set.Patches.Select(patch => Math.Round(-Math.Log10(patch.Reflectance!.Value), 6)));
        Assert.Equal([0, 0, 1, 1], set.Patches.Select(patch => patch.RampChannel));
    }

    [Theory]
    [InlineData("Tint,D_RED,D_GREEN,D_BLUE,D_VIS\n0,0,0,0,0\n100,1,0.5,0.2,2\n")]
    [InlineData("C,M,Y,K,Dc,Dm,Dy,Dk\n0,0,0,0,0,0,0,0\n100,0,0,0,1,0.5,0.2,2\n")]
    [InlineData("Tint,Dc,Dm,Dy,Dv\n0,0,0,0,0\n100,1,1,1,2\n")]
    public void Densities_through_filters_belong_to_one_patch(string text) =>
        Assert.Equal((0.1, 0.01), Sample.Read(text).Patches is [_, { Filters: { } filters }] ? (filters.Red, filters.Visual) : default);

    [Fact]
    public void A_weak_yellow_beside_a_dense_black_is_still_an_ink() =>
        Assert.Equal(DeviceSpace.Cmyk, Sample.Read("Tint,C,M,Y,K\n0,0,0,0,0\n100,1.3,1.3,0.7,2.5\n").Device);

    [Fact]
    public void Ramps_that_a_column_tells_apart_are_not_averaged_in_silence() => Assert.Contains(
        "\"LPI\" calls \"85\", \"175\"",
        Assert.Single(Sample.Read("LPI,Tint,D\n85,0,0\n85,50,0.4\n85,100,1.5\n175,0,0\n175,50,0.5\n175,100,1.5\n").Warnings));

    [Fact]
    public void A_column_that_may_be_an_ink_is_not_passed_over_in_silence() => Assert.Contains(
        "\"Gold\" is not used",
        Assert.Single(Sample.Read("C,M,Gold,L,a,b\n0,0,0,95,0,0\n100,0,0,55,-37,-50\n0,100,80,40,60,30\n").Warnings));

    [Fact]
    public void A_solid_of_exactly_one_is_a_density_if_its_neighbours_are() =>
        Assert.Equal(0.1, Sample.Read("Tint,C,Y\n0,0,0\n100,1.4,1\n").Patches[^1].Reflectance);

    [Fact]
    public void A_measured_area_stands_in_for_a_missing_tint() =>
        Assert.Equal((0.5, 0.5), Sample.Read("F,R\n0,0.9\n0.5,0.4\n1,0.1\n").Patches[1] is var tint ? (tint.Device[0], tint.PrintedArea) : default);

    [Fact]
    public void A_spot_ink_beside_the_process_inks_is_a_channel() =>
        Assert.Equal("PMS 185", Sample.Read("C,M,Y,K,PMS 185,L,a,b\n0,0,0,0,0,95,0,0\n100,0,0,0,0,55,-37,-50\n0,0,0,0,100,50,70,40\n").Device.Channels[^1]);

    [Fact]
    public void A_microscope_table_keeps_area_and_both_parts()
    {
        var set = Sample.Read("Nominal,PrintedArea,Reflectance,InkReflectance,PaperReflectance\n0,0,0.9,,0.9\n0.5,0.55,0.4,0.2,0.7\n1,1,0.1,0.1,\n");
        Assert.Equal((0.55, 0.4, 0.2, 0.7), set.Patches[1] is var tint
            ? (tint.PrintedArea, tint.Reflectance, tint.InkReflectance, tint.PaperReflectance)
            : default);
        Assert.Empty(set.Warnings);
    }

    [Theory]
    [InlineData("70.6", null)]
    [InlineData("56", 0.56)]
    public void A_densitometers_dot_area_is_not_taken_for_a_microscopes(string area, double? expected) =>
        Assert.Equal(expected, Sample.Read($"Tint,Density,Dot area\n0,0,0\n50,0.5,{area}\n100,1.5,100\n").Patches[1].PrintedArea);

    [Theory]
    [InlineData("Nominal,Measured\n0,0\n50,68\n100,100\n")]
    [InlineData("Tint,Dot area\n50,68\n")]
    [InlineData("Target %,Measured %\n0,0\n50,68\n100,100\n")]
    [InlineData("Input,Actual area\n50,68\n")]
    [InlineData("Tint,TVI\n0,0\n50,18\n100,0\n")]
    [InlineData("Tint,Cyan dot gain\n0.5,0.18\n")]
    public void Bare_tone_values_are_marked_as_such_and_need_no_ends(string text)
    {
        var set = Sample.Read(text);
        var (paper, tint, solid) = set.Patches.OrderBy(patch => patch.Device[0]).Select(patch => patch.Reflectance!.Value).ToList() is [var a, var b, var c]
            ? (a, b, c)
            : default;
        Assert.True(set.HasOnlyToneValues);
        Assert.Equal(0.68, (paper - tint) / (paper - solid), 9);
    }

    [Theory]
    [InlineData("Tint,D\n0,0\n50,0.5\n110,1.5\n", "tint-scale")]
    [InlineData("Tint,D\n0,0\n0.5,0.5\n100,1.5\n", "tint-scale")]
    [InlineData("Tint,D\n0,0\n-5,0.5\n100,1.5\n", "tint-scale")]
    [InlineData("R,G,B,L,a,b\n80,80,80,50,0,0\n", "tint-scale")]
    [InlineData("Tint,Cyan\n0,95\n50,75\n100,55\n", "readings")]
    [InlineData("Tint,R\n0,230\n50,120\n100,20\n", "readings")]
    [InlineData("Tint,R\n0,90\n25,60\n50,400\n75,20\n100,5\n", "reading-scale")]
    public void A_scale_in_doubt_is_never_guessed(string text, string setting) => Assert.Equal(setting, Sample.Error(text).Settings[0].Name);

    [Fact]
    public void Options_settle_scales()
    {
        Sample.IsDensityRamp(Sample.Read("Tint,D\n200,0\n100,0.5\n0,1.5\n", new() { TintScale = 200, LargestIsPaper = true }));
        Sample.IsDensityRamp(Sample.Read("Tint,Cyan\n0,100\n50,63.03\n100,20.7\n", new() { Readings = ReadingKind.Lightness }));
        Sample.IsDensityRamp(Sample.Read("Tint,D\n50,0.5\n100,1.5\n", new() { Readings = ReadingKind.RelativeDensity }));
        Sample.IsDensityRamp(Sample.Read("Tint,D\n0,0.08\n50,0.5\n100,1.5\n", new() { Readings = ReadingKind.RelativeDensity }));
    }

    [Theory]
    [InlineData("0", "densities-relative")]
    [InlineData("0.08", "densities-absolute")]
    public void The_kind_of_density_is_stated(string paper, string kind) =>
        Assert.Contains(kind, Sample.Read($"Tint,D\n0,{paper}\n100,1.5\n").Notices.Codes(NoticeLevel.Assumption));

    [Theory]
    [InlineData("Tint,L* (D65/10°),a* (D65/10°),b* (D65/10°)\n0,95,0,0\n")]
    [InlineData("Illuminant,D65\nObserver,10°\nTint,L,a,b\n0,95,0,0\n")]
    [InlineData("Tint,Illuminant,Observer,L,a,b\n0,D65,10,95,0,0\n")]
    [InlineData("Tint,X,Y,Z,L,a,b\n0,94.811,100,107.304,100,0,0\n")]
    public void Lab_for_another_light_is_noticed_in_a_csv(string text) => Assert.Equal(new(Illuminant.D65, Observer.TenDegree), Sample.Read(text).Condition);

    [Theory]
    [InlineData("Tint,Mode,D\n0,M0,0.1\n0,M1,0\n50,M0,0.6\n50,M1,0.5\n100,M0,1.6\n100,M1,1.5\n")]
    [InlineData("Tint,D_M0,D_M1\n0,0.1,0\n50,0.6,0.5\n100,1.6,1.5\n")]
    [InlineData("Name,Tint,D\nA1_M0,0,0.1\nA1_M1,0,0\nA2_M0,50,0.6\nA2_M1,50,0.5\nA3_M0,100,1.6\nA3_M1,100,1.5\n")]
    [InlineData("M0\nTint,D\n0,0.1\n50,0.6\n100,1.6\n\nM1\nTint,D\n0,0\n50,0.5\n100,1.5\n")]
    public void Conditions_are_never_mixed(string text)
    {
        var set = Sample.Read(text);
        Sample.IsDensityRamp(set);
        Assert.Equal(["several-conditions"], set.Notices.Codes());
        Assert.Equal(MeasurementMode.M1, set.Mode);
        Assert.Equal(Math.Pow(10, -0.1), Sample.Read(text, new() { Condition = MeasurementCondition.M0 }).Patches[0].Reflectance);
        Assert.Equal("no-such-condition", Sample.Error(text, new() { Condition = MeasurementCondition.M2 }).Code);
    }
}
