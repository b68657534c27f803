using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using BoatTools.Editing;
using BoatTools.Generators;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BoatTools.Samples;

/// <summary>Adds a service class from a template, and registers it in Program.cs.</summary>
internal sealed class ServiceGenerator : Generator<ServiceGenerator.Options>
{
    internal enum Lifetime
    {
        Scoped,
        Singleton,
        Transient,
    }

    public override string Description => "Adds a service to an ASP.NET Core project.";

    protected override Task GenerateAsync(Options options, GeneratorContext context)
    {
        var project = context.ReadWorkspace().GetProject(options.Project);
        var name = NameCase.Pascal(options.Name);
        var space = $"{string.Join('.', project.Name.Split('.').Select(NameCase.Pascal))}.Services";
        Templates.FromResources(GetType().Assembly, "Service").Render(context.Tree, project.Root, new { name, space });
        context.Tree.Edit(
            $"{project.Root}/Program.cs",
            text => Register(text, $"Add{options.Lifetime}<{space}.{name}>()"));
        return Task.CompletedTask;
    }

    // Roslyn finds the place, whatever comments and strings say. The edit itself is text, so all else stays as it is.
    private static void Register(TextEdits text, string call)
    {
        var program = CSharpSyntaxTree.ParseText(text.Text).GetRoot();
        var build = program.DescendantNodes().OfType<MemberAccessExpressionSyntax>()
            .FirstOrDefault(IsCallOfBuild)
            ?? throw new BoatException("Program.cs has no call such as builder.Build() to register the service before.");
        var statement = build.FirstAncestorOrSelf<StatementSyntax>()!;
        text.Insert(
            statement.FullSpan.Start,
            $"{text.IndentAt(statement.SpanStart)}{build.Expression}.Services.{call};{text.NewLine}");
    }

    private static bool IsCallOfBuild(MemberAccessExpressionSyntax access) =>
        access is { Name.Identifier.Text: "Build", Expression: IdentifierNameSyntax, Parent: InvocationExpressionSyntax };

    internal sealed record Options
    {
        [Description("The name of the class.")]
        [RegularExpression("[A-Za-z].*")]
        public required string Name { get; init; }

        [Description("The project.")]
        public required string Project { get; init; }

        [Display(Prompt = "How long does an instance live?")]
        public Lifetime Lifetime { get; init; }
    }
}
