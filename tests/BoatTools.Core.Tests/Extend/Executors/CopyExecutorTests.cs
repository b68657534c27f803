namespace BoatTools.Tests.Executors;

public sealed class CopyExecutorTests
{
    [Theory]
    [InlineData("'from': 'a/dist', 'to': 'out'", "out/one.txt out/sub/two.map")]
    [InlineData("'from': 'a/dist', 'to': 'out', 'exclude': ['**/*.map']", "out/one.txt")]
    [InlineData("'from': 'a/dist/one.txt', 'to': 'out/'", "out/one.txt")]
    [InlineData("'from': 'a/dist/one.txt', 'to': 'out/renamed'", "out/renamed")]
    [InlineData("'from': '.', 'to': 'out', 'include': ['**/*.txt']", "out/a/dist/one.txt")]
    public void The_chosen_files_are_copied_the_same_way_each_time(string options, string expected)
    {
        using var workspace = new DiskWorkspace().Write(".gitignore", "dist").Write("a/dist/one.txt", "1").Write("a/dist/sub/two.map", "2")
            .Json("a/project.json", $"{{'targets': {{'x': {{'executor': 'files:copy', 'options': {{{options}}}}}}}}}");

        Assert.True(workspace.Run("x").Succeeded && workspace.Run("x").Succeeded);

        var copied = Directory.GetFiles(workspace.Files["out"], "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(workspace.Files.Root, file).Replace('\\', '/'));
        Assert.Equal(expected.Split(' '), copied.Order());
    }
}
