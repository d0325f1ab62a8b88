namespace DotGain.Numerics;

/// <summary>Independent pieces of work on all cores.</summary>
internal static class ParallelWork
{
    /// <summary>Fewer multiplications than this are done before another thread has woken.</summary>
    private const double WorthThreads = 1e6;

    /// <summary>Does the work for each index from 0, on one thread if all of it takes few <paramref name="multiplications"/>.</summary>
    public static void ForEach(int count, double multiplications, Action<int> work)
    {
        var (threads, next) = (multiplications > WorthThreads ? Math.Min(count, Environment.ProcessorCount) : 1, -1);
        if (threads > 1)
        {
            Parallel.For(0, threads, _ => TakeTurns());
        }
        else
        {
            TakeTurns();
        }

        // One index at a time, since the pieces are few and unequal.
        void TakeTurns()
        {
            for (var index = Interlocked.Increment(ref next); index < count; index = Interlocked.Increment(ref next))
            {
                work(index);
            }
        }
    }

    /// <summary>The result for each index from 0, in order, whatever the number of cores.</summary>
    public static T[] Map<T>(int count, Func<int, T> work, IProgress<double>? progress, CancellationToken cancellation)
    {
        var (results, done, reportEvery) = (new T[count], 0, Math.Max(1, count / 100));

        // Unbounded, the pool adds threads while long items run, and each holds its own memory.
        var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, count, options, index =>
        {
            results[index] = work(index);
            if (progress is not null && Interlocked.Increment(ref done) is var finished && finished % reportEvery == 0)
            {
                progress.Report((double)finished / count);
            }
        });
        return results;
    }

    /// <summary>Reports one stage's progress as the part of the whole from <paramref name="from"/> to <paramref name="to"/>.</summary>
    public static IProgress<double>? Stage(this IProgress<double>? whole, double from, double to) => whole is null ? null : new Part(whole, from, to);

    private sealed class Part(IProgress<double> whole, double from, double to) : IProgress<double>
    {
        public void Report(double value) => whole.Report(double.Lerp(from, to, value));
    }
}
