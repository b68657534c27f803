namespace BoatTools.Generators;

/// <summary>A generator that a build script gives as a function.</summary>
internal sealed class LambdaGenerator<TOptions>(Func<TOptions, GeneratorContext, Task> generate) : Generator<TOptions>
    where TOptions : class
{
    public LambdaGenerator(Action<TOptions, GeneratorContext> generate)
        : this((options, context) =>
        {
            generate(options, context);
            return Task.CompletedTask;
        })
    {
    }

    protected override Task GenerateAsync(TOptions options, GeneratorContext context) => generate(options, context);
}
