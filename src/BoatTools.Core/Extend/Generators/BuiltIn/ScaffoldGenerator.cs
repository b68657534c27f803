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
        var (package, type, id) = (NameCase.Pascal(options.Package), NameCase.Pascal(options.Name) + kind, $"{NameCase.Kebab(options.Package)}:{NameCase.Kebab(options.Name)}");
        var values = new { package, type, id, options.BoatVersion, framework = $"net{Environment.Version.Major}.0" };
        Templates.FromResources(GetType().Assembly, "Templates/Package").Render(context.Tree, options.Directory, values, OnConflict.Keep);
        Templates.FromResources(GetType().Assembly, $"Templates/{kind}").Render(context.Tree, options.Directory, values);

        var (file, line) = ($"{options.Directory}/{package}/{package}Settings.cs", $"settings.Add{kind}(\"{id}\", new {type}());");
        context.Tree.Edit(file, text =>
        {
            if (text.Text.LastIndexOf(End, StringComparison.Ordinal) is not (var end and >= 0))
            {
                context.Log.Warning($"Add this to {file}: {line}");
            }
            else if (!text.Text.Contains(line, StringComparison.Ordinal))
            {
                text.Insert(end, line + text.NewLine + text.IndentAt(end));
            }
        });
        context.Log.Information($"A build gets {id} with new BoatSettings().Add{package}().");
        return Task.CompletedTask;
    }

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
