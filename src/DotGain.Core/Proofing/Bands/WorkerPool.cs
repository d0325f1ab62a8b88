using System.Runtime.ExceptionServices;

namespace DotGain.Proofing.Bands;

/// <summary>Threads that work through one list of jobs after another. Each job is told which thread has it, and they are begun in order.</summary>
internal sealed class WorkerPool : IDisposable
{
    private readonly Barrier barrier;
    private readonly Thread[] workers;
    private List<Action<int>>? jobs;
    private int taken;
    private Exception? failure;

    /// <param name="size">The threads, of which the caller's is number 0.</param>
    public WorkerPool(int size)
    {
        barrier = new(size);
        workers = new Thread[size - 1];
        for (var i = 0; i < workers.Length; i++)
        {
            var thread = i + 1;
            workers[i] = new(() => Serve(thread)) { IsBackground = true };
            workers[i].Start();
        }
    }

    /// <summary>Returns when all jobs are done, or throws what the first to fail threw once none is running.</summary>
    public void Run(List<Action<int>> list)
    {
        (jobs, taken) = (list, 0);
        barrier.SignalAndWait();
        Work(list, 0);
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    public void Dispose()
    {
        jobs = null;
        barrier.SignalAndWait();
        Array.ForEach(workers, worker => worker.Join());
        barrier.Dispose();
    }

    private void Serve(int thread)
    {
        for (barrier.SignalAndWait(); jobs is { } list; barrier.SignalAndWait())
        {
            Work(list, thread);
        }
    }

    private void Work(List<Action<int>> list, int thread)
    {
        try
        {
            while (failure is null && Interlocked.Increment(ref taken) is var count && count <= list.Count)
            {
                list[count - 1](thread);
            }
        }
        catch (Exception error)
        {
            Interlocked.CompareExchange(ref failure, error, null);
        }

        barrier.SignalAndWait();
    }
}
