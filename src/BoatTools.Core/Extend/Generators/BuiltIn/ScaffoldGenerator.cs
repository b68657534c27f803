using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace BoatTools.Generators.BuiltIn;

/// <summary>Writes an executor or a generator with its test, and the projects for both if they are new.</summary>
/// <param name="kind">"Executor" or "Generator".</param>
internal sealed class ScaffoldGenerator(string kind) : Generator<ScaffoldGenerator.ScaffoldOptions>
{
    private const string End = "return settings;";

    public override string Description => $"Writes a new {kind.ToLowerInvariant()} in C#, with a test.";

    protected override Task GenerateAsync(ScaffoldOptions options, GeneratorContext context)
    {
        var package = NameCase.Pascal(options.Package);
        var type = NameCase.Pascal(options.Name) + kind;
        var id = $"{NameCase.Kebab(options.Package)}:{NameCase.Kebab(options.Name)}";
        var values = new { package, type, id, options.BoatVersion, framework = $"net{Environment.Version.Major}.0" };
        OwnTemplates("Package").Render(context.Tree, options.Directory, values, OnConflict.Keep);
        OwnTemplates(kind).Render(context.Tree, options.Directory, values);

        var settingsFile = $"{options.Directory}/{package}/{package}Settings.cs";
        Register(context, settingsFile, $"settings.Add{kind}(\"{id}\", new {type}());");
        context.Log.Information($"A build gets {id} with new BoatSettings().Add{package}().");
        return Task.CompletedTask;
    }

    private static Templates OwnTemplates(string folder) =>
        Templates.FromResources(typeof(ScaffoldGenerator).Assembly, $"Templates/{folder}");

    private static void Register(GeneratorContext context, string file, string line) => context.Tree.Edit(file, text =>
    {
        var end = text.Text.LastIndexOf(End, StringComparison.Ordinal);
        if (end < 0)
        {
            context.Log.Warning($"Add this to {file}: {line}");
        }
        else if (!text.Text.Contains(line, StringComparison.Ordinal))
        {
            text.Insert(end, line + text.NewLine + text.IndentAt(end));
        }
    });

    internal sealed record ScaffoldOptions : VersionOptions
    {
        private const string Words = "[A-Za-z][A-Za-z0-9_-]*";

        [Description("The name after the colon.")]
        [Display(Prompt = "What is its name?")]
        [RegularExpression(Words)]
        public required string Name { get; init; }

        [Description("The name before the colon, and of the project.")]
        [RegularExpression(Words)]
        public string Package { get; init; } = "local";

        [Description("The folder for the project and its tests.")]
        public string Directory { get; init; } = "plugins";
    }
}
