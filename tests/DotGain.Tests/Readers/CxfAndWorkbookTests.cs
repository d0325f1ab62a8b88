using DotGain.Formats.Measurements;

namespace DotGain.Tests.Readers;

public class CxfAndWorkbookTests
{
    internal static readonly string Chart = Cxf(
        Target(2, 50) + Target(1, 0) + Target(3, 100)
        + Measured("M0", 1, "90 0 0") + Measured("M0", 2, "70 0 0") + Measured("M0", 3, "50 0 0")
        + Measured("M1", 1, "95.5 1 -2") + Measured("M1", 2, "75.5 -17 -25") + Measured("M1", 3, "55.5 -37 -50"));

    internal static readonly string SpotInk = Cxf(
        """
        <cc:Object ObjectType="Standard" Id="o" Name="Red"><cc:ColorValues>
          <cc:ReflectanceSpectrum Name="p" StartWL="400" ColorSpecification="s">0.8 0.9 0.9</cc:ReflectanceSpectrum>
          <cc:ReflectanceSpectrum Name="t" ColorSpecification="s">0.4 0.5
            0.9</cc:ReflectanceSpectrum>
          <cc:ReflectanceSpectrum Name="s" ColorSpecification="s">0.1 0.05 0.8</cc:ReflectanceSpectrum>
          <cc:ReflectanceSpectrum Name="k" ColorSpecification="s">0.02 0.02 0.03</cc:ReflectanceSpectrum>
        </cc:ColorValues></cc:Object>
        """,
        """
        <sic:SpotInkCharacterisation xmlns:sic="http://colorexchangeformat.com/CxF3-SpotInkCharacterisation" SpotInkName="Warm Red">
          <sic:MeasurementSet Background="Substrate">
            <sic:Measurement TintLevel="0" ObjectRef="o" ReflectanceSpectrumNameRef="p"/>
            <sic:Measurement TintLevel="50" ObjectRef="o" ReflectanceSpectrumNameRef="t"/>
            <sic:Measurement TintLevel="100" ObjectRef="o" ReflectanceSpectrumNameRef="s"/>
          </sic:MeasurementSet>
          <sic:MeasurementSet Background="Process_Black"><sic:Measurement TintLevel="100" ObjectRef="o" ReflectanceSpectrumNameRef="k"/></sic:MeasurementSet>
        </sic:SpotInkCharacterisation>
        """);

    [Theory]
    [InlineData("cc:", "xmlns:cc")]
    [InlineData("ns2:", "xmlns:ns2")]
    [InlineData("", "xmlns")]
    public void Targets_and_measurements_are_linked_under_any_prefix(string prefix, string declaration)
    {
        var set = Sample.Read(Chart.Replace("xmlns:cc", declaration).Replace("cc:", prefix) + "\0\0");
        Sample.IsCyanRamp(set);
        Assert.Equal(["several-conditions"], set.Notices.Codes());
    }

    [Fact]
    public void Another_condition_can_be_chosen()
    {
        var set = Sample.Read(Chart, new() { Condition = MeasurementCondition.M0 });
        Assert.Equal([90, 70, 50], set.Patches.Select(patch => Sample.LabOf(set, patch)[0]));
    }

    [Fact]
    public void A_specification_names_the_observer() => Assert.Equal("D50, 10°", Sample.Read(Chart.Replace("2_Degree", "10_Degree")).Condition.ToString());

    [Fact]
    public void A_spot_inks_tints_on_the_substrate_make_a_ramp()
    {
        var set = Sample.Read(SpotInk);
        Assert.Equal("Warm Red", Assert.Single(set.Device.Channels));
        Assert.Equal([(0, 0.9), (0.5, 0.5), (1, 0.05)], set.Patches.Select(patch => (patch.Device[0], patch.Spectrum!.Reflectances[1])));
        Assert.Equal([400, 550, 700], set.Patches[0].Spectrum!.Wavelengths.Nanometres.AsEnumerable());
    }

