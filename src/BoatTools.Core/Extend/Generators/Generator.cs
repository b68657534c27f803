using BoatTools.Options;
using Newtonsoft.Json.Linq;

namespace BoatTools.Generators;

/// <summary>Code that creates and changes a workspace's files. Derive from <see cref="Generator{TOptions}"/>.</summary>
public abstract class Generator
{
    /// <summary>One sentence for the listing.</summary>
    public virtual string? Description => null;

    /// <summary>Other names that it answers to.</summary>
    public virtual IReadOnlyList<string> Aliases => [];

    /// <summary>Whether the listing leaves it out. It can still be run.</summary>
    public virtual bool IsHidden => false;

    internal abstract OptionSchema OptionSchema { get; }

    internal abstract Task RunAsync(JObject options, GeneratorContext context);
}
