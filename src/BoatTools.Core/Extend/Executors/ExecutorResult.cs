namespace BoatTools.Executors;

/// <summary>What an executor reports.</summary>
public sealed class ExecutorResult
{
    private ExecutorResult(string? error, bool isReady)
    {
        Error = error;
        IsReady = isReady;
    }

    /// <summary>The work is done.</summary>
    public static ExecutorResult Success { get; } = new(null, isReady: false);

    /// <summary>What depends on this step may start, while the executor keeps running until the run ends.</summary>
    public static ExecutorResult Ready { get; } = new(null, isReady: true);

    /// <summary>Whether the work succeeded.</summary>
    public bool Succeeded => Error is null;

    /// <summary>Why it failed; null when it did not.</summary>
    public string? Error { get; }

    internal bool IsReady { get; }

    /// <summary>The work failed, for a reason that the user will read.</summary>
    public static ExecutorResult Failure(string error) => new(error, isReady: false);

    internal static async Task<ExecutorResult> LastOfAsync(IAsyncEnumerable<ExecutorResult> results)
    {
        var last = Success;
        await foreach (var result in results)
        {
            last = result;
        }

        return last;
    }

    /// <summary>Works on each item in turn, up to the first failure.</summary>
    internal static async Task<ExecutorResult> AllAsync<T>(IEnumerable<T> items, Func<T, Task<ExecutorResult>> work)
    {
        foreach (var item in items)
        {
            if (await work(item) is { Succeeded: false } failure)
            {
                return failure;
            }
        }

        return Success;
    }

    internal static ExecutorResult FromExitCode(int code, string program = "The command") =>
        code == 0 ? Success : Failure($"{program} exited with code {code}.");
}
