using DotGain.Formats.Tiffs;
using DotGain.Proofing;

namespace DotGain.Formats.Plates;

/// <summary>A plate in a 1-bit TIFF file, which is open only while a reader is.</summary>
internal sealed class TiffPlate : Plate
{
    private readonly Func<IStoredBytes> open;
    private readonly TiffLayout layout;
    private readonly bool zeroIsInk;

    public TiffPlate(
        string name, Func<IStoredBytes> open, (int Width, int Height) size, (Frequency X, Frequency Y) resolution, TiffLayout layout, bool zeroIsInk)
        : base(name, size.Width, size.Height, resolution.X, resolution.Y)
    {
        this.open = open;
        this.layout = layout;
        this.zeroIsInk = zeroIsInk;
    }

    internal override bool SkipsCheaply => layout.SegmentHeight <= 32;

    internal override IPlateReader OpenReader() => new Reader(this, layout);

    private sealed class Reader(TiffPlate plate, TiffLayout layout) : IPlateReader
    {
        private readonly IStoredBytes file = plate.open();
        private readonly RowDecoder[] decoders = [.. new RowDecoder[layout.Across].Select(_ => layout.NewDecoder()!)];
        private readonly ulong[] piece = new ulong[(layout.SegmentWidth + 63) / 64];
        private int next;

        public void Read(int y, Span<ulong> row)
        {
            for (next = Math.Max(next, y - (y % layout.SegmentHeight)); next <= y; next++)
            {
                if (layout.SegmentWidth == plate.Width)
                {
                    ReadPiece(0, row);
                }
                else
                {
                    ReadTiles(row);
                }
            }

            BitRow.ClearPast(row, plate.Width);
            if (plate.zeroIsInk)
            {
                BitRow.Invert(row, plate.Width);
            }
        }

        public void Dispose()
        {
            Array.ForEach(decoders, decoder => decoder.Dispose());
            file.Dispose();
        }

        private void ReadTiles(Span<ulong> row)
        {
            row.Clear();
            for (var column = 0; column < decoders.Length; column++)
            {
                ReadPiece(column, piece);
                BitRow.ClearPast(piece, layout.SegmentWidth);
                BitRow.Overlay(piece, row, column * layout.SegmentWidth);
            }
        }

        private void ReadPiece(int column, Span<ulong> pixels)
        {
            var (down, line) = Math.DivRem(next, layout.SegmentHeight);
            var index = (down * layout.Across) + column;
            try
            {
                if (line == 0)
                {
                    decoders[column].Start(new SegmentStream(file, layout.Offsets[index], layout.Lengths[index], layout.LowestBitFirst));
                }

                decoders[column].ReadRow(pixels);

                // A last strip that is short may be padded with rows, so only full ones are checked for data left over.
                if (line == layout.SegmentHeight - 1)
                {
                    decoders[column].Finish();
                }
            }
            catch (Exception error) when (error is InvalidDataException or IOException)
            {
                var cause = error is EndOfStreamException ? "its data end too soon" : error.Message.TrimEnd('.');
                throw PlateFile.Damaged(plate.Name, Invariant($"{layout.SegmentKind} {index + 1} fails at row {next + 1}: {cause}"), error);
            }
        }
    }
}