    [Fact]
    public void Entities_are_never_resolved()
    {
        using var folder = new ScratchFolder();
        var declaration = $"<!DOCTYPE x [<!ENTITY name SYSTEM '{new Uri(folder.Write("name.txt", "Gold"))}'><!ENTITY short '50'>]>\n<cc:CxF";
        Assert.Equal("damaged-xml", Sample.Error(Chart.Replace("<cc:CxF", declaration).Replace(">50<", ">&short;<")).Code);
        Assert.Equal("damaged-xml", Sample.Error(Chart.Replace("<cc:CxF", declaration).Replace(">50<", ">&name;<")).Code);
    }

    [Fact]
    public void Xml_cut_short_is_an_error() => Assert.Equal("damaged-xml", Sample.Error(Chart[..^5]).Code);

    [Fact]
    public void The_sheet_with_the_readings_is_found()
    {
        Sample.IsDensityRamp(Sample.Read(Sample.Workbook(("Notes", "Printed on,Tuesday"), ("Data", "Title\n\n" + Sample.Csv))));
        Sample.IsDensityRamp(MeasurementFile.Read(Files.InRepository("tests/DotGain.Tests/Readers/Samples/synthetic-ramp.xls")));
    }

    [Fact]
    public void Sheets_named_after_inks_are_ramps_and_others_need_a_choice()
    {
        Assert.Equal(["Cyan", "Black"], Sample.Read(Sample.Workbook(("Cyan", Sample.Csv), ("K", Sample.Csv))).Device.Channels.AsEnumerable());
        var workbook = Sample.Workbook(("Before", Sample.Csv.Replace("0.5", "0.7")), ("After", Sample.Csv));
        Assert.Contains("\"Before\"", Sample.Refusal(workbook));
        Sample.IsDensityRamp(Sample.Read(workbook, new() { Table = "after" }));
    }

    [Theory]
    [InlineData(',')]
    [InlineData(' ')]
    public void Cgats_is_read_from_a_sheet_in_cells_or_in_one_column(char between) =>
        Sample.IsCyanRamp(Sample.Read(Sample.Workbook(("Sheet1", Sample.Cgats.Replace(' ', between)))));

    [Fact]
    public void A_workbook_cut_short_is_an_error() => Assert.Equal("damaged-workbook", Sample.Error(Sample.Workbook(("Data", Sample.Csv))[..^40]).Code);

    private static string Cxf(string objects, string custom = "") => $"""
        <?xml version="1.0" encoding="UTF-8"?>
        <cc:CxF xmlns:cc="http://colorexchangeformat.com/CxF3-core"><cc:Resources>
        <cc:ObjectCollection>{objects}</cc:ObjectCollection>
        <cc:ColorSpecificationCollection><cc:ColorSpecification Id="s">
          <cc:TristimulusSpec><cc:Illuminant>D50</cc:Illuminant><cc:Observer>2_Degree</cc:Observer></cc:TristimulusSpec>
          <cc:MeasurementSpec><cc:WavelengthRange StartWL="400" Increment="150"/></cc:MeasurementSpec>
        </cc:ColorSpecification></cc:ColorSpecificationCollection>
        </cc:Resources><cc:CustomResources>{custom}</cc:CustomResources></cc:CxF>
        """;

    private static string Target(int id, int cyan) => Item("Target", id, Invariant(
        $"<cc:DeviceColorValues><cc:ColorCMYK><cc:Cyan>{cyan}</cc:Cyan><cc:Magenta>0</cc:Magenta><cc:Yellow>0</cc:Yellow><cc:Black>0</cc:Black></cc:ColorCMYK></cc:DeviceColorValues>"));

    private static string Measured(string condition, int id, string lab) => Item($"{condition}_Measurement", id,
        $"<cc:ColorValues><cc:ColorCIELab ColorSpecification='s'>{string.Concat("LAB".Zip(lab.Split(' '), (name, value) => $"<cc:{name}>{value}</cc:{name}>"))}</cc:ColorCIELab></cc:ColorValues>");

    private static string Item(string type, int id, string values) => Invariant(
        $"<cc:Object ObjectType='{type}' Name='{type}{id}'>{values}<cc:TagCollection><cc:Tag Name='SampleID' Value='{id}'/></cc:TagCollection></cc:Object>\n");
}
