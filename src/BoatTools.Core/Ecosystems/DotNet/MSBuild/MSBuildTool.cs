using System.Collections.Concurrent;
using BoatTools.Files;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.MSBuild;

/// <summary>How far an evaluation must agree with NuGet's files.</summary>
internal enum Freshness
{
    /// <summary>
    /// One that saw a restore still serves when that has been deleted, since it knows more than a new one would.
    /// </summary>
    ToPlan,

    /// <summary>It must have seen NuGet's files as they are.</summary>
    ToBuild,
}

/// <summary>A project that reading the workspace asks about, and the same project in other configurations.</summary>
internal sealed record PlanQuestion(ProjectVariant Project, IEnumerable<ProjectVariant> StandIns);

/// <summary>
/// MSBuild for one workspace. It answers from what it has kept where it can, and starts a worker where it must.
/// </summary>
internal sealed class MSBuildTool
{
    private readonly Answers _answers;
    private readonly ConcurrentDictionary<string, (PlanQuestion Question, WorkerEnvironment Environment)>
        _planQuestions = new();

    public MSBuildTool(string root)
    {
        Hashes = new FileHashes(root, "msbuild-hashes.v2");
        Kept = new KeptFiles(root);
        Variables = new ReadVariables(Kept);
        Session = new MSBuildSession(root);
        _answers = new Answers(Kept, Hashes, Variables);
    }

    public string Root => Hashes.Root;

    public FileHashes Hashes { get; }

    public KeptFiles Kept { get; }

    public ReadVariables Variables { get; }

    public MSBuildSession Session { get; }

    /// <summary>
    /// False while it is not yet known whether the build needs MSBuild at all. A job is then cancelled.
    /// </summary>
    public bool MayStart { get; set; } = true;

    public async Task<SolutionView> ReadSolutionAsync(ProjectVariant solution, JobContext context)
    {
        var now = _answers.Now(context.Environment);
        if (_answers.Find(solution, now)?.Solution is { Error: null } known)
        {
            return known;
        }

        var reply = await AskAsync(new Request { Solution = solution }, context);
        var view = reply.Solution ?? throw NoAnswer();
        _answers.Keep(solution, view, now);
        return view;
    }

    /// <summary>The evaluation of each project, in the same order.</summary>
    /// <exception cref="BoatException">MSBuild is needed and cannot be started.</exception>
    public async Task<List<Evaluation>> EvaluateAsync(
        IReadOnlyList<ProjectVariant> projects,
        Freshness freshness,
        JobContext context)
    {
        var now = _answers.Now(context.Environment);
        var known = projects.Select(project => Find(project, freshness, now)).ToList();
        var missing = projects.Where((_, index) => known[index] is null).ToList();
        var fresh = new Queue<Evaluation>();
        if (missing.Count > 0)
        {
            var reply = await AskAsync(new Request { Evaluate = missing }, context);
            var answers = reply.Evaluations ?? throw NoAnswer();
            fresh = new(missing.Zip(answers, (project, answer) => _answers.Keep(project, answer, now)));
        }

        return known.ConvertAll(evaluation => evaluation ?? fresh.Dequeue());
    }

    /// <summary>
    /// The evaluations that a plan is made from. For a project whose files never ask for the configuration, one that a
    /// build in another has left serves as well.
    /// </summary>
    public async Task<List<Evaluation>> EvaluateToPlanAsync(IReadOnlyList<PlanQuestion> questions, JobContext context)
    {
        var now = _answers.Now(context.Environment);
        foreach (var question in questions)
        {
            _planQuestions[question.Project.Slot()] = (question, context.Environment);
        }

        var known = questions.Select(question => Find(question.Project, Freshness.ToPlan, now) ?? StandInFor(question))
            .ToList();
        var missing = questions.Where((_, index) => known[index] is null).Select(question => question.Project).ToList();
        var fresh = new Queue<Evaluation>(await EvaluateAsync(missing, Freshness.ToPlan, context));
        return known.ConvertAll(evaluation => evaluation ?? fresh.Dequeue());

        Evaluation? StandInFor(PlanQuestion question) => question.StandIns
            .Select(other => Find(other, Freshness.ToPlan, now))
            .FirstOrDefault(evaluation => evaluation is { VariesByConfiguration: false, Error: null });
    }

    /// <summary>
    /// Asks again what the plan was made from and a restore has outdated, so that the next run need not start MSBuild
    /// for it.
    /// </summary>
    public async Task RefreshPlanAnswersAsync(IReadOnlySet<string> restored, JobContext context)
    {
        var outdated = _planQuestions.Values.Where(asked =>
            restored.Contains(asked.Question.Project.File) && asked.Environment.Hash == context.Environment.Hash);
        await EvaluateToPlanAsync([.. outdated.Select(asked => asked.Question)], context);
    }

    /// <summary>The kept evaluation, if it still holds.</summary>
    public Evaluation? Find(ProjectVariant project, Freshness freshness, WorkerEnvironment environment) =>
        Find(project, freshness, _answers.Now(environment));

    /// <summary>Ends the worker and saves what is known. The tool can be used again.</summary>
    public void EndRun()
    {
        Session.Dispose();
        _answers.EndRun();
        try
        {
            Hashes.Save();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next run reads the files again.
        }

        Hashes.ForgetUnproven();
    }

    private static BoatException NoAnswer() => new("MSBuild gave no answer.");

    private Task<Reply> AskAsync(Request request, JobContext context)
    {
        if (!MayStart)
        {
            throw new OperationCanceledException();
        }

        return Session.AskAsync(request, context);
    }

    private Evaluation? Find(ProjectVariant project, Freshness freshness, Answers.Moment now)
    {
        if (_answers.Find(project, now) is not { Evaluation: { } evaluation } answer)
        {
            return null;
        }

        // The cause of a failure may lie where nothing is watched, as with an SDK that a feed did not serve.
        if (freshness == Freshness.ToBuild && evaluation.Error is not null)
        {
            return null;
        }

        var state = RestoreFiles.StateOf(evaluation, Hashes);
        return state == answer.RestoreState || (freshness == Freshness.ToPlan && state.Length == 0) ? evaluation : null;
    }
}
