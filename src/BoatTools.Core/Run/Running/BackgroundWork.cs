using BoatTools.Planning;

namespace BoatTools.Running;

/// <summary>
/// Work that may go on after its step is complete, such as a server that has become ready. It ends with the run.
/// </summary>
internal sealed class BackgroundWork(CancellationToken interruption) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    private readonly CancellationTokenSource _end = CancellationTokenSource.CreateLinkedTokenSource(interruption);
    private readonly List<Job> _jobs = [];

    /// <summary>Is cancelled when the run ends or is interrupted.</summary>
    public CancellationToken End => _end.Token;

    /// <param name="step">The step.</param>
    /// <param name="work">Its work.</param>
    /// <param name="cleanUp">What is left to do when it is stopped, even if the work has ended by itself.</param>
    /// <param name="cancellation">Stops this work alone.</param>
    public Task<StepResult> Start(
        WorkStep step,
        Func<CancellationToken, Task<StepResult>> work,
        Func<Task> cleanUp,
        CancellationToken cancellation)
    {
        var stop = CancellationTokenSource.CreateLinkedTokenSource(End, cancellation);
        var job = new Job(step, stop, work(stop.Token), cleanUp);
        lock (_jobs)
        {
            // Only a step's latest attempt counts.
            if (step.Definition.Retries > 0)
            {
                _jobs.RemoveAll(earlier => earlier.Step == step);
            }

            _jobs.Add(job);
        }

        return job.Whole;
    }

    /// <summary>
    /// Waits for the continuous steps that are there for their own sake. Returns the first failure of any continuous
    /// step.
    /// </summary>
    public async Task<string?> OutlastAsync(Plan plan)
    {
        var (awaited, jobs) = (plan.OpenEnds(), Jobs(step => step is TargetStep { Target.Continuous: true }));
        while (true)
        {
            var running = jobs.FindAll(job => !job.Whole.IsCompleted);
            if (End.IsCancellationRequested)
            {
                return "The run was interrupted.";
            }

            foreach (var job in jobs.Except(running))
            {
                if (await job.Whole is { Status: StepStatus.Failed } failure)
                {
                    return PlanRun.Describe(job.Step, failure);
                }
            }

            if (!running.Exists(job => awaited.Contains(job.Step)))
            {
                return null;
            }

            await Task.WhenAny(running.Select(job => job.Whole));
        }
    }

    /// <summary>The steps whose work has ended in failure, before or after it was ready.</summary>
    public IEnumerable<Step> Failed() => Jobs(_ => true)
        .Where(job => job.Whole is { IsCompleted: true, Result.Status: StepStatus.Failed })
        .Select(job => job.Step);

    /// <summary>Ends the work of some steps, and waits for their clean-up.</summary>
    public void Stop(Func<Step, bool> which)
    {
        var jobs = Jobs(which);
        jobs.ForEach(job => job.Stop.Cancel());
        Task.WaitAny([Task.WhenAll(jobs.Select(job => job.Whole))], Patience);
        Task.WaitAny([Task.WhenAll(jobs.Select(job => job.CleanUp()))], Patience);
        lock (_jobs)
        {
            _jobs.RemoveAll(jobs.ToHashSet().Contains);
        }
    }

    public void Dispose()
    {
        _end.Cancel();
        Stop(_ => true);
    }

    private List<Job> Jobs(Func<Step, bool> which)
    {
        lock (_jobs)
        {
            return _jobs.FindAll(job => which(job.Step));
        }
    }

    private sealed record Job(Step Step, CancellationTokenSource Stop, Task<StepResult> Whole, Func<Task> CleanUp);
}
