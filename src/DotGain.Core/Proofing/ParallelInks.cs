using System.Runtime.ExceptionServices;

namespace DotGain.Proofing;

/// <summary>Work on every ink at once, which fails as it would one after another.</summary>
internal static class ParallelInks
{
    public static void For(int inks, Action<int> work, CancellationToken cancellation)
    {
        try
        {
            Parallel.For(0, inks, new() { CancellationToken = cancellation }, work);
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.Flatten().InnerExceptions[0]);
        }
    }
}
