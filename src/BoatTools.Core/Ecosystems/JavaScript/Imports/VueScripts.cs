namespace BoatTools.JavaScript.Imports;

/// <summary>Takes the code out of a Vue component, whose template and styles are not JavaScript.</summary>
internal static class VueScripts
{
    public static byte[] Of(ReadOnlySpan<byte> component)
    {
        var code = new List<byte>();
        var rest = After(After(component, "<script"u8), ">"u8);
        while (!rest.IsEmpty)
        {
            var end = rest.IndexOf("</script"u8);
            var script = end < 0 ? rest : rest[..end];
            code.AddRange(script);
            code.AddRange("\n\n"u8);
            rest = After(After(rest[script.Length..], "<script"u8), ">"u8);
        }

        return [.. code];
    }

    private static ReadOnlySpan<byte> After(ReadOnlySpan<byte> text, ReadOnlySpan<byte> mark)
    {
        var start = text.IndexOf(mark);
        return start < 0 ? [] : text[(start + mark.Length)..];
    }
}
