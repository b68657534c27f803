using BoatTools.Options;
using Newtonsoft.Json.Linq;

namespace BoatTools.Generators;

/// <summary>A generator with typed options.</summary>
/// <typeparam name="TOptions">A class or record whose properties, in camel case, are the options.</typeparam>
public abstract class Generator<TOptions> : Generator
    where TOptions : class
{
    /// <summary>
    /// The JSON Schema of the options, as text. Without one it is derived from <typeparamref name="TOptions"/>.
    /// </summary>
    protected virtual string? Schema => null;

    internal override OptionSchema OptionSchema => OptionSchema.For(typeof(TOptions), Schema, GetType().Name);

    /// <summary>
    /// Makes the changes in <see cref="GeneratorContext.Tree"/>. After an exception nothing is written.
    /// </summary>
    protected abstract Task GenerateAsync(TOptions options, GeneratorContext context);

    internal override Task RunAsync(JObject options, GeneratorContext context) =>
        GenerateAsync(OptionSchema.Bind<TOptions>(options), context);
}
