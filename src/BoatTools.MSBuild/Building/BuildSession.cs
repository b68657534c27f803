using BoatTools.MSBuild.Protocol;
using Microsoft.Build.Evaluation;
using Microsoft.Build.Execution;
using Microsoft.Build.Framework;
using Microsoft.Build.Logging;

namespace BoatTools.MSBuild.Building;

/// <summary>
/// One build of MSBuild's that takes many requests, so that each project is loaded once for all of them.
/// </summary>
internal sealed class BuildSession(Sdk sdk) : IDisposable
{
    private readonly BuildManager _manager = new();
    private readonly RequestLogger _logger = new();
    private bool _hasBegun;
    private ReferenceLoader? _references;

    /// <summary>Holds the parsed files, which evaluations and builds share.</summary>
    public ProjectCollection Projects { get; private set; } = new();

    // As in "dotnet build", but on two cores a second node costs more to warm up than it gains, and the compiler needs
    // one.
    private static int Nodes => Environment.ProcessorCount > 2 ? Environment.ProcessorCount : 1;

    /// <summary>Forgets all files and results, since any of them may be out of date.</summary>
    public ProjectCollection StartAfresh()
    {
        lock (_manager)
        {
            End();
            _references = null;
            Projects.Dispose();
            return Projects = new ProjectCollection();
        }
    }

    /// <summary>Gets a job's references ready, where no other node can.</summary>
    public Task LoadReferencesAsync(BuildJob job)
    {
        lock (_manager)
        {
            _references ??= new ReferenceLoader(this);
            return Nodes == 1 ? _references.LoadAsync(job) : Task.CompletedTask;
        }
    }

    public async Task<BuildResult> RunAsync(BuildRequestData request, Action<string> log)
    {
        var submission = Submit(request);
        var finished = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _logger.Listen(submission.SubmissionId, log);
        submission.ExecuteAsync(_ => finished.SetResult(), context: null);
        await finished.Task;
        return submission.BuildResult ?? throw new InvalidOperationException("A request has ended without a result.");
    }

    public void Dispose()
    {
        lock (_manager)
        {
            if (_hasBegun)
            {
                _manager.CancelAllSubmissions();
            }

            End();
        }
    }

    private BuildSubmission Submit(BuildRequestData request)
    {
        lock (_manager)
        {
            if (!_hasBegun)
            {
                _manager.BeginBuild(Parameters());
                _hasBegun = true;
            }

            return _manager.PendBuildRequest(request);
        }
    }

    private BuildParameters Parameters()
    {
        // With this one, the other nodes send only what a minimal log shows.
        var forwarder = typeof(ConfigurableForwardingLogger);
        var description = new LoggerDescription(
            forwarder.FullName,
            forwarder.Assembly.FullName,
            null,
            "",
            LoggerVerbosity.Minimal);
        return new BuildParameters(Projects)
        {
            ForwardingLoggers = [new ForwardingLoggerRecord(_logger, description)],
            MaxNodeCount = Nodes,
            EnableNodeReuse = Environment.GetEnvironmentVariable("MSBUILDDISABLENODEREUSE") != "1",
            NodeExeLocation = Path.Join(sdk.Folder, "MSBuild.dll"),
            ResetCaches = true,
        };
    }

    private void End()
    {
        if (_hasBegun)
        {
            _hasBegun = false;
            _manager.EndBuild();
        }
    }
}
