using Newtonsoft.Json;

namespace BoatTools.Editing;

/// <summary>Where a JSON value stands in its text. A plain value has no members.</summary>
internal sealed record JsonSpan(int Start, int End, bool IsObject, IReadOnlyList<JsonSpan.Member> Members)
{
    /// <summary>Reads text that is known to be valid, and whose comments are blanked.</summary>
    public static JsonSpan Read(string text, int start = 0)
    {
        start = Skip(text, start);
        if (text[start] is not ('{' or '['))
        {
            return new JsonSpan(start, EndOfWord(text, start), IsObject: false, []);
        }

        var isObject = text[start] == '{';
        var members = new List<Member>();
        var at = Skip(text, start + 1);
        while (text[at] is not ('}' or ']'))
        {
            var member = isObject ? ReadProperty(text, at) : ReadEntry(text, at);
            members.Add(member);
            at = Skip(text, member.Comma is { } comma ? comma + 1 : member.Value.End);
        }

        return new JsonSpan(start, at + 1, isObject, members);
    }

    /// <summary>A key's last occurrence, or in a list the entry with that number.</summary>
    public Member? Find(string key)
    {
        if (IsObject)
        {
            return Members.LastOrDefault(member => member.Name == key);
        }

        return int.TryParse(key, out var index) ? Members.ElementAtOrDefault(index) : null;
    }

    private static Member ReadProperty(string text, int start)
    {
        var nameEnd = EndOfWord(text, start);
        var written = text[start..nameEnd];
        var name = IsQuote(text[start]) ? JsonConvert.DeserializeObject<string>(written) : written;
        var colon = Skip(text, nameEnd);
        var value = Read(text, colon + 1);
        return new Member(name, start, nameEnd, value, CommaAfter(text, value));
    }

    private static Member ReadEntry(string text, int start)
    {
        var value = Read(text, start);
        return new Member(Name: null, start, NameEnd: start, value, CommaAfter(text, value));
    }

    private static int? CommaAfter(string text, JsonSpan value)
    {
        var next = Skip(text, value.End);
        return text[next] == ',' ? next : null;
    }

    private static bool IsQuote(char character) => character is '"' or '\'';

    private static int Skip(string text, int at) => text.Length - text.AsSpan(at).TrimStart().Length;

    private static int EndOfWord(string text, int start)
    {
        var at = start + 1;
        if (!IsQuote(text[start]))
        {
            var length = text.AsSpan(at).IndexOfAny(",:]} \t\r\n");
            return length >= 0 ? at + length : text.Length;
        }

        while (text[at] != text[start])
        {
            at += text[at] == '\\' ? 2 : 1;
        }

        return at + 1;
    }

    /// <summary>A key with its value, or an entry of a list, and the comma after it.</summary>
    public sealed record Member(string? Name, int Start, int NameEnd, JsonSpan Value, int? Comma);
}
