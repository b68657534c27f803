using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using BoatTools.Diagnostics;
using BoatTools.Executors;
using BoatTools.Logging;

namespace BoatTools.DotNet.Tests;

/// <summary>Finds the tests that have failed: in a TRX report, or else in the runner's English output.</summary>
internal sealed partial class FailedTests
{
    private const int MostNamed = 20;
    private const int LongestLine = 240;

    private readonly List<string> _printed = [];
    private readonly List<string> _reported = [];

    /// <summary>Takes note of a line of output, and returns it.</summary>
    public string See(string line)
    {
        if (FailureLine().Match(Colours.Strip(line)) is { Success: true } failure)
        {
            _printed.Add(failure.Groups["name"].Value);
        }

        return line;
    }

    public void Read(IEnumerable<string> reports)
    {
        foreach (var report in reports.Where(file => file.EndsWith(".trx", StringComparison.OrdinalIgnoreCase)))
        {
            try
            {
                _reported.AddRange(XElement.Load(report).Descendants().Where(IsFailure).Select(Describe));
            }
            catch (XmlException)
            {
                // A runner that has crashed leaves half a report.
            }
        }
    }

    /// <summary>Gives a failure the tests as its reason.</summary>
    public ExecutorResult Explain(ExecutorResult result)
    {
        var failed = _reported.Count > 0 ? _reported : _printed;
        if (result.Succeeded || failed.Count == 0)
        {
            return result;
        }

        List<string> lines =
        [
            failed.Count == 1 ? "This test failed:" : $"These {failed.Count} tests failed:",
            .. failed.Order(StringComparer.Ordinal).Take(MostNamed).Select(test => $"  {OneLine(test)}"),
        ];
        if (failed.Count > MostNamed)
        {
            lines.Add($"  and {failed.Count - MostNamed} more");
        }

        return ExecutorResult.Failure(string.Join(Environment.NewLine, lines));
    }

    private static bool IsFailure(XElement element) =>
        element.Name.LocalName == "UnitTestResult"
        && (string?)element.Attribute("outcome") is "Failed" or "Error" or "Timeout" or "Aborted";

    private static string Describe(XElement result)
    {
        var name = (string?)result.Attribute("testName");
        var message = result.Descendants().FirstOrDefault(element => element.Name.LocalName == "Message")?.Value;
        return string.IsNullOrWhiteSpace(message) ? $"{name}" : $"{name}: {message}";
    }

    private static string OneLine(string text)
    {
        var line = string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return CiText.Defuse(line.Length > LongestLine ? $"{line[..LongestLine]}…" : line);
    }

    [GeneratedRegex(@"\A(  Failed (?<name>.+) \[[^\[]+\]|failed (?<name>.+) \([^(]+\))\s*\z")]
    private static partial Regex FailureLine();
}
