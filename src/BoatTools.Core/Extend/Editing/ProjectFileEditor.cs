using System.Xml;
using System.Xml.Linq;

namespace BoatTools.Editing;

/// <summary>
/// Edits an MSBuild file and changes only the spans that it must. What stands under a condition is left alone.
/// </summary>
public sealed class ProjectFileEditor
{
    private readonly string _file;
    private string _text;
    private XElement _root;

    internal ProjectFileEditor(string text, string file)
    {
        _file = file;
        _text = text;
        _root = XmlSpan.Read(text, file);
    }

    /// <summary>The value that this file gives a property, or null.</summary>
    public string? GetProperty(string name) => Members("PropertyGroup", name).LastOrDefault()?.Value;

    /// <summary>Sets a property where it stands, or else in the first group.</summary>
    public ProjectFileEditor SetProperty(string name, string value)
    {
        var content = new XText(value).ToString();
        var element = $"<{XmlConvert.VerifyName(name)}>{content}</{name}>";
        var found = Members("PropertyGroup", name).LastOrDefault();
        if (found is null)
        {
            return Add("PropertyGroup", Plain(_root, "PropertyGroup").FirstOrDefault(), element);
        }

        var span = XmlSpan.Of(found);
        return span.ClosesItself
            ? Change(text => text.Replace(span.Start, span.End - span.Start, element))
            : Change(text => text.Replace(span.ContentStart, span.ContentEnd - span.ContentStart, content));
    }

    /// <summary>Adds an item beside the others of its type, unless it is there.</summary>
    /// <param name="type">Such as <c>PackageReference</c>.</param>
    /// <param name="include">Its <c>Include</c>.</param>
    /// <param name="metadata">More attributes, such as <c>Version</c>.</param>
    public ProjectFileEditor AddItem(string type, string include, IReadOnlyDictionary<string, string>? metadata = null)
    {
        var attributes = metadata?.Select(entry => new XAttribute(entry.Key, entry.Value));
        var item = new XElement(type, new XAttribute("Include", include), attributes);
        if (Item(type, include) is not null)
        {
            return this;
        }

        var group = Members("ItemGroup", type).LastOrDefault()?.Parent;
        return Add("ItemGroup", group, item.ToString());
    }

    /// <summary>Removes an item, if it is there.</summary>
    public ProjectFileEditor RemoveItem(string type, string include)
    {
        while (Item(type, include) is { } item)
        {
            var span = XmlSpan.Of(item);
            Change(text => text.RemoveWithLine(span.Start, span.End));
        }

        return this;
    }

    /// <summary>The text as it is now.</summary>
    public override string ToString() => _text;

    private static IEnumerable<XElement> Plain(XElement parent, string name) =>
        parent.Elements().Where(element => HasName(element, name) && element.Attribute("Condition") is null);

    private static bool HasName(XElement element, string name) =>
        element.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static bool Includes(XElement item, string include)
    {
        var written = item.Attribute("Include")?.Value;
        return include.Replace('\\', '/').Equals(written?.Replace('\\', '/'), StringComparison.OrdinalIgnoreCase);
    }

    private static string IndentOfChildren(TextEdits text, XElement parent, string step)
    {
        var start = XmlSpan.Of(parent).Start;
        if (parent.Elements().LastOrDefault() is { } last && text.BreaksLine(start, XmlSpan.Of(last).Start))
        {
            return text.IndentAt(XmlSpan.Of(last).Start);
        }

        return text.IndentAt(start) + step;
    }

    private static void AppendContent(TextEdits text, XElement parent, string content)
    {
        var span = XmlSpan.Of(parent);
        var lineOfEndTag = text.NewLine + text.IndentAt(span.Start);
        if (span.ClosesItself)
        {
            var tagEnd = text.EndOfTextBefore(span.End - "/>".Length);
            text.Replace(tagEnd, span.End - tagEnd, $">{content}{lineOfEndTag}</{parent.Name.LocalName}>");
            return;
        }

        var end = text.EndOfTextBefore(span.ContentEnd);
        text.Insert(end, text.BreaksLine(end, span.ContentEnd) ? content : content + lineOfEndTag);
    }

    private IEnumerable<XElement> Members(string group, string name) =>
        Plain(_root, group).SelectMany(parent => Plain(parent, name));

    private XElement? Item(string type, string include) =>
        Members("ItemGroup", type).FirstOrDefault(item => Includes(item, include));

    private string IndentStep(TextEdits text)
    {
        var indents = _root.Elements().Select(child => text.IndentAt(XmlSpan.Of(child).Start));
        return indents.FirstOrDefault(indent => indent.Length > 0) ?? "  ";
    }

    private ProjectFileEditor Add(string kind, XElement? group, string element) => Change(text =>
    {
        var parent = group ?? _root;
        var step = IndentStep(text);
        var indent = IndentOfChildren(text, parent, step);
        string[] lines = group is null ? [$"<{kind}>", step + element, $"</{kind}>"] : [element];
        AppendContent(text, parent, string.Concat(lines.Select(line => text.NewLine + indent + line)));
    });

    private ProjectFileEditor Change(Action<TextEdits> change)
    {
        var text = new TextEdits(_text);
        change(text);
        _text = text.ToString();
        _root = XmlSpan.Read(_text, _file);
        return this;
    }
}
