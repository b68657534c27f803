using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using BoatTools.Executors;
using Markdig;

namespace BoatTools.Samples;

/// <summary>
/// Puts an HTML page beside each Markdown file for as long as another target runs. With <c>--watch</c>, an edit stops
/// it and starts it again, also around a server.
/// </summary>
internal sealed class MarkdownExecutor : StreamingExecutor<MarkdownExecutor.Options>
{
    protected override async IAsyncEnumerable<ExecutorResult> StreamAsync(Options options, ExecutorContext context)
    {
        var sources = context.FindFiles($"{context.Project.Root}/{options.Files}");
        var pages = new List<string>();
        try
        {
            foreach (var source in sources)
            {
                context.ReportProgress(pages.Count, sources.Count, source);
                pages.Add(Render(source, context));
            }

            await foreach (var result in context.StreamTargetAsync(options.Wraps))
            {
                yield return result;
            }
        }
        finally
        {
            pages.ForEach(File.Delete);
        }
    }

    private static string Render(string source, ExecutorContext context)
    {
        var name = Path.ChangeExtension(source, ".html");
        if (context.ReadText(name) is not null)
        {
            throw new BoatException($"{name} exists, and would be lost. Rename it or {source}.");
        }

        var page = context.FullPath(name);
        Directory.CreateDirectory(Path.GetDirectoryName(page)!);
        File.WriteAllText(page, Markdown.ToHtml(context.ReadText(source)!));
        return page;
    }

    internal sealed record Options
    {
        [Description("The target that needs the pages.")]
        [DataType("target")]
        public required string Wraps { get; init; }

        [Description("A glob for the Markdown files, from the project's folder.")]
        public string Files { get; init; } = "**/*.md";
    }
}
