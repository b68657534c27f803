using BoatTools.Diagnostics;
using BoatTools.JavaScript;
using BoatTools.Options;
using BoatTools.Planning;
using BoatTools.Running;
using Newtonsoft.Json.Linq;

namespace BoatTools.Hosting.Tasks;

/// <summary><c>boat:generate</c>.</summary>
internal static class Generate
{
    public static void Run(Engine engine, JObject? given = null)
    {
        var generation = new Generation(engine);
        if (engine.Flags.Value("generator") is not { } name)
        {
            engine.Output.Write(OutputKind.StandardOutput, $"Name one of these with --generator:{Environment.NewLine}{Environment.NewLine}{generation.Catalog.Listing}");
            return;
        }

        var flags = engine.Flags.Without("target", "generator", "dry-run", "interactive");
        var prompter = engine.Flags.Text("interactive") == "false" ? null : engine.Prompter(engine.Output);
        if (generation.Catalog.Find(name) is { } entry)
        {
            RefuseTypos(flags, entry.Generator.OptionSchema);
            generation.Run(entry, given, flags, prompter);
            generation.Finish();
            return;
        }

        var package = NodePackage.Of(name, engine.Workspace);
        var schema = new OptionSchema(package?.Schema(NodePackage.Generators, name) ?? throw generation.Catalog.Unknown(name, Origin.Flag("generator")));
        RefuseTypos(flags, schema);
        var options = schema.WithFlags([], flags);
        Generation.HandOver(engine, !engine.Workspace.Files.Exists("nx.json") && package.ServesAngular(NodePackage.Generators), cli =>
        [
            "generate", name, .. NodeArguments.Of(options.Properties(), cli.IsAngular), .. options.ContainsKey("args") ? [] : ArgumentWords.Split(flags.Value("args") ?? ""),
            "--interactive=false", $"--dry-run={(generation.IsDry ? "true" : "false")}",
        ]);
    }

    // Any other flag may be the script's own.
    private static void RefuseTypos(Flags flags, OptionSchema schema)
    {
        var known = schema.Options.SelectMany(option => option.Aliases.Prepend(option.Name)).ToArray();
        foreach (var flag in flags.Without([.. known, "args"]).Names.Where(flag => flag.Length > 2))
        {
            if ((flag.StartsWith("dry", StringComparison.OrdinalIgnoreCase) ? "dry-run" : Spelling.Nearest(flag, known.Append("dry-run"))) is { } nearest)
            {
                throw new BoatException(new Fault(Origin.Flag(flag), $"The generator has no such option. Did you mean '{nearest}'?"));
            }
        }
    }
}
