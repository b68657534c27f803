using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Generators;
using BoatTools.Generators.BuiltIn;
using BoatTools.Json;
using BoatTools.Requests;

namespace BoatTools.Tasks;

/// <summary>
/// <c>boat:migrate</c>: runs the migrations that the workspace has not had. Each is written together with the note that
/// it ran.
/// </summary>
internal sealed class MigrateTask(BuildServices services)
{
    private const string Record = "boat-migrations.json";
    private const int Format = 1;

    public void Run()
    {
        var pending = Pending();
        var generation = new Generation(services);
        foreach (var migration in pending)
        {
            services.Build.Output.Information($"Migration {migration.Name} ({migration.Version})");
            generation.Run(new GeneratorCatalog.Entry(migration.Name, migration.Generator), null, Flags.None);
            generation.Context.Tree.EditJson(
                Record,
                json => json.Set(["format"], Format).Append(["applied"], migration.Name));
            if (!generation.IsDry && migration != pending[^1])
            {
                generation.Finish();
                services.Workspaces.Reload();
                generation = new Generation(services);
            }
        }

        generation.Finish();
    }

    private List<Migration> Pending()
    {
        var all = services.Build.Settings.Migrations.Values.Prepend(WorkspaceJsonMigration.Create());
        var packages = all.ToLookup(migration => migration.Package);
        var only = services.Build.Flags.Value("package");
        if (only is not null && !packages.Contains(only))
        {
            var hint = Spelling.Hint(only, packages.Select(package => package.Key));
            throw new BoatException(new Fault(Origin.Flag("package"), $"'{only}' has no migrations.{hint}"));
        }

        var done = Applied();
        var inOrder = packages
            .Where(package => only is null || package.Key == only)
            .SelectMany(package => package.OrderBy(migration => migration.Version));
        return [.. inOrder.Where(migration => !done.Contains(migration.Name))];
    }

    private List<string> Applied()
    {
        var faults = new Faults();
        var record = JsonParser.ReadObject(services.Workspaces.Current.Files, Record, faults);
        if (record?["format"] is { } format && format.ToText() != $"{Format}")
        {
            faults.Add(format.Origin(), "A later version of BoatTools wrote this file. Update the package.");
        }

        var names = record.Texts("applied", faults);
        faults.ThrowIfAny();
        return names;
    }
}
