using System.Runtime.CompilerServices;

namespace DotGain.Proofing.Rows;

/// <inheritdoc/>
internal sealed unsafe class VectorKernels<TLanes, T> : RowKernels
    where TLanes : struct, ILanes<T>
    where T : struct
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void LookUp(float* target, float* table, ushort* states, int count)
    {
        for (nint x = 0; x < count; x += TLanes.Count)
        {
            TLanes.Store(TLanes.LookUp(table, TLanes.States(states + x)), target + x);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Shade(float* sum, float* light, float weight, float* table, ushort* states, int count)
    {
        var weights = TLanes.All(weight);
        for (nint x = 0; x < count; x += TLanes.Count)
        {
            var arriving = TLanes.Multiply(weights, TLanes.Load(light + x));
            TLanes.Store(TLanes.MultiplyAdd(arriving, TLanes.LookUp(table, TLanes.States(states + x)), TLanes.Load(sum + x)), sum + x);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddProduct(float* sum, float* first, float weight, float* second, int count)
    {
        var weights = TLanes.All(weight);
        for (nint x = 0; x < count; x += TLanes.Count)
        {
            TLanes.Store(TLanes.MultiplyAdd(TLanes.Multiply(weights, TLanes.Load(first + x)), TLanes.Load(second + x), TLanes.Load(sum + x)), sum + x);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Sum(float* target, Term* terms, int termCount, int count)
    {
        for (nint x = 0; x < count; x += 4 * TLanes.Count)
        {
            T a = default, b = default, c = default, d = default;
            for (var term = terms; term < terms + termCount; term++)
            {
                var row = (float*)term->Row + x;
                var weight = TLanes.All(term->Weight);
                a = TLanes.MultiplyAdd(weight, TLanes.Load(row), a);
                b = TLanes.MultiplyAdd(weight, TLanes.Load(row + TLanes.Count), b);
                c = TLanes.MultiplyAdd(weight, TLanes.Load(row + (2 * TLanes.Count)), c);
                d = TLanes.MultiplyAdd(weight, TLanes.Load(row + (3 * TLanes.Count)), d);
            }

            TLanes.Store(a, target + x);
            TLanes.Store(b, target + x + TLanes.Count);
            TLanes.Store(c, target + x + (2 * TLanes.Count));
            TLanes.Store(d, target + x + (3 * TLanes.Count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SumAndSplit(float* evens, float* odds, Term* terms, int termCount, int count)
    {
        for (nint x = 0; x < count; x += 2 * TLanes.Count)
        {
            T a = default, b = default, c = default, d = default;
            for (var term = terms; term < terms + termCount; term++)
            {
                var row = (float*)term->Row + (2 * x);
                var weight = TLanes.All(term->Weight);
                a = TLanes.MultiplyAdd(weight, TLanes.Load(row), a);
                b = TLanes.MultiplyAdd(weight, TLanes.Load(row + TLanes.Count), b);
                c = TLanes.MultiplyAdd(weight, TLanes.Load(row + (2 * TLanes.Count)), c);
                d = TLanes.MultiplyAdd(weight, TLanes.Load(row + (3 * TLanes.Count)), d);
            }

            TLanes.Store(TLanes.Evens(a, b), evens + x);
            TLanes.Store(TLanes.Odds(a, b), odds + x);
            TLanes.Store(TLanes.Evens(c, d), evens + x + TLanes.Count);
            TLanes.Store(TLanes.Odds(c, d), odds + x + TLanes.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void LookUpAndSplit(float* evens, float* odds, float* table, Term* terms, int termCount, int count)
    {
        for (nint x = 0; x < count; x += 2 * TLanes.Count)
        {
            T a = default, b = default, c = default, d = default;
            for (var term = terms; term < terms + termCount; term++)
            {
                var row = (float*)term->Row + x;
                T weight = TLanes.All(term->Weight), first = TLanes.Load(row), second = TLanes.Load(row + TLanes.Count);
                a = TLanes.MultiplyAdd(weight, TLanes.LookUp(table, first), a);
                b = TLanes.MultiplyAdd(weight, TLanes.LookUp(table, TLanes.SecondStates(first)), b);
                c = TLanes.MultiplyAdd(weight, TLanes.LookUp(table, second), c);
                d = TLanes.MultiplyAdd(weight, TLanes.LookUp(table, TLanes.SecondStates(second)), d);
            }

            TLanes.Store(a, evens + x);
            TLanes.Store(b, odds + x);
            TLanes.Store(c, evens + x + TLanes.Count);
            TLanes.Store(d, odds + x + TLanes.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Fold(float* columns, nint stride, Term* rows, float* kernel, int count)
    {
        float* top = (float*)rows[0].Row, upper = (float*)rows[1].Row, own = (float*)rows[2].Row, lower = (float*)rows[3].Row, bottom = (float*)rows[4].Row;
        T farOuter = TLanes.All(kernel[0]), farInner = TLanes.All(kernel[1]), farMiddle = TLanes.All(kernel[2]);
        T nearOuter = TLanes.All(kernel[5]), nearInner = TLanes.All(kernel[6]), nearMiddle = TLanes.All(kernel[7]);
        T ownOuter = TLanes.All(kernel[10]), ownInner = TLanes.All(kernel[11]), ownMiddle = TLanes.All(kernel[12]);
        for (nint x = 0; x < count; x += TLanes.Count, columns += TLanes.Count)
        {
            T far = TLanes.Add(TLanes.Load(top + x), TLanes.Load(bottom + x)), near = TLanes.Add(TLanes.Load(upper + x), TLanes.Load(lower + x));
            var centre = TLanes.Load(own + x);
            TLanes.Store(TLanes.MultiplyAdd(farOuter, far, TLanes.MultiplyAdd(nearOuter, near, TLanes.Multiply(ownOuter, centre))), columns);
            TLanes.Store(TLanes.MultiplyAdd(farInner, far, TLanes.MultiplyAdd(nearInner, near, TLanes.Multiply(ownInner, centre))), columns + stride);
            TLanes.Store(TLanes.MultiplyAdd(farMiddle, far, TLanes.MultiplyAdd(nearMiddle, near, TLanes.Multiply(ownMiddle, centre))), columns + (2 * stride));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Double(float* target, float* source, float near, float far, int count)
    {
        T nearer = TLanes.All(near), farther = TLanes.All(far), own = TLanes.All(1 - near - far);
        for (nint x = 0; x < count; x += TLanes.Count)
        {
            T left = TLanes.Load(source + x - 1), right = TLanes.Load(source + x + 1), middle = TLanes.Multiply(own, TLanes.Load(source + x));
            var evens = TLanes.MultiplyAdd(nearer, left, TLanes.MultiplyAdd(farther, right, middle));
            TLanes.StoreAlternately(evens, TLanes.MultiplyAdd(nearer, right, TLanes.MultiplyAdd(farther, left, middle)), target + (2 * x));
        }
    }
}
