using System.Text;
using DotGain.Cli.Frame;
using DotGain.Formats.History;
using DotGain.Formats.Measurements;
using DotGain.Formats.Printers;
using DotGain.Measurements;
using DotGain.Pressroom;
using DotGain.Reports;
using DotGain.Tests.Printers;
using DotGain.Tone;
using Microsoft.Data.Sqlite;

namespace DotGain.Tests.History;

public sealed class HistoryStoreTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Path => folder["presses.db"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_store_of_version_1_opens()
    {
        File.Copy(Files.InRepository("tests/DotGain.Tests/History/Samples/version-1.db"), Path);
        var store = new HistoryStore(Path);
        var history = store.Read("Press 2");
        var setup = store.SetupOf("Press 2")!;

        Assert.Equal(["2026-03-02", "2026-03-03T14:30:00"], history.Runs.Select(run => run.Date.Iso));
        Assert.Equal(("Catalogue", 14), (history.Runs[1].Job, history.Runs[1].Levels.Length));
        Assert.Equal(("sheet-1.txt", 0.025), (setup.Aim.Name, setup.Options.Limits[CheckKind.Midtones]));
        Assert.Equal(95.05,
            store.Sheets("Press 2", 1)[0].Patches[0].Xyz!.Value.ToLab(default(DotGain.Colorimetry.ViewingCondition).White).L, 1e-6);
        Assert.Equal(4, store.Curves("Press 2", 1).Curves.Length);
        Assert.Contains("Catalogue", ResultDocument.Load(store.SavedCheck("Press 2", 2)!).ToHtml(), StringComparison.Ordinal);
        Assert.Equal(3, Record(0.16, "Press 2").Number);
    }

    [Fact]
    public void Spectra_come_back_as_they_were_and_a_saved_model_stays_the_aim()
    {
        var sheet = SyntheticPress.Chart(2, 16) with { Mode = MeasurementMode.M1, Instrument = "Synthetic" };
        var reference = PressFile.Read(SavedModelTests.Sample("auto-spectra"));
        var store = new HistoryStore(Path);
        var stop = TestContext.Current.CancellationToken;
        store.Record("Press", new([sheet], PressCheck.Of([sheet], PressAim.Match(reference, adaptToPaper: true), cancellation: stop)));
        var (back, aim) = (store.Sheets("Press", 1)[0], store.SetupOf("Press")!.Aim);

        Assert.Equal((sheet.Mode, sheet.Instrument, sheet.Device), (back.Mode, back.Instrument, back.Device));
        Assert.Equal(sheet.Patches.SelectMany(patch => patch.Spectrum!.Reflectances),
            back.Patches.SelectMany(patch => patch.Spectrum!.Reflectances));
        Assert.True(aim.AdaptsToPaper);
        Assert.Equal(
            reference.Model(cancellation: stop).PredictLab([0.3, 0.6]), aim.Reference!.Model(cancellation: stop).PredictLab([0.3, 0.6]));
    }

    [Theory]
    [InlineData("text", "store-not-ours")]
    [InlineData("foreign", "store-not-ours")]
    [InlineData("newer", "newer-format")]
    [InlineData("cut", "store-damaged")]
    [InlineData("overwritten", "store-damaged")]
    public void A_file_that_is_damaged_newer_or_not_ours_is_refused_and_left_untouched(string fault, string code)
    {
        Record(0.16);
        var bytes = File.ReadAllBytes(Path);
        switch (fault)
        {
            case "text": bytes = Encoding.UTF8.GetBytes(HistoryCommandTests.Wedge(0.16)); break;
            case "foreign": bytes[68] = 0; break;
            case "newer": bytes[63] = 2; break;
            case "cut": bytes = bytes[..(bytes.Length / 2)]; break;
            default: bytes.AsSpan(bytes.Length / 2, 5000).Fill(0xAB); break;
        }

        File.WriteAllBytes(Path, bytes);

        Assert.Equal(code, Assert.Throws<DotGainException>(() => Record(0.17)).Notice.Code);
        Assert.Equal(code, DotGainCli.Error("history", "--store", Path).Code);
        Assert.Equal(bytes, File.ReadAllBytes(Path));
        Assert.Single(Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void Processes_that_record_at_once_in_a_new_store_lose_nothing()
    {
        var others = Enumerable.Range(1, 2).Select(i => Task.Run(() => RecordOutside(0.15 + (i / 1000.0), ""))).ToArray();
        var own = 0;
        for (; !Array.TrueForAll(others, other => other.IsCompleted); Thread.Sleep(50))
        {
            Record(0.16 + (own++ / 10_000.0));
        }

        Assert.All(others, other => Assert.Equal(0, other.Result.ExitCode));
        Assert.Equal(Enumerable.Range(1, own + 2), new HistoryStore(Path).Read("Press").Runs.Select(run => run.Number).Order());
    }

    /// <summary>What a kill leaves is a file that is half written, beside its journal. Copies of both are taken in mid-write.</summary>
    [Fact]
    public void After_a_kill_during_a_write_every_earlier_run_opens()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows does not let a file be copied while it is written.");
        Record(0.16);
        Record(0.17);
        var before = File.ReadAllBytes(Path);
        using (var connection = new SqliteConnection($"Data Source={Path};Pooling=false"))
        {
            connection.Open();
            using var command = connection.CreateCommand();
            command.CommandText = "PRAGMA cache_size = 1; BEGIN; DELETE FROM levels; UPDATE sheets SET data = zeroblob(200000)";
            command.ExecuteNonQuery();
            File.Copy(Path, folder["killed.db"]);
            File.Copy($"{Path}-journal", folder["killed.db-journal"]);
        }

        Assert.NotEqual(before, File.ReadAllBytes(folder["killed.db"]));
        var store = new HistoryStore(folder["killed.db"]);
        Assert.Equal([4, 4], store.Read("Press").Runs.Select(run => run.Levels.Length));
        Assert.Equal(22, store.Sheets("Press", 2)[0].Patches.Length);
    }

    [Fact]
    public void After_a_full_disk_every_earlier_run_opens()
    {
        Record(0.16);
        var before = File.ReadAllBytes(Path);

        // A limit on a file's size, in blocks of 512 bytes, stands in for the disk. The runtime's double mapping would run into it.
        var run = RecordOutside(
            0.17, Invariant($"trap '' XFSZ; ulimit -f {before.Length / 512}; DOTNET_EnableWriteXorExecute=0"), new string('j', 20_000));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("store-unusable", run.Error, StringComparison.Ordinal);
        Assert.Single(new HistoryStore(Path).Read("Press").Runs);
        Assert.Equal(before, File.ReadAllBytes(Path));
    }

    private Recording Record(double gain, string press = "Press")
    {
        var sheet = MeasurementFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(HistoryCommandTests.Wedge(gain))), "wedge.csv");
        return new HistoryStore(Path).Record(press, new([sheet], PressCheck.Of([sheet], PressAim.Iso(IsoCurve.A))));
    }

    private Finished RecordOutside(double gain, string before, string job = "Job") => OutsideProgram.Run(
        "sh",
        ["-c", $"{before} dotnet \"$0\" check - --aim iso-a --record Press --store presses.db --json --job \"$1\"",
            typeof(App).Assembly.Location, job],
        folder.Root,
        HistoryCommandTests.Wedge(gain));
}
