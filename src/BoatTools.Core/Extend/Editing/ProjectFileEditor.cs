using System.Xml;
using System.Xml.Linq;

namespace BoatTools.Editing;

/// <summary>Edits an MSBuild file and changes only the spans that it must. What stands under a condition is left alone.</summary>
public sealed class ProjectFileEditor
{
    private readonly string _file;
    private string _text;
    private XElement _root;

    internal ProjectFileEditor(string text, string file) => (_file, _text, _root) = (file, text, XmlSpan.Read(text, file));

    /// <summary>The value that this file gives a property, or null.</summary>
    public string? GetProperty(string name) => Members("PropertyGroup", name).LastOrDefault()?.Value;

    /// <summary>Sets a property where it stands, or else in the first group.</summary>
    public ProjectFileEditor SetProperty(string name, string value)
    {
        var element = $"<{XmlConvert.VerifyName(name)}>{new XText(value)}</{name}>";
        return Members("PropertyGroup", name).LastOrDefault() is not { } found ? Add("PropertyGroup", Plain(_root, "PropertyGroup").FirstOrDefault(), element)
            : XmlSpan.Of(found) is { ClosesItself: false } span ? Change(text => text.Replace(span.ContentStart, span.ContentEnd - span.ContentStart, new XText(value).ToString()))
            : Change(text => text.Replace(XmlSpan.Of(found).Start, XmlSpan.Of(found).End - XmlSpan.Of(found).Start, element));
    }

    /// <summary>Adds an item beside the others of its type, unless it is there.</summary>
    /// <param name="type">Such as <c>PackageReference</c>.</param>
    /// <param name="include">Its <c>Include</c>.</param>
    /// <param name="metadata">More attributes, such as <c>Version</c>.</param>
    public ProjectFileEditor AddItem(string type, string include, IReadOnlyDictionary<string, string>? metadata = null)
    {
        var item = new XElement(type, new XAttribute("Include", include), metadata?.Select(entry => new XAttribute(entry.Key, entry.Value)));
        return Item(type, include) is null ? Add("ItemGroup", Members("ItemGroup", type).LastOrDefault()?.Parent, item.ToString()) : this;
    }

    /// <summary>Removes an item, if it is there.</summary>
    public ProjectFileEditor RemoveItem(string type, string include) =>
        Item(type, include) is { } item ? Change(text => text.RemoveWithLine(XmlSpan.Of(item).Start, XmlSpan.Of(item).End)).RemoveItem(type, include) : this;

    /// <summary>The text as it is now.</summary>
    public override string ToString() => _text;

    private static IEnumerable<XElement> Plain(XElement parent, string name) =>
        parent.Elements().Where(element => element.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase) && element.Attribute("Condition") is null);

    private IEnumerable<XElement> Members(string group, string name) => Plain(_root, group).SelectMany(parent => Plain(parent, name));

    private XElement? Item(string type, string include) => Members("ItemGroup", type)
        .FirstOrDefault(item => include.Replace('\\', '/').Equals(((string?)item.Attribute("Include"))?.Replace('\\', '/'), StringComparison.OrdinalIgnoreCase));

    private ProjectFileEditor Add(string kind, XElement? group, string element) => Change(text =>
    {
        var step = _root.Elements().Select(child => text.IndentAt(XmlSpan.Of(child).Start)).FirstOrDefault(indent => indent.Length > 0) ?? "  ";
        var (parent, span) = (group ?? _root, XmlSpan.Of(group ?? _root));
        var outer = text.IndentAt(span.Start);
        var indent = parent.Elements().LastOrDefault() is { } last && text.BreaksLine(span.Start, XmlSpan.Of(last).Start) ? text.IndentAt(XmlSpan.Of(last).Start) : outer + step;
        string[] lines = group is null ? [$"<{kind}>", step + element, $"</{kind}>"] : [element];
        var block = string.Concat(lines.Select(line => text.NewLine + indent + line));
        var end = text.EndOfTextBefore(span.ClosesItself ? span.End - 2 : span.ContentEnd);
        _ = span.ClosesItself
            ? text.Replace(end, span.End - end, $">{block}{text.NewLine}{outer}</{parent.Name.LocalName}>")
            : text.Insert(end, block + (text.BreaksLine(end, span.ContentEnd) ? "" : text.NewLine + outer));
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
