using BoatTools.Arguments;
using BoatTools.Files;
using BoatTools.Options;
using BoatTools.Workspaces;

namespace BoatTools.Generators;

/// <summary>What a generator works on, and what it can ask of the build.</summary>
public sealed class GeneratorContext
{
    private const int DeepestCall = 50;

    private readonly GeneratorCatalog _catalog;
    private readonly Func<IWorkspaceFiles, Workspace> _read;
    private int _depth;

    internal GeneratorContext(Tree tree, GeneratorCatalog catalog, Func<IWorkspaceFiles, Workspace> read, IBoatLog log)
    {
        Tree = tree;
        Log = log;
        _catalog = catalog;
        _read = read;
    }

    /// <summary>The files.</summary>
    public Tree Tree { get; }

    /// <summary>The build's log.</summary>
    public IBoatLog Log { get; }

    internal List<FollowUp> FollowUps { get; } = [];

    /// <summary>Reads the workspace as the tree has it now.</summary>
    public Workspace ReadWorkspace() => _read(new TreeFiles(Tree));

    /// <summary>Runs another C# generator, of any package, on the same tree.</summary>
    /// <param name="name">Its name, as on the command line.</param>
    /// <param name="options">An object whose properties are the options.</param>
    public async Task RunGeneratorAsync(string name, object? options = null)
    {
        var found = _catalog.Find(name) ?? throw _catalog.Unknown(name);
        _depth++;
        try
        {
            if (_depth > DeepestCall)
            {
                throw new BoatException($"Generators call each other without end, at '{found.Name}'.");
            }

            var complete = _catalog.Options(found, OptionSchema.FromCode(options), Flags.None, prompter: null);
            await found.Generator.RunAsync(complete, this);
        }
        finally
        {
            _depth--;
        }
    }

    /// <summary>Runs a program at the workspace root, once the files are written.</summary>
    public void QueueProgram(string program, params IReadOnlyList<string> arguments) =>
        FollowUps.Add(new FollowUp.Program(program, arguments));

    /// <summary>Runs a target of the changed workspace, once the files are written.</summary>
    public void QueueTarget(string target) => FollowUps.Add(new FollowUp.Target(target));

    /// <summary>Runs code, once the files are written.</summary>
    public void Queue(string description, Func<Task> action) => FollowUps.Add(new FollowUp.Code(description, action));
}
