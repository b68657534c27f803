using BoatTools.Logging;
using Moq;

namespace BoatTools.Tests.Logging;

public sealed class ConsoleOutputTests
{
    [Fact]
    public void On_a_terminal_the_status_is_one_line_that_output_replaces()
    {
        using var console = new StringWriter();
        var output = new ConsoleOutput(Mock.Of<IBoatLog>(), () => false, console, console) { TerminalWidth = 6 };
        output.ShowStatus("a long status");
        output.Write(OutputKind.StandardOutput, "half");
        output.ShowStatus("hidden");
        Assert.Equal("a lon\r\e[2Khalf", console.ToString());
    }

    [Theory]
    [InlineData(0, "status\n")]
    [InlineData(1000, "")]
    public void Elsewhere_it_is_a_plain_line_after_a_silence(int seconds, string shown)
    {
        using var console = new StringWriter { NewLine = "\n" };
        new ConsoleOutput(Mock.Of<IBoatLog>(), () => false, console, console) { Silence = TimeSpan.FromSeconds(seconds) }.ShowStatus("status");
        Assert.Equal(shown, console.ToString());
    }
}
