using BoatTools.Arguments;
using BoatTools.Ecosystems;
using BoatTools.Files;
using BoatTools.Logging;
using BoatTools.Options;
using BoatTools.Planning;
using BoatTools.Requests;
using BoatTools.Tasks;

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

    /// <summary>
    /// An empty temporary folder that stands for the root, for what an executor writes and for the programs that it
    /// starts.
    /// </summary>
    public string Root { get; } = Directory.CreateTempSubdirectory("boat-test-").FullName;

    /// <summary>Puts a file into memory.</summary>
    public TestWorkspace Write(string path, string text)
    {
        _files[WorkspacePath.Normalize(path)] = TextFile.PlainUtf8.GetBytes(text);
        return this;
    }

    /// <summary>The text of a file that an executor wrote, or else of one in memory; null when there is none.</summary>
    public string? Read(string path)
    {
        var bytes = new DiskFiles(Root).ReadBytes(path) ?? _files.GetValueOrDefault(WorkspacePath.Normalize(path));
        return bytes is null ? null : TextFile.Decode(bytes, path).Text;
    }

    /// <summary>
    /// Runs a target with all that it needs, without the cache. Continuous steps are stopped once the others are done.
    /// </summary>
    /// <param name="target">The target, as on the command line.</param>
    /// <param name="flags">The flags, by name.</param>
    public TestResult Run(string target, IReadOnlyDictionary<string, string>? flags = null) =>
        Try(
            Flags.From(flags).With(new Flags([new("skip-cache", null)])),
            services => services.Runner.Run(target, services.Build.Flags));

    /// <summary>Runs a generator on the files in memory. Its follow-up tasks are only logged.</summary>
    /// <param name="generator">Its name, as on the command line.</param>
    /// <param name="options">An object whose properties are the options.</param>
    public TestResult Generate(string generator, object? options = null) =>
        Try(
            new Flags([new("generator", generator)]),
            services => new GenerateTask(services) { IsUnattended = true }.Run(OptionSchema.FromCode(options)));

    /// <summary>Deletes <see cref="Root"/>.</summary>
    public void Dispose() => Directory.Delete(Root, recursive: true);

    private TestResult Try(Flags flags, Action<BuildServices> request)
    {
        var output = new SilentOutput();
        try
        {
            request(Assemble(new BuildContext(Root, settings, flags, output)));
            return new TestResult(null, output.ToString());
        }
        catch (BoatException error)
        {
            return new TestResult(error.Message, output.ToString());
        }
    }

    private BuildServices Assemble(BuildContext build)
    {
        var faults = new FaultReporter(build);
        var workspaces = new WorkspaceSource(build, AllEcosystems.Create(), faults)
        {
            Open = (root, conventions) => new MemoryFiles(_files, root, conventions),
        };
        var planner = new RequestPlanner(build, workspaces, faults);
        var runner = new RequestRunner(build, workspaces, planner, faults) { WaitsForOpenEnds = false };
        var services = new BuildServices(build, workspaces, planner, runner);
        planner.Scripts = new ScriptTasks(BuiltInTasks.For(services));
        return services;
    }
}
