using System.Reflection;

namespace BoatTools.Executors;

/// <summary>
/// An executor that a build script gives as a function, in any of the forms that <see cref="BoatSettings"/> takes.
/// </summary>
internal sealed class LambdaExecutor<TOptions>(Delegate execute) : Executor<TOptions>
    where TOptions : class
{
    internal override Assembly Code => execute.Method.Module.Assembly;

    internal override bool MayCaptureScriptValues => true;

    protected override async Task<ExecutorResult> ExecuteAsync(TOptions options, ExecutorContext context)
    {
        switch (execute)
        {
            case Func<TOptions, ExecutorContext, Task<ExecutorResult>> reporting:
                return await reporting(options, context);
            case Func<TOptions, ExecutorContext, Task> waiting:
                await waiting(options, context);
                break;
            case Action<TOptions, ExecutorContext> plain:
                plain(options, context);
                break;
        }

        return ExecutorResult.Success;
    }
}
