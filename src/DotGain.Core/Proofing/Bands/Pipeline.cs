using DotGain.Proofing.Rows;

namespace DotGain.Proofing.Bands;

/// <summary>One pass of a proof down the plates.</summary>
/// <remarks>
/// Each band is read, reduced to the wide levels, spread there, shaded and assembled. In one step all five stages work at once, each on a band
/// far enough behind that all it reads was finished in earlier steps. So jobs need no locks, and the result does not depend on the threads.
/// </remarks>
internal sealed class Pipeline(PlateProof proof, RowKernels kernels, int threads, RowTaker? takeRow) : IDisposable
{
    public const int TallestBand = 256;

    private const int MostFeedsForPlate = 4;

    private readonly Arena arena = new();
    private readonly List<PlateFeed> feeds = [];

    public ProofResult Run(IProgress<double>? progress, CancellationToken cancellation)
    {
        var window = new Window(proof, arena);

        // A power of two, so that no two feeds share a cell.
        var parts = proof.Plates.All(plate => plate.SkipsCheaply) ? 1 << int.Log2(Math.Clamp(threads / proof.Plates.Length, 1, MostFeedsForPlate)) : 1;
        for (var i = 0; i < parts * proof.Plates.Length; i++)
        {
            feeds.Add(new(proof, i / parts, window));
        }

        var stages = new Stages(proof, window, kernels, arena, Math.Min(threads, window.Tiles + feeds.Count), new(proof, window, takeRow));
        using (var pool = new WorkerPool(stages.Threads))
        {
            for (var step = 0; step < stages.Steps; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                pool.Run(stages.Jobs(step, feeds, parts));
                progress?.Report(stages.Progress(step));
            }
        }

        return new(proof, [.. proof.Plates.Select((_, ink) => Printed(ink, parts))], stages.Assembler.Mean, stages.Assembler.MeanWithoutSpreading)
        {
            Pictures = stages.Assembler.Pictures,
            DotOnDot = [.. window.DotOnDot.Notices()],
            Texture = new(() => Viewing.ScreenTexture.Of(proof, window.TintMap)),
        };
    }

    public void Dispose()
    {
        feeds.ForEach(feed => feed.Dispose());
        arena.Dispose();
    }

    private ProofedPlate Printed(int ink, int parts)
    {
        var (inked, covered, area) = (0.0, 0.0, (double)proof.Grid.Columns.Length * proof.Grid.Rows.Length);
        foreach (var feed in feeds.GetRange(ink * parts, parts))
        {
            inked += feed.Inked;
            covered += feed.Covered;
        }

        var solid = new float[proof.Inks.Channels];
        for (var channel = 0; channel < solid.Length; channel++)
        {
            solid[channel] = (float)proof.Pairs.Pair(channel, 1 << ink, 1 << ink);
        }

        return new(proof.Plates[ink].Name, proof.Inks.Names[ink], inked / area, covered / area, proof.Shifts[ink].OnPage(proof.Plates[ink]))
        {
            Spread = proof.SpreadLengths[ink],
            IsSpot = proof.Inks.PrinterChannels[ink] < 0,
            Solid = proof.Inks.ColourOf(solid).ToLab(proof.Inks.Condition.White),
        };
    }

    private sealed class Stages
    {
        /// <summary>A tile's margin lies in the band below it, which must have been read.</summary>
        private const int ReduceLag = 2;

        private readonly Window window;
        private readonly Tile[] workplaces;
        private readonly WideLevels[] wideLevels;
        private readonly TileOutput[] outputs;

        public Stages(PlateProof proof, Window window, RowKernels kernels, Arena arena, int threads, RowAssembler assembler)
        {
            (this.window, Assembler) = (window, assembler);
            workplaces = [.. new Tile[threads].Select(_ => Tile.For(proof, window, kernels, arena))];
            wideLevels = [.. window.Fields.Select((_, field) => new WideLevels(proof.Pyramid, window, field, kernels, arena))];
            var first = window.Columns.Start / Tile.Width;
            outputs = [.. new TileOutput[Window.Cells(window.Columns.End, Tile.Width) - first].Select((_, i) =>
                new TileOutput(arena, window, first + i, proof.Inks.Channels))];
        }

        public RowAssembler Assembler { get; }

        public int Threads => workplaces.Length;

        public int Steps => window.Bands + ShadeLag + 1;

        private int SpreadLag => ReduceLag + window.ReachInBands + 1;

        private int ShadeLag => SpreadLag + 2;

        /// <summary>Reading and shading take about the same time.</summary>
        public double Progress(int step) => (Math.Min(step + 1, window.Bands) + Math.Max(step - ShadeLag, 0)) / (2.0 * window.Bands);

        /// <summary>The long jobs come first, so that the tiles even out the threads at the end.</summary>
        public List<Action<int>> Jobs(int step, List<PlateFeed> feeds, int parts)
        {
            List<Action<int>> jobs = [];
            void Add(bool isDue, int count, Action<int, int> job)
            {
                for (var i = 0; isDue && i < count; i++)
                {
                    var index = i;
                    jobs.Add(thread => job(index, thread));
                }
            }

            int PartTop(int part) => Math.Min((step * window.BandRows) + (part * window.BandRows / parts), window.Height);
            Add(IsShown(step - ShadeLag - 1), 1, (_, _) => Assembler.Add(step - ShadeLag - 1, outputs));
            Add(Exists(step), feeds.Count, (i, _) => feeds[i].Fill(PartTop(i % parts), PartTop((i % parts) + 1)));
            Add(Exists(step - 1), 1, (_, _) => window.DotOnDot.Measure(PartTop(0)));
            Add(Exists(step - 1), 1, (_, _) => window.TintMap.Measure(PartTop(0)));
            Add(Exists(step - SpreadLag), wideLevels.Length, (i, _) => wideLevels[i].Spread(step - SpreadLag));
            Add(IsShown(step - ShadeLag), Assembler.Levels.Length, (i, _) => Assembler.Levels[i].Find(step - ShadeLag));
            Add(IsShown(step - ShadeLag), outputs.Length, (i, thread) => workplaces[thread].Shade(outputs[i], step - ShadeLag));
            Add(Exists(step - ReduceLag), window.Tiles, (i, thread) => workplaces[thread].Reduce(i, step - ReduceLag));
            return jobs;
        }

        private bool Exists(int band) => band >= 0 && band < window.Bands;

        private bool IsShown(int band) => window.ShownRows(band) is var (top, bottom) && top < bottom;
    }
}
