using BoatTools.Diagnostics;
using BoatTools.Generators;
using BoatTools.Generators.BuiltIn;
using BoatTools.Json;
using BoatTools.Planning;

namespace BoatTools.Hosting.Tasks;

/// <summary><c>boat:migrate</c>: runs the migrations that the workspace has not had. Each is written together with the note that it ran.</summary>
internal static class Migrate
{
    private const string Record = "boat-migrations.json";
    private const int Format = 1;

    public static void Run(Engine engine)
    {
        var packages = engine.Settings.Migrations.Values.Prepend(WorkspaceJsonMigration.Create()).ToLookup(migration => migration.Package);
        var only = engine.Flags.Value("package");
        if (only is not null && !packages.Contains(only))
        {
            throw new BoatException(new Fault(Origin.Flag("package"), $"'{only}' has no migrations.{Spelling.Hint(only, packages.Select(package => package.Key))}"));
        }

        var done = Applied(engine);
        var pending = packages.Where(package => only is null || package.Key == only).SelectMany(package => package.OrderBy(migration => migration.Version)).Where(migration => !done.Contains(migration.Name)).ToList();
        var generation = new Generation(engine);
        foreach (var migration in pending)
        {
            engine.Output.Information($"Migration {migration.Name} ({migration.Version})");
            generation.Run(new GeneratorCatalog.Entry(migration.Name, migration.Generator), null, Flags.None);
            generation.Context.Tree.EditJson(Record, json => json.Set(["format"], Format).Append(["applied"], migration.Name));
            if (!generation.IsDry && migration != pending[^1])
            {
                generation.Finish();
                engine.Reload();
                generation = new Generation(engine);
            }
        }

        generation.Finish();
    }

    private static List<string> Applied(Engine engine)
    {
        var faults = new Faults();
        var record = JsonParser.ReadObject(engine.Workspace.Files, Record, faults);
        if (record?["format"] is { } format && format.ToText() != $"{Format}")
        {
            faults.Add(format.Origin(), "A later version of BoatTools wrote this file. Update the package.");
        }

        var names = record.Texts("applied", faults);
        faults.ThrowIfAny();
        return names;
    }
}
