using BoatTools.Executors;
using BoatTools.Inputs;
using BoatTools.Options;
using BoatTools.Outputs;

namespace BoatTools.DotNet.Steps;

/// <summary>An executor whose project must be restored and evaluated before it is looked up or run.</summary>
internal abstract class DotNetExecutor<TOptions> : Executor<TOptions>
    where TOptions : DotNetOptions
{
    internal sealed override async Task<Footprint> FootprintAsync(ExecutorContext context, OutputSet declared)
    {
        if (await MSBuildStep.OfAsync(context) is not { } step)
        {
            return await DotNetCommand.FootprintOfSolutionAsync(context, declared);
        }

        // MSBuild knows which outputs of other .NET steps this one reads. Counting all would undo the early cut-off.
        var footprint = await FootprintAsync(OptionSchema.Bind<TOptions>(context.Options), step, declared);
        footprint.AnswersFor = producer => DotNetExecutors.Of(producer) is not null;
        return footprint;
    }

    protected static string[] Switch(string name, bool on) => on ? [name] : [];

    protected override async Task<ExecutorResult> ExecuteAsync(TOptions options, ExecutorContext context) =>
        await MSBuildStep.OfAsync(context) is { } step
            ? await RunAsync(options, step)
            : await RunOnSolutionAsync(options, context);

    protected virtual async Task<Footprint> FootprintAsync(TOptions options, MSBuildStep step, OutputSet declared)
    {
        var key = await ProjectKey.OfAsync(step, readsGit: false);
        key.Add("the outputs of its build", step.Run.Fingerprints.Whole(step.Project));
        return new Footprint(declared) { KeyParts = key.Parts, InputFiles = key.Files };
    }

    protected abstract Task<ExecutorResult> RunAsync(TOptions options, MSBuildStep step);

    protected abstract Task<ExecutorResult> RunOnSolutionAsync(TOptions options, ExecutorContext context);
}
