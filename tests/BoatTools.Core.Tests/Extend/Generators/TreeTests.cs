using System.Text;
using BoatTools.Files;
using BoatTools.Generators;
using BoatTools.Json;

namespace BoatTools.Tests.Generators;

public sealed class TreeTests : IDisposable
{
    private readonly DiskWorkspace _workspace = new DiskWorkspace().Write("a.txt", "a").Write("dir/b.txt", "b").Write("dir/sub/c.txt", "c").Write("zone", "a file");
    private readonly Tree _tree;

    public TreeTests() => _tree = new Tree(new DiskFiles(_workspace.Files.Root));

    [Fact]
    public void Changes_are_seen_in_the_tree_at_once_and_on_disk_after_the_commit()
    {
        _tree.Rename("dir", "moved");
        _tree.Edit("a.txt", text => text.Insert(1, "3").Insert(0, "1").Replace(0, 1, "2"));
        _tree.Create("gone", "");
        _tree.Delete("gone");

        Assert.Equal(["a.txt", "moved/b.txt", "moved/sub/c.txt", "zone"], _tree.Visit());
        Assert.Equal("UPDATE a.txt, DELETE dir/b.txt, DELETE dir/sub/c.txt, CREATE moved/b.txt, CREATE moved/sub/c.txt", string.Join(", ", _tree.Changes));
        Assert.Equal("a", _workspace.Files.Read("a.txt"));
        Commit();
        Assert.Equal("a.txt=123 moved moved/b.txt=b moved/sub moved/sub/c.txt=c zone=a file", Disk());
    }

    [Fact]
    public void A_failure_in_mid_commit_leaves_every_file_as_it_was()
    {
        var before = Disk();
        _tree.Write("a.txt", "changed");
        _tree.Delete("dir");
        _tree.Create("new/deep/file", "");
        _tree.Create("zone/under-a-file", "");

        Assert.Contains("zone/under-a-file could not be written", Assert.Throws<BoatException>(Commit).Message);
        Assert.Equal(before, Disk());
    }

    [Theory]
    [InlineData("a.txt")]
    [InlineData("new.txt")]
    public void A_file_that_changed_meanwhile_is_not_overwritten(string file)
    {
        Array.ForEach(["a.txt", "dir/b.txt", "new.txt"], path => _tree.Write(path, "ours"));
        _workspace.Write(file, "theirs");
        var before = Disk();

        Assert.Contains($"{file} has changed", Assert.Throws<BoatException>(Commit).Message);
        Assert.Equal(before, Disk());
    }

    [Theory]
    [InlineData("../out")]
    [InlineData("dir/../../out")]
    [InlineData("..\\out")]
    [InlineData("/out")]
    [InlineData(".GIT/config")]
    public void A_path_outside_the_workspace_is_refused(string path) => Assert.Throws<BoatException>(() => _tree.Write(path, ""));

    [FactNeeding("sh", "bash")]
    public void Links_and_permissions_survive_and_a_link_does_not_lead_out()
    {
        _workspace.Shell("chmod +x zone; ln -s a.txt link; mkdir ../outside; ln -s ../outside out");
        _tree.Rename("zone", "tool");
        _tree.Write("link", "through");
        Commit();
        _workspace.Shell("test -x tool; test -L link; grep through a.txt");

        var second = new Tree(_tree.Source);
        second.Write("out/file", "");
        Assert.Contains("leads out of the workspace", Assert.Throws<BoatException>(() => second.Source.Apply(second.Changes)).Message);
    }

    [Fact]
    public void Text_keeps_its_encoding()
    {
        File.WriteAllText(_workspace.Files["wide.json"], "{ \"é\": 1 }", Encoding.Unicode);

        _tree.EditJson("wide.json", json => json.Set(["é"], 2));

        Assert.Equal([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("{ \"é\": 2 }")], _tree.ReadBytes("wide.json"));
    }

    [Theory]
    [InlineData(OnConflict.Keep, "ours")]
    [InlineData(OnConflict.Overwrite, "theirs")]
    public void A_merge_takes_the_branchs_changes_and_settles_conflicts_as_told(OnConflict strategy, string expected)
    {
        _tree.Write("zone", "before branching");
        var branch = _tree.Branch();
        branch.Write("a.txt", "theirs");
        branch.Delete("dir/b.txt");
        Array.ForEach(["a.txt", "zone"], path => _tree.Write(path, "ours"));

        Assert.Equal("Both sides have changed a.txt.", Assert.Throws<BoatException>(() => _tree.Merge(branch)).Message);
        Assert.True(_tree.Exists("dir/b.txt"));
        _tree.Merge(branch, strategy);

        Assert.Equal((expected, "ours", false), (_tree.Read("a.txt"), _tree.Read("zone"), _tree.Exists("dir/b.txt")));
    }

    [Fact]
    public void Templates_fill_paths_and_text_and_copy_binary_files()
    {
        byte[] binary = [0x89, 0, .. "{{ name }}"u8, 0xFF];
        _tree.Write("t/__tests__/__name@kebabCase__.cs.template", "{{ name | pascalCase }} {{ name | constantCase }}\r\n{{ for i in items }}{{ i.label }}{{ end }}{{ nothing }}");
        _tree.Write("t/logo.png", binary);

        Templates.FromFolder(_tree, "t").Render(_tree, "out", new { Name = "myHTTPClient2", Items = new[] { new { Label = "{{ x }}" } }, Nothing = (string)null });

        Assert.Equal("MyHttpClient2 MY_HTTP_CLIENT2\r\n{{ x }}", _tree.Read("out/__tests__/my-http-client2.cs"));
        Assert.Equal(binary, _tree.ReadBytes("out/logo.png"));
    }

    [Fact]
    public void A_mistake_in_a_template_is_shown_with_its_place()
    {
        _workspace.Write("../t/file", "\n{{ nmae }}");

        Assert.StartsWith("file:2:4:", Assert.Throws<BoatException>(() => Templates.FromFolder(_workspace.Files["../t"]).Render(_tree, ".", new { name = "x" })).Message);
    }

    public void Dispose() => _workspace.Dispose();

    private void Commit() => _tree.Source.Apply(_tree.Changes);

    private string Disk() => string.Join(' ', Directory.GetFileSystemEntries(_workspace.Files.Root, "*", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(_workspace.Files.Root, path).Replace('\\', '/') + (File.Exists(path) ? $"={File.ReadAllText(path)}" : ""))
        .Where(entry => !entry.StartsWith(".boat", StringComparison.Ordinal)).Order(StringComparer.Ordinal));
}
