public record NoteOptions(string Text, int Times = 1);

public record WrapOptions(string Inner);

public class Hashed : Executor<NoteOptions>
{
    protected override Task<string> HashAsync(NoteOptions options, ExecutorContext context) => System.Threading.Tasks.Task.FromResult(context.ReadText("tool-version"));

    protected override Task<ExecutorResult> ExecuteAsync(NoteOptions options, ExecutorContext context) => context.RunExecutorAsync("acme:note", options);
}

public class Served : StreamingExecutor<NoteOptions>
{
    protected override async IAsyncEnumerable<ExecutorResult> StreamAsync(NoteOptions options, ExecutorContext context)
    {
        try
        {
            yield return ExecutorResult.Failure("warming up");
            yield return ExecutorResult.Success;
            context.Log.Information("serving");
            await System.Threading.Tasks.Task.Delay(-1, context.Cancellation);
        }
        finally
        {
            System.IO.File.AppendAllLines(context.FullPath("trace"), new[] { options.Text });
        }
    }
}

public static class Acme
{
    public static BoatSettings Settings(Action<string> trace) => new BoatSettings()
        .AddExecutor<NoteOptions>("acme:note", (options, context) => trace(string.Concat(Enumerable.Repeat(options.Text, options.Times))))
        .AddExecutor<WrapOptions>("acme:wrap", (options, context) => context.RunTargetAsync(options.Inner, new { times = 3 }))
        .AddExecutor("acme:hashed", new Hashed())
        .AddExecutor("acme:served", new Served());
}
