using System.Numerics.Tensors;

namespace DotGain.Numerics;

/// <summary>A matrix, or a part or the transpose of one, that shares its numbers with the whole.</summary>
internal readonly record struct MatrixView(double[] Data, int Offset, int Rows, int Columns, int RowStep, int ColumnStep)
{
    /// <summary>Zeros, stored row by row.</summary>
    public MatrixView(int rows, int columns)
        : this(new double[rows * columns], 0, rows, columns, columns, 1)
    {
    }

    public MatrixView Transposed => new(Data, Offset, Columns, Rows, ColumnStep, RowStep);

    public ref double this[int row, int column] => ref Data[Offset + (row * RowStep) + (column * ColumnStep)];

    /// <summary>A matrix whose numbers are arbitrary until they are set, which saves clearing it.</summary>
    public static MatrixView Unset(int rows, int columns) =>
        new(GC.AllocateUninitializedArray<double>(rows * columns), 0, rows, columns, columns, 1);

    public static MatrixView Identity(int size)
    {
        var identity = new MatrixView(size, size);
        for (var i = 0; i < size; i++)
        {
            identity[i, i] = 1;
        }

        return identity;
    }

    /// <summary>One row of a view that is not transposed.</summary>
    public Span<double> Row(int row) => Data.AsSpan(Offset + (row * RowStep), Columns);

    public MatrixView Part(int row, int column, int rows, int columns) =>
        this with { Offset = Offset + (row * RowStep) + (column * ColumnStep), Rows = rows, Columns = columns };

    /// <summary>The numbers of a whole matrix, in the same order, cut into another number of rows.</summary>
    public MatrixView Reshaped(int rows) => new(Data, 0, rows, Data.Length / rows, Data.Length / rows, 1);

    /// <summary>A whole matrix of its own, stored row by row.</summary>
    public MatrixView Copy()
    {
        var copy = Unset(Rows, Columns);
        CopyTo(copy);
        return copy;
    }

    /// <summary>Copies to a view of the same size that is not transposed.</summary>
    public void CopyTo(MatrixView target)
    {
        // A transposed view goes a few columns at a time, so that what is fetched for one row is still there for the next.
        var width = ColumnStep == 1 ? Columns : 16;
        for (var first = 0; first < Columns; first += width)
        {
            for (var row = 0; row < Rows; row++)
            {
                var cells = target.Row(row).Slice(first, Math.Min(width, Columns - first));
                if (ColumnStep == 1)
                {
                    Row(row).CopyTo(cells);
                    continue;
                }

                var from = Offset + (row * RowStep) + (first * ColumnStep);
                for (var column = 0; column < cells.Length; column++, from += ColumnStep)
                {
                    cells[column] = Data[from];
                }
            }
        }
    }

    public double[][] ToRows() => [.. Copy().Data.Chunk(Columns)];

    public MatrixView Times(MatrixView right)
    {
        var product = new MatrixView(Rows, right.Columns);
        MatrixProduct.Add(product, 1, this, right);
        return product;
    }

    /// <summary>Multiplies each row by its factor, in place.</summary>
    public MatrixView ScaleRows(Func<int, double> factor)
    {
        for (var row = 0; row < Rows; row++)
        {
            TensorPrimitives.Multiply(Row(row), factor(row), Row(row));
        }

        return this;
    }

    /// <summary>Multiplies each column by its factor, in place.</summary>
    public MatrixView ScaleColumns(double[] factors)
    {
        for (var row = 0; row < Rows; row++)
        {
            TensorPrimitives.Multiply(Row(row), factors, Row(row));
        }

        return this;
    }

    public double[] ColumnSumsOfSquares()
    {
        var sums = new double[Columns];
        for (var row = 0; row < Rows; row++)
        {
            TensorPrimitives.MultiplyAdd<double>(Row(row), Row(row), sums, sums);
        }

        return sums;
    }
}
