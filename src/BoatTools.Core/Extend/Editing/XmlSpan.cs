using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using BoatTools.Diagnostics;

namespace BoatTools.Editing;

/// <summary>Where an XML element stands in its text. An element that closes itself has no content range.</summary>
internal sealed partial record XmlSpan(int Start, int ContentStart, int ContentEnd, int End)
{
    public bool ClosesItself => ContentStart == End;

    /// <summary>Parses a document, and notes its span on every element.</summary>
    public static XElement Read(string text, string file)
    {
        var root = Parse(text, file);
        var elements = new Queue<XElement>(root.DescendantsAndSelf());
        var open = new Stack<(XElement Element, Match Tag)>();
        foreach (var tag in Markup().Matches(text).Where(match => match.Groups["tag"].Success))
        {
            var closes = tag.Value[1] == '/';
            if (!closes)
            {
                open.Push((elements.Dequeue(), tag));
            }

            if (closes || tag.Value[^2] == '/')
            {
                var (element, start) = open.Pop();
                var contentStart = start.Index + start.Length;
                var contentEnd = closes ? tag.Index : contentStart;
                element.AddAnnotation(new XmlSpan(start.Index, contentStart, contentEnd, tag.Index + tag.Length));
            }
        }

        return root;
    }

    public static XmlSpan Of(XElement element) =>
        element.Annotation<XmlSpan>() ?? throw new InvalidOperationException($"{element.Name} was read without spans.");

    private static XElement Parse(string text, string file)
    {
        try
        {
            using var reader = XmlReader.Create(new StringReader(text));
            return XElement.Load(reader);
        }
        catch (XmlException error)
        {
            var origin = new Origin(file, error.LineNumber, error.LinePosition);
            throw new BoatException(new Fault(origin, $"This is not valid XML. {error.Message}"));
        }
    }

    [GeneratedRegex(
        """<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|(?<tag><("[^"]*"|'[^']*'|[^>"'])*>)""",
        RegexOptions.Singleline)]
    private static partial Regex Markup();
}
