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

    [Theory]
    [InlineData("x ", "1.2.3", " y", "x !V! y", "1.2.3")]
    [InlineData("x ", @"C:\out\", "", "x !V!", @"C:\out\")]
    [InlineData("x ", "a b", "", "x \"!V!\"", "a b")]
    [InlineData("x ", "a=b", "", "x \"!V!\"", "a=b")]
    [InlineData("x ", "", "", "x \"!V!\"", "")]
    [InlineData("x \"", @"a b\", "c\"", "x \"!V!c\"", @"a b\")]
    [InlineData("x \"", @"a\", "\"", "x \"!V!\"", @"a\\")]
    [InlineData(@"x out\", "a b", "", "x out\"\\!V!\"", "a b")]
    public void Cmd_gets_quotes_and_doubled_backslashes_only_where_they_are_needed(string before, string value, string after, string expected, string passed)
    {
        var line = new ShellLine(forCmd: true).AppendCode(before).AppendText("a", value).AppendCode(after);
        Assert.Equal(expected, line.ToString().Replace("BOAT_A_1", "V"));
        Assert.Equal(passed, line.ToCommand(".", new Dictionary<string, string>()).Environment["BOAT_A_1"]);
    }

    [Fact]
    public void Cmd_is_not_started_in_a_folder_that_it_would_leave() =>
        Assert.Contains("drive letter", Assert.Throws<BoatException>(() => new ShellLine(forCmd: true).ToCommand(@"\\server\share", new Dictionary<string, string>())).Message);

    [Fact]
    public void A_PATH_that_is_too_long_for_cmd_loses_its_useless_folders_or_is_an_error()
    {
        using var folder = new TempFolder();
        var others = Enumerable.Range(0, 100).Select(index => folder[$"{index}{new string('x', 90)}"]).ToList();
        var environment = new Dictionary<string, string> { ["PATH"] = string.Join(';', [folder.Root, .. others, folder.Root]) };
        Assert.Equal(folder.Root, new ShellLine(forCmd: true).ToCommand(".", environment).Environment["PATH"]);

        others.ForEach(other => Directory.CreateDirectory(other));
        Assert.Contains("cmd finds no program", Assert.Throws<BoatException>(() => new ShellLine(forCmd: true).ToCommand(".", environment)).Message);
    }

    [Fact]
    public void Cmd_refuses_a_value_that_it_cannot_pass_on() =>
        Assert.Contains("double quote", Assert.Throws<BoatException>(() => new ShellLine(forCmd: true).AppendText("a", "\" & calc")).Message);
}
