using System.Text.RegularExpressions;
using BoatTools.Diagnostics;
using BoatTools.Editing;
using BoatTools.Json;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Tests.Editing;

public sealed class JsonEditorTests
{
    [Theory]
    [InlineData("{}\n", "{\n  'a': {\n    'b': ['x']\n  }\n}\n")]
    [InlineData("{\r\n\t'z': 1 // one\r\n}", "{\r\n\t'z': 1, // one\r\n\t'a': {\r\n\t\t'b': ['x']\r\n\t}\r\n}")]
    [InlineData("{\n    'z': 1,\n}", "{\n    'z': 1,\n    'a': {\n        'b': ['x']\n    },\n}")]
    [InlineData("{ 'a': { 'b': ['w'] } }", "{ 'a': { 'b': ['w', 'x'] } }")]
    [InlineData("{ 'a': {} }", "{ 'a': { 'b': ['x'] } }")]
    [InlineData("{'a': {'b': [\n  'w'\n]}}", "{'a': {'b': [\n  'w',\n  'x'\n]}}")]
    [InlineData("{'a': 1, 'a': {'b': null}}", "{'a': 1, 'a': {'b': ['x']}}")]
    public void New_text_is_laid_out_like_the_text_around_it(string before, string after) =>
        Assert.Equal(MemoryWorkspace.Json(after), new JsonEditor(MemoryWorkspace.Json(before), "f").Append(["a", "b"], "x").ToString());

    [Fact]
    public void A_value_of_another_kind_is_not_overwritten_on_the_way() =>
        Assert.Equal("f:1:7: 'a' is no object.", Assert.Throws<BoatException>(() => new JsonEditor("{\"a\": [1]}", "f").Set(["a", "b"], 1)).Message);

    [Fact]
    public void With_comments_in_any_place_an_edit_gives_the_intended_value_and_leaves_all_other_bytes_alone()
    {
        for (var seed = 0; seed < 3000; seed++)
        {
            var document = new Document(new Random(seed));
            var (before, model) = (document.Text, document.Model);
            var place = document.Pick([.. model.DescendantsAndSelf().Where(token => token is not JProperty)]);
            string[] path = [.. place.AncestorsAndSelf().Reverse().Select(token => token is JProperty key ? key.Name : token.Parent is JArray list ? $"{list.IndexOf(token)}" : null).OfType<string>()];
            var (editor, value, (start, end, keyStart, keyEnd)) = (new JsonEditor(before, "f"), document.Value(2), document.Spans[place]);
            var check = (document.Pick([0, 1, 2, 3]), place) switch
            {
                (0, { Parent: JProperty key }) => Edit(editor.Rename(path, "re\"named"), () => key.Replace(new JProperty("re\"named", place)), Outside(keyStart, keyEnd)),
                (1, { Parent: not null }) => Edit(editor.Remove(path), (place.Parent as JProperty ?? place).Remove, Removed),
                (2, { Parent: not null }) or (_, JValue) => Edit(editor.Set(path, value), () => place.Replace(value), Outside(start, end)),
                (_, JArray list) => Edit(editor.Append(path, value), () => list.Add(value), Inserted),
                _ => Edit(editor.Set([.. path, "new", "deep"], value), () => place["new"] = new JObject { ["deep"] = value }, Inserted),
            };
            Assert.True(check, $"Seed {seed}:\n{before}\n{editor}");

            bool Edit(JsonEditor edited, Action onModel, Func<string, bool> keepsTheRest)
            {
                onModel();
                return model.ToString() == JsonParser.Parse(edited.ToString(), "f", new Faults()).ToString() && keepsTheRest(edited.ToString());
            }

            Func<string, bool> Outside(int from, int to) => after => after.StartsWith(before[..from], StringComparison.Ordinal) && after.EndsWith(before[to..], StringComparison.Ordinal);

            bool Inserted(string after) => Outside(start + 1, end - 1)(after) && IsSubsequence(before, after);

            // Only a comma and the member's own line go with it.
            bool Removed(string after) => before[..keyStart] + before[end..] is var rest && IsSubsequence(after, rest) && Regex.Replace(rest, @"[\s,]", "") == Regex.Replace(after, @"[\s,]", "");
        }
    }

    private static bool IsSubsequence(string part, string whole) => whole.Aggregate(0, (found, c) => found < part.Length && part[found] == c ? found + 1 : found) == part.Length;

    private sealed class Document
    {
        private readonly Random _random;
        private readonly string _newLine;

        public Document(Random random)
        {
            _random = random;
            _newLine = Pick(["\n", "\r\n"]);
            Model = new JObject { ["root"] = Value(3), ["other"] = Value(3) };
            Write(Model, null);
            Gap();
        }

        public JObject Model { get; }

        public string Text { get; private set; } = "";

        public Dictionary<JToken, (int Start, int End, int KeyStart, int KeyEnd)> Spans { get; } = new(ReferenceEqualityComparer.Instance);

        public T Pick<T>(T[] choices) => choices[_random.Next(choices.Length)];

        public JToken Value(int depth) => _random.Next(depth > 0 ? 4 : 1) switch
        {
            0 => new JValue(Pick<object>([1L, -2.5, true, null, "", "a // b", "/* \"}\\", "é,]", "2020-01-01T00:00:00"])),
            1 => new JArray(Enumerable.Range(0, _random.Next(4)).Select(_ => Value(depth - 1))),
            _ => new JObject(Enumerable.Range(0, _random.Next(4)).Select(index => new JProperty(Pick(["k", "a/b", "\"q\"", "/*"]) + index, Value(depth - 1)))),
        };

        private void Write(JToken value, string key)
        {
            Gap();
            var keyStart = Text.Length;
            Text += key is null ? "" : JsonConvert.ToString(key);
            var keyEnd = Text.Length;
            if (key is not null)
            {
                Gap();
                Text += ":";
                Gap();
            }

            var start = Text.Length;
            Text += value switch { JObject => "{", JArray => "[", _ => value.ToString(Formatting.None) };
            foreach (var child in value as JContainer ?? new JArray())
            {
                Write((child as JProperty)?.Value ?? child, (child as JProperty)?.Name);
                Gap();
                Text += child.Next is not null || _random.Next(3) == 0 ? "," : "";
            }

            if (value is JContainer)
            {
                Gap();
                Text += value is JObject ? "}" : "]";
            }

            Spans[value] = (start, Text.Length, keyStart, keyEnd);
        }

        private void Gap() => Text += string.Concat(Enumerable.Range(0, _random.Next(3)).Select(_ => Pick([" ", "\n", "\n\t", "\n  ", "/* }, \" */", " // ], 'x\n", "/*\n*/"]))).Replace("\n", _newLine);
    }
}
