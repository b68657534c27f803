using BoatTools.Executors;
using BoatTools.Generators;

namespace BoatTools;

/// <summary>
/// What a build script tells BoatTools. The defaults suit most builds. A package offers what it brings as an extension
/// method that calls the <c>Add</c> methods. What is added later replaces an earlier or built-in thing of the same
/// name.
/// </summary>
public sealed class BoatSettings
{
    /// <summary>
    /// The workspace's folder, absolute or relative to the build's own. By default it is searched for
    /// from the build's folder upwards.
    /// </summary>
    public string? WorkspaceRoot { get; set; }

    /// <summary>
    /// Whether .NET project files are projects with inferred targets. By default nx.json decides, and else they are.
    /// </summary>
    public bool? InferDotNet { get; set; }

    /// <summary>
    /// The solution or solution filter, from the workspace root, whose projects a bare target name means. The flag
    /// <c>--solution</c> wins. By default nx.json decides, and else the solution nearest to the root.
    /// </summary>
    public string? Solution { get; set; }

    internal Dictionary<string, Executor> Executors { get; } = [];

    internal Dictionary<string, Generator> Generators { get; } = [];

    internal Dictionary<string, Migration> Migrations { get; } = [];

    internal Dictionary<string, string> Presets { get; } = [];

    internal Dictionary<string, Func<object?>> FlagDefaults { get; } = new(StringComparer.OrdinalIgnoreCase);

    internal Dictionary<string, Func<object?>> Properties { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Gives a flag its default. The command line wins.</summary>
    /// <param name="name">The flag, such as <c>configuration</c>.</param>
    /// <param name="value">
    /// Gets its value, or null for none. It is read when the plan is made, which is before Cake's <c>Setup</c> and
    /// after Nuke has set its parameters.
    /// </param>
    /// <example><code>settings.SetFlag("configuration", () => configuration);</code></example>
    public BoatSettings SetFlag(string name, Func<object?> value)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(value);
        FlagDefaults[name.TrimStart('-')] = value;
        return this;
    }

    /// <summary>Sets an MSBuild property for every .NET step. The command line wins.</summary>
    /// <param name="name">The property, such as <c>Version</c>.</param>
    /// <param name="value">Gets its value, or null for none. It is read when the first step needs it.</param>
    /// <example><code>settings.SetProperty("Version", () => version);</code></example>
    public BoatSettings SetProperty(string name, Func<object?> value)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(value);
        Properties[name] = value;
        return this;
    }

    /// <summary>
    /// Adds settings in the format of nx.json: <c>targetDefaults</c>, <c>namedInputs</c>, and chains under
    /// <c>boat.targets</c>. Later presets and the workspace's own files build on them.
    /// </summary>
    /// <param name="package">The name that errors and <c>boat:show</c> give as the origin of its values.</param>
    /// <param name="json">The settings.</param>
    public BoatSettings AddPreset(string package, string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        Presets[package] = json;
        return this;
    }

    /// <summary>
    /// Adds an executor under <c>package:name</c>. The one object serves all its steps, also side by side.
    /// </summary>
    public BoatSettings AddExecutor(string name, Executor executor)
    {
        ArgumentNullException.ThrowIfNull(executor);
        Executors[Checked(name)] = executor;
        return this;
    }

    /// <summary>Adds a function as an executor under <c>package:name</c>.</summary>
    public BoatSettings AddExecutor<TOptions>(
        string name,
        Func<TOptions, ExecutorContext, Task<ExecutorResult>> execute)
        where TOptions : class => AddExecutor(name, new LambdaExecutor<TOptions>(execute));

    /// <summary>Adds a function as an executor under <c>package:name</c>. It succeeds unless it throws.</summary>
    public BoatSettings AddExecutor<TOptions>(string name, Func<TOptions, ExecutorContext, Task> execute)
        where TOptions : class => AddExecutor(name, new LambdaExecutor<TOptions>(execute));

    /// <summary>Adds a function as an executor under <c>package:name</c>. It succeeds unless it throws.</summary>
    public BoatSettings AddExecutor<TOptions>(string name, Action<TOptions, ExecutorContext> execute)
        where TOptions : class => AddExecutor(name, new LambdaExecutor<TOptions>(execute));

    /// <summary>Adds a generator under <c>package:name</c>.</summary>
    public BoatSettings AddGenerator(string name, Generator generator)
    {
        ArgumentNullException.ThrowIfNull(generator);
        Generators[Checked(name)] = generator;
        return this;
    }

    /// <summary>Adds a function as a generator under <c>package:name</c>.</summary>
    public BoatSettings AddGenerator<TOptions>(string name, Func<TOptions, GeneratorContext, Task> generate)
        where TOptions : class => AddGenerator(name, new LambdaGenerator<TOptions>(generate));

    /// <summary>Adds a function as a generator under <c>package:name</c>.</summary>
    public BoatSettings AddGenerator<TOptions>(string name, Action<TOptions, GeneratorContext> generate)
        where TOptions : class => AddGenerator(name, new LambdaGenerator<TOptions>(generate));

    /// <summary>
    /// Adds a generator that <c>boat:migrate</c> runs once in each workspace, in the order of its package's versions.
    /// </summary>
    /// <param name="name">Its name, as <c>package:name</c>, by which a workspace notes that it has run.</param>
    /// <param name="version">The version of the package that needs it.</param>
    /// <param name="generator">The generator, which gets no options but its defaults.</param>
    public BoatSettings AddMigration(string name, string version, Generator generator)
    {
        Migrations[Checked(name)] = new Migration(name, version, generator);
        return this;
    }

    private static string Checked(string name) =>
        name.Split(':', 2) is [{ Length: > 0 }, { Length: > 0 }]
            ? name
            : throw new BoatException($"'{name}' must be named package:name.");
}
