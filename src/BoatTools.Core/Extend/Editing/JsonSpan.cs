using Newtonsoft.Json;

namespace BoatTools.Editing;

/// <summary>Where a JSON value stands in its text. <c>Members</c> is null for a plain value.</summary>
internal sealed record JsonSpan(int Start, int End, bool IsObject, List<JsonSpan.Member>? Members)
{
    /// <summary>Reads text that is known to be valid, and whose comments are blanked.</summary>
    public static JsonSpan Read(string text, int start = 0)
    {
        start = Skip(text, start);
        if (text[start] is not ('{' or '['))
        {
            return new JsonSpan(start, EndOfWord(text, start), IsObject: false, null);
        }

        var (isObject, members, at) = (text[start] == '{', new List<Member>(), Skip(text, start + 1));
        while (text[at] is not ('}' or ']'))
        {
            var nameEnd = isObject ? EndOfWord(text, at) : at;
            var name = !isObject ? null : text[at] is '"' or '\'' ? JsonConvert.DeserializeObject<string>(text[at..nameEnd]) : text[at..nameEnd];
            var value = Read(text, isObject ? Skip(text, nameEnd) + 1 : at);
            var next = Skip(text, value.End);
            members.Add(new Member(name, at, nameEnd, value, text[next] == ',' ? next : null));
            at = text[next] == ',' ? Skip(text, next + 1) : next;
        }

        return new JsonSpan(start, at + 1, isObject, members);
    }

    /// <summary>A key's last occurrence, or in a list the entry with that number.</summary>
    public Member? Find(string key) => IsObject ? Members!.FindLast(member => member.Name == key) : int.TryParse(key, out var index) ? Members?.ElementAtOrDefault(index) : null;

    private static int Skip(string text, int at) => text.Length - text.AsSpan(at).TrimStart().Length;

    private static int EndOfWord(string text, int start)
    {
        var at = start + 1;
        if (text[start] is not ('"' or '\''))
        {
            return text.AsSpan(at).IndexOfAny(",:]} \t\r\n") is var length and >= 0 ? at + length : text.Length;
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
