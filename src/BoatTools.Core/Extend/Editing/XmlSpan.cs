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
        XElement root;
        try
        {
            using var reader = XmlReader.Create(new StringReader(text));
            root = XElement.Load(reader);
        }
        catch (XmlException error)
        {
            throw new BoatException(new Fault(new Origin(file, error.LineNumber, error.LinePosition), $"This is not valid XML. {error.Message}"));
        }

        var (elements, open) = (new Queue<XElement>(root.DescendantsAndSelf()), new Stack<(XElement Element, Match Tag)>());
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
                element.AddAnnotation(new XmlSpan(start.Index, start.Index + start.Length, closes ? tag.Index : start.Index + start.Length, tag.Index + tag.Length));
            }
        }

        return root;
    }

    public static XmlSpan Of(XElement element) => element.Annotation<XmlSpan>()!;

    [GeneratedRegex("""<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|(?<tag><("[^"]*"|'[^']*'|[^>"'])*>)""", RegexOptions.Singleline)]
    private static partial Regex Markup();
}
