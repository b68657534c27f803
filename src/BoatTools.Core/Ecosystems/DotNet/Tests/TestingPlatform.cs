using System.Text.RegularExpressions;
using BoatTools.Diagnostics;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Json;

namespace BoatTools.DotNet.Tests;

/// <summary>Microsoft.Testing.Platform, on which each test project is a program with options of its own.</summary>
internal static partial class TestingPlatform
{
    /// <summary>Whether global.json makes it the runner of <c>dotnet test</c>.</summary>
    public static bool IsChosen(string root)
    {
        for (var folder = root; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (JsonParser.ReadObject(new DiskFiles(folder), "global.json", new Faults()) is { } json)
            {
                var runner = json.SelectToken("test.runner")?.ToText();
                return "Microsoft.Testing.Platform".Equals(runner, StringComparison.OrdinalIgnoreCase);
            }
        }

        return false;
    }

    /// <summary>Asks a test program, since its packages decide what it takes and it refuses all else.</summary>
    public static async Task<HashSet<string>> OptionsOfAsync(string assembly, ExecutorContext context)
    {
        // Without "--server", xunit would answer with the help of its own runner.
        string[] question = ["--help", "--server"];
        var isProgram = assembly.EndsWith(".exe", StringComparison.OrdinalIgnoreCase);
        var tool = new Tool(context, isProgram ? assembly : "dotnet");
        var answer = await tool.ReadAsync(isProgram ? question : ["exec", assembly, .. question]);
        return [.. Option().Matches(answer.Output).Select(match => match.Value)];
    }

    [GeneratedRegex(@"(?<=^\s*)--[\w-]+", RegexOptions.Multiline)]
    private static partial Regex Option();
}
