namespace BoatTools.Collections;

/// <summary>Runs work outside the thread pool, because it blocks or needs a fresh stack.</summary>
internal static class OwnThread
{
    public static Task<T> Run<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
