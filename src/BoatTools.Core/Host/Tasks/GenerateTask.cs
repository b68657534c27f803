using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Generators;
using BoatTools.Generators.BuiltIn;
using BoatTools.Logging;
using BoatTools.Options;
using BoatTools.Requests;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Tasks;

/// <summary><c>boat:generate</c>.</summary>
internal sealed class GenerateTask(BuildServices services)
{
    private readonly Flags _own = services.Build.Flags;
    private readonly Flags _flags = services.Build.Flags.Without("target", "generator", "dry-run", "interactive");

    /// <summary>Asks no questions, and only lists the follow-up tasks.</summary>
    public bool IsUnattended { get; init; }

    /// <param name="given">Options besides those of the flags.</param>
    public void Run(JObject? given = null)
    {
        var generation = new Generation(services) { SkipsFollowUps = IsUnattended };
        if (_own.Value("generator") is not { } name)
        {
            var gap = Environment.NewLine + Environment.NewLine;
            services.Build.Output.Write(
                OutputKind.StandardOutput,
                $"Name one of these with --generator:{gap}{generation.Catalog.Listing}");
        }
        else if (generation.Catalog.Find(name) is { } entry)
        {
            RefuseTypos(entry.Generator.OptionSchema);
            var mayAsk = !IsUnattended && _own.Text("interactive") != "false";
            generation.Run(entry, given, _flags, mayAsk ? PrompterFor(entry.Generator) : null);
            generation.Finish();
        }
        else
        {
            generation.Call(CallOfTool(name, generation));
        }
    }

    private Prompter? PrompterFor(Generator generator)
    {
        var projects = services.Workspaces.Current.Projects.Select(project => project.Name);
        return Prompter.OnTerminal(
            services.Build.Output,
            generator is ChainGenerator ? projects.Union([Project.WorkspaceName]) : projects);
    }

    private ToolCall CallOfTool(string name, Generation generation)
    {
        foreach (var tool in services.Workspaces.GeneratorTools())
        {
            if (tool.SchemaOf(name) is { } schema)
            {
                RefuseTypos(schema);
                var options = schema.WithFlags([], _flags);
                var arguments = options.ContainsKey("args") ? [] : ArgumentWords.Split(_flags.Value("args") ?? "");
                return tool.Generate(name, options, arguments, generation.IsDry);
            }
        }

        throw generation.Catalog.Unknown(name, Origin.Flag("generator"));
    }

    // Any other flag may be the script's own.
    private void RefuseTypos(OptionSchema schema)
    {
        var known = schema.Options.SelectMany(option => option.Aliases.Prepend(option.Name)).ToArray();
        foreach (var flag in _flags.Without([.. known, "args"]).Names.Where(flag => flag.Length > 2 && _flags.IsTyped(flag)))
        {
            var meansDryRun = flag.StartsWith("dry", StringComparison.OrdinalIgnoreCase);
            if ((meansDryRun ? "dry-run" : Spelling.Nearest(flag, known.Append("dry-run"))) is { } nearest)
            {
                throw new BoatException(
                    new Fault(Origin.Flag(flag), $"The generator has no such option. Did you mean '{nearest}'?"));
            }
        }
    }
}
