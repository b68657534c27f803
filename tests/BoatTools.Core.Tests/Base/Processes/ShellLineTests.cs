using BoatTools.Processes;

namespace BoatTools.Tests.Processes;

public sealed class ShellLineTests
{
    private const string Value = "it's  \"a\" $(echo b) `c` ; * \\";

    [TheoryNeeding("sh")]
    [InlineData("printf '[%s]' ", "")]
    [InlineData("printf '[%s]' \"", "\"")]
    [InlineData("printf '[%s]' '", "'")]
    [InlineData("printf %s \"$(printf '[%s]' ", ")\"")]
    [InlineData("printf %s \"$(printf '[%s]' '", "')\"")]
    [InlineData(": \"it's\" \\\" # don't\nprintf '[%s]' ", "")]
    [InlineData("cat <<END\n[", "]\nEND")]
    [InlineData(": <<'END'\nit's\nEND\nprintf '[%s]' ", "")]
    public async Task A_value_stays_one_piece_of_text_in_sh(string before, string after)
    {
        var line = new ShellLine().AppendCode(before).AppendText("note", Value).AppendCode(after);
        var output = "";
        await new ProcessGroup().RunAsync(line.ToCommand(Path.GetTempPath(), Variable.Current()), text => output += text, text => output += text, CancellationToken.None);
        Assert.Equal($"[{Value}]", output.TrimEnd('\n'));
        Assert.DoesNotContain("echo b", line.ToString());
    }

    [Fact]
    public void Cmd_expands_a_value_only_after_it_has_parsed_the_line()
    {
        var line = new ShellLine(forCmd: true).AppendCode("tool hi! ").AppendText("a", @"x & y\").AppendCode(" \"<").AppendText("b", "%PATH%").AppendCode(">\"");
        var command = line.ToCommand(".", new Dictionary<string, string>());
        Assert.Equal("/d /s /v:on /c \"tool hi^^! \"!BOAT_A_1!\" \"<!BOAT_B_2!>\"\"", command.VerbatimArguments);
        Assert.Equal(@"x & y\\", command.Environment["BOAT_A_1"]);
    }

    [Fact]
    public void Cmd_refuses_a_value_that_it_cannot_pass_on() =>
        Assert.Contains("double quote", Assert.Throws<BoatException>(() => new ShellLine(forCmd: true).AppendText("a", "\" & calc")).Message);
}
