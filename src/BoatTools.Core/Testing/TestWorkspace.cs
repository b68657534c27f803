using BoatTools.Files;
using BoatTools.Hosting;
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
    public TestResult Run(string target, IReadOnlyDictionary<string, string>? flags = null) => Run(target, Flags.From(flags));

    /// <summary>Deletes <see cref="Root"/>.</summary>
    public void Dispose() => Directory.Delete(Root, recursive: true);

    private TestResult Run(string target, Flags flags)
    {
        var output = new SilentOutput();
        var engine = new Engine(settings, Root, flags.With(new Flags([new("skip-cache", null)])), output) { Root = Root, OpenFiles = _ => new MemoryFiles(_files, Root) };
        try
        {
            engine.RunTarget(target, outlasts: false);
            return new TestResult(null, output.ToString());
        }
        catch (BoatException error)
        {
            return new TestResult(error.Message, output.ToString());
        }
    }
}
