using BoatTools.Files;
using BoatTools.Hosting;
using BoatTools.Options;
using BoatTools.Planning;
using BoatTools.Running;

namespace BoatTools.Testing;

/// <summary>A workspace in memory, in which a test runs an executor or a generator without a host.</summary>
/// <example>
/// <code>
/// using var workspace = new TestWorkspace(new BoatSettings().AddExecutor("acme:greet", new Greet()))
///     .Write("app/project.json", """{ "targets": { "hi": { "executor": "acme:greet" } } }""");
/// Assert.True(workspace.Run("app:hi").Succeeded);
/// </code>
/// </example>
public sealed class TestWorkspace(BoatSettings settings) : IDisposable
{
    private readonly Dictionary<string, byte[]> _files = [];

    /// <summary>An empty temporary folder that stands for the root, for what an executor writes and for the programs that it starts.</summary>
    public string Root { get; } = Directory.CreateTempSubdirectory("boat-test-").FullName;

    /// <summary>Puts a file into memory.</summary>
    public TestWorkspace Write(string path, string text)
    {
        _files[WorkspacePath.Normalize(path)] = TextFile.PlainUtf8.GetBytes(text);
        return this;
    }

    /// <summary>The text of a file that an executor wrote, or else of one in memory; null when there is none.</summary>
    public string? Read(string path) =>
        (new DiskFiles(Root).ReadBytes(path) ?? _files.GetValueOrDefault(WorkspacePath.Normalize(path))) is { } bytes ? TextFile.Decode(bytes, path).Text : null;

    /// <summary>Runs a target with all that it needs, without the cache. Continuous steps are stopped once the others are done.</summary>
    /// <param name="target">The target, as on the command line.</param>
    /// <param name="flags">The flags, by name.</param>
    public TestResult Run(string target, IReadOnlyDictionary<string, string>? flags = null) =>
        Try(Flags.From(flags).With(new Flags([new("skip-cache", null)])), engine => engine.RunTarget(target, engine.Flags, outlasts: false));

    /// <summary>Runs a generator on the files in memory. Its follow-up tasks are only logged.</summary>
    /// <param name="generator">Its name, as on the command line.</param>
    /// <param name="options">An object whose properties are the options.</param>
    public TestResult Generate(string generator, object? options = null) =>
        Try(new Flags([new("generator", generator)]), engine => Hosting.Tasks.Generate.Run(engine, OptionSchema.FromCode(options)));

    /// <summary>Deletes <see cref="Root"/>.</summary>
    public void Dispose() => Directory.Delete(Root, recursive: true);

    private TestResult Try(Flags flags, Action<Engine> request)
    {
        var output = new SilentOutput();
        try
        {
            request(new Engine(settings, Root, flags, output) { Root = Root, OpenFiles = _ => new MemoryFiles(_files, Root), Prompter = _ => null, SkipsFollowUps = true });
            return new TestResult(null, output.ToString());
        }
        catch (BoatException error)
        {
            return new TestResult(error.Message, output.ToString());
        }
    }
}
