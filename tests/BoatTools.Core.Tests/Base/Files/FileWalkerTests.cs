using BoatTools.Ecosystems;
using BoatTools.Files;
using BoatTools.Workspaces.Reading;

namespace BoatTools.Tests.Files;

public sealed class FileWalkerTests
{
    [FactNeeding("sh", "git")]
    public void The_files_are_those_that_git_sees()
    {
        using var workspace = new DiskWorkspace()
            .Write(".gitignore", "# note\r\n[Bb]in/\r\n*.log\r\n!keep.log\r\n/top\r\ndoc/*.tmp\r\n**/deep/x\r\n{a,b}\r\n\\#hash\r\nonly/\r\ngone/\r\n!gone/back\r\n")
            .Write("sub/.gitignore", "!*.log\n/local\n");
        "Bin/a sub/bin/a a.log keep.log sub/a.log top sub/top doc/a.tmp doc/in/a.tmp q/deep/x {a,b} a #hash only sub/local local gone/back".Split(' ').ToList().ForEach(path => workspace.Write(path, ""));
        workspace.Commit().Shell("git ls-files > ../listed");
        Assert.Equal(workspace.Files.Lines("../listed"), new FileWalker(workspace.Files.Root, new WorkspaceReader(AllEcosystems.Create()).Conventions).List());
        Assert.Equal(["doc/in/a.tmp"], new FileWalker(workspace.Files.Root, new WorkspaceReader(AllEcosystems.Create()).Conventions).List("doc"));
    }

    [FactNeeding("sh", "git")]
    public void Tracking_and_the_users_own_excludes_count_also_in_a_workspace_below_the_top()
    {
        using var workspace = new DiskWorkspace().Write(".gitignore", "out/\n*.[[:digit:]]\n[!a-c]x\n").Write("ws/.nxignore", "hidden\n");
        "out/kept out/lost out/deep/kept log.1 log.a ax dx mine hidden".Split(' ').ToList().ForEach(path => workspace.Write($"ws/{path}", ""));
        workspace.Commit().Shell("git add -f ws/out/kept ws/out/deep; git rm -q --cached ws/mine; echo mine >> .git/info/exclude");

        Assert.Equal([".nxignore", "ax", "log.a", "out/deep/kept", "out/kept"], new FileWalker(workspace.Files["ws"], new WorkspaceReader(AllEcosystems.Create()).Conventions).List());
        Assert.Equal(["out/deep/kept"], new FileWalker(workspace.Files["ws"], new WorkspaceReader(AllEcosystems.Create()).Conventions).List("out/deep"));
    }

    [FactNeeding("sh")]
    public void A_loop_of_links_is_not_followed()
    {
        using var workspace = new DiskWorkspace().Write("a/file", "").Shell("ln -s .. a/up; ln -s self a/self");
        Assert.Equal(["a/file", "a/self", "a/up"], new FileWalker(workspace.Files.Root, new WorkspaceReader(AllEcosystems.Create()).Conventions).List());
    }
}
