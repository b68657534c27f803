using Newtonsoft.Json.Linq;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;

namespace BoatTools.Libraries;

/// <summary>Scriban.</summary>
internal static class TextTemplate
{
    /// <summary>Is told of a mistake in a template. Lines and columns count from 1.</summary>
    public delegate void MistakeHandler(int line, int column, string message);

    /// <summary>The text is of no use once a mistake has been reported.</summary>
    public static string Render(
        string text,
        JObject values,
        IReadOnlyDictionary<string, Func<string, string>> filters,
        MistakeHandler onMistake)
    {
        var template = Template.Parse(text);
        if (template.HasErrors)
        {
            foreach (var message in template.Messages)
            {
                Report(message.Span, message.Message);
            }

            return "";
        }

        var variables = ToScript(values);
        foreach (var (name, filter) in filters)
        {
            variables.Import(name, filter);
        }

        var context = new TemplateContext { StrictVariables = true, LoopLimit = 0, LimitToString = 0, AutoIndent = false };
        context.PushGlobal(variables);
        try
        {
            return template.Render(context);
        }
        catch (ScriptRuntimeException error)
        {
            Report(error.Span, error.OriginalMessage);
            return "";
        }

        void Report(SourceSpan span, string message) => onMistake(span.Start.Line + 1, span.Start.Column + 1, message);
    }

    private static ScriptObject ToScript(JObject json)
    {
        var result = new ScriptObject();
        foreach (var property in json.Properties())
        {
            result[property.Name] = ToScript(property.Value);
        }

        return result;
    }

    private static object? ToScript(JToken value) => value switch
    {
        JObject json => ToScript(json),
        JArray items => new ScriptArray(items.Select(ToScript)),
        _ => ((JValue)value).Value,
    };
}
