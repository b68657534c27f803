using BoatTools.Collections;

namespace BoatTools.Jobs;

/// <summary>
/// Plays a request through on a clock. Whenever agents are free, each starts a job with the most urgent steps whose
/// dependencies have ended or are in that same job.
/// </summary>
internal sealed class Trial
{
    private readonly JobGraph _graph;
    private readonly TrialRules _rules;
    private readonly UrgentFirst _ready = new();
    private readonly PriorityQueue<JobDraft, double> _running = new();

    // By node: how many of those before it are in no job yet, the jobs that it waits for, and whether it has one.
    private readonly int[] _unplaced;
    private readonly List<JobDraft>[] _awaited;
    private readonly bool[] _isPlaced;
    private int _wave;

    public Trial(JobGraph graph, TrialRules rules)
    {
        _graph = graph;
        _rules = rules;
        _unplaced = [.. graph.Nodes.Select(node => node.Before.Count)];
        _awaited = new List<JobDraft>[graph.Nodes.Count];
        _isPlaced = new bool[graph.Nodes.Count];

        Offer(new Stack<JobNode>(graph.Nodes.Where(node => node.Before.Count == 0)));
        do
        {
            StartJobs();
        }
        while (EndJobs() && _wave != rules.Waves);
    }

    /// <summary>In the order in which they start.</summary>
    public List<JobDraft> Jobs { get; } = [];

    /// <summary>When the last job ends.</summary>
    public double Seconds { get; private set; }

    /// <summary>The most jobs that run at once.</summary>
    public int Width { get; private set; }

    private void StartJobs()
    {
        _wave++;
        var agents = _wave == _rules.NarrowWave ? 1 : _rules.Agents - _running.Count;
        var jobs = _wave == _rules.Waves ? ShareTheRest(agents) : Fill(agents);
        foreach (var job in jobs.Where(job => job.Nodes.Count > 0))
        {
            Jobs.Add(job);
            _running.Enqueue(job, Seconds + _rules.StartSeconds + job.Seconds);
        }

        Width = Math.Max(Width, _running.Count);
    }

    /// <summary>Moves the clock to the end of the next job or wave. False once nothing runs.</summary>
    private bool EndJobs()
    {
        var hasRun = _running.Count > 0;
        while (_running.TryDequeue(out var job, out var end))
        {
            Seconds = end;
            job.HasEnded = true;
            foreach (var node in job.Waiting.Where(IsFreed))
            {
                _ready.Add(node);
            }

            if (_rules.Waves is null)
            {
                break;
            }
        }

        return hasRun;

        bool IsFreed(JobNode node) =>
            !_isPlaced[node.Index] && _awaited[node.Index].TrueForAll(job => job.HasEnded);
    }

    // The shortest job always chooses next, so they grow evenly.
    private List<JobDraft> Fill(int agents)
    {
        var jobs = new List<JobDraft>();
        var growing = new PriorityQueue<JobDraft, double>();
        while (jobs.Count < agents && _ready.First is not null)
        {
            jobs.Add(new JobDraft(_wave));
            Place(_ready.Take(), jobs[^1]);
            growing.Enqueue(jobs[^1], jobs[^1].Seconds);
        }

        while (growing.TryDequeue(out var job, out _))
        {
            if (NextFor(job) is { } node)
            {
                Place(node, job);
                growing.Enqueue(job, job.Seconds);
            }
        }

        return jobs;
    }

    private JobNode? NextFor(JobDraft job)
    {
        UrgentFirst[] queues = [job.Enabled, _ready];
        var fitting = queues.Where(queue => job.Seconds + queue.First?.Seconds <= _rules.JobSeconds);
        return fitting.MaxBy(queue => queue.First?.Rank)?.Take();
    }

    // Nothing comes after the last wave, so steps that depend on each other must share a job.
    private List<JobDraft> ShareTheRest(int agents)
    {
        var rest = _graph.Nodes.Where(IsOpen).ToList();
        var pieces = new DisjointSets(_graph.Nodes.Count);
        foreach (var node in rest)
        {
            node.Before.FindAll(IsOpen).ForEach(earlier => pieces.Join(earlier.Index, node.Index));
        }

        var jobs = Enumerable.Range(0, agents).Select(_ => new JobDraft(_wave)).ToList();
        var longestFirst = rest.Where(node => node.NeedsJob)
            .GroupBy(node => pieces.Find(node.Index))
            .OrderByDescending(piece => piece.Sum(node => node.Seconds));
        foreach (var piece in longestFirst)
        {
            var shortest = jobs.OrderBy(job => job.Seconds).First();
            foreach (var node in piece)
            {
                shortest.Add(node);
            }
        }

        return jobs;

        bool IsOpen(JobNode node) => node.NeedsJob ? !_isPlaced[node.Index] : _unplaced[node.Index] > 0;
    }

    private void Place(JobNode node, JobDraft job)
    {
        job.Add(node);
        _isPlaced[node.Index] = true;
        _awaited[node.Index] = [job];

        var next = new Stack<JobNode>();
        PassOn(node, next);
        Offer(next);
    }

    private void PassOn(JobNode node, Stack<JobNode> next)
    {
        foreach (var later in node.After)
        {
            if (--_unplaced[later.Index] == 0)
            {
                next.Push(later);
            }
        }
    }

    // All that comes before these nodes has its job.
    private void Offer(Stack<JobNode> nodes)
    {
        while (nodes.TryPop(out var node))
        {
            var jobs = node.Before.SelectMany(earlier => _awaited[earlier.Index]);
            var awaited = _awaited[node.Index] = [.. jobs.Where(job => !job.HasEnded).Distinct()];
            if (!node.NeedsJob)
            {
                PassOn(node, nodes);
                continue;
            }

            awaited.ForEach(job => job.Waiting.Add(node));
            if (awaited.Count <= 1)
            {
                (awaited.FirstOrDefault()?.Enabled ?? _ready).Add(node);
            }
        }
    }
}
