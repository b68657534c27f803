using System.Runtime.CompilerServices;
using BoatTools.MSBuild.Building;
using BoatTools.MSBuild.Evaluating;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.MSBuild;

/// <summary>
/// Answers requests. The engine sends builds side by side, and any other job only when none is at work.
/// </summary>
internal sealed class Worker(Sdk sdk, Channel channel, BuildSession session)
{
    // Compiling this loads MSBuild, which must wait until the SDK is registered.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Serve(Sdk sdk, Channel channel)
    {
        using var session = new BuildSession(sdk);
        var worker = new Worker(sdk, channel, session);
        foreach (var request in Channel.Requests())
        {
            _ = Task.Run(() => worker.AnswerAsync(request));
        }
    }

    private async Task AnswerAsync(Request request)
    {
        Reply reply;
        try
        {
            reply = await DoAsync(request, line => channel.Send(new Reply { Id = request.Id, LogLine = line }));
        }
        catch (Exception error)
        {
            reply = new Reply { Failure = $"MSBuild has failed unexpectedly. {error}" };
        }

        channel.Send(reply with { Id = request.Id });
    }

    private async Task<Reply> DoAsync(Request request, Action<string> log) => request switch
    {
        { Solution: { } solution } => new Reply { Solution = await new SolutionReader(session).ReadAsync(solution) },
        { Evaluate: { } projects } =>
            new Reply { Evaluations = new Evaluator(sdk, session.StartAfresh()).Evaluate(projects) },
        { Restore: { } restore } => new Reply { Outcome = await new Restorer(session).RunAsync(restore, log) },
        { Build: { } build } => new Reply { Outcome = await new Builder(session).RunAsync(build, log) },
        _ => new Reply { Failure = "The request names no job." },
    };
}
