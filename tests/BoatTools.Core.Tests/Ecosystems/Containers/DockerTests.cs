using System.Text.RegularExpressions;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Tests.Containers;

public sealed class DockerTests
{
    [FactNeeding("buildah", "docker-registry", "bash")]
    public async Task An_image_is_built_once_for_each_hash_of_its_files_and_pushed_with_all_tags()
    {
        using var registry = new Server("docker-registry", (files, port) =>
            ["serve", files.Write("config.yml", $"version: 0.1\nstorage: {{filesystem: {{rootdirectory: '{files["data"]}'}}}}\nhttp: {{addr: '127.0.0.1:{port}'}}")["config.yml"]]);
        using var workspace = Workspace($"'image': '127.0.0.1:{registry.Port}/app', 'tagFrom': 'files', 'hashFiles': ['app/*.txt'], 'buildArgs': {{'WHO': 'a b; c'}}");
        using var client = new HttpClient();

        Assert.Contains("COMMIT", workspace.Run("push").Succeeds().Output);
        Assert.Contains("exists, so it is not built again", workspace.Write("app/unrelated.md", "").Run("push").Succeeds().Output);
        Assert.Contains("COMMIT", workspace.Write("app/hello.txt", "changed").Run("push").Succeeds().Output);

        var tags = JObject.Parse(await client.GetStringAsync($"{registry.Url}/v2/app/tags/list"))["tags"].Values<string>().Order();
        Assert.Matches("^([0-9a-f]{12} ){2}stable$", string.Join(' ', tags));
        workspace.Shell($"buildah inspect --type image 127.0.0.1:{registry.Port}/app:stable | grep -F '\"who\": \"a b; c\"'");
    }

    [FactNeeding("buildah", "git", "bash")]
    public void A_commit_tag_stands_for_a_clean_tree_only()
    {
        using var workspace = Workspace("'image': 'app'").Commit();

        var tag = Regex.Match(workspace.Run("image").Succeeds().Output, "--tag app:([0-9a-f]{12}) ").Groups[1].Value;

        workspace.Shell($"test $(git rev-parse --short=12 HEAD) = {tag}");
        Assert.Contains("not built again", workspace.Run("image").Output);
        Assert.DoesNotContain("not built again", workspace.Run("image", "buildArgs.WHO=another").Succeeds().Output);
        Assert.Contains($"--tag app:{tag}-dirty", workspace.Write("app/hello.txt", "changed").Run("image").Output);
        Assert.DoesNotContain("not built again", workspace.Run("image").Output);
    }

    private static DiskWorkspace Workspace(string options)
    {
        var workspace = new DiskWorkspace().Write("app/hello.txt", "hello").Write("app/Dockerfile", "FROM scratch\nARG WHO\nLABEL who=$WHO\nCOPY hello.txt /\n").Json("app/project.json", $$"""
            {'targets': {
              'image': {'executor': 'docker:build', 'options': { {{options}} } },
              'push': {'executor': 'docker:push', 'options': {'buildTarget': 'image', 'tags': ['stable'], 'args': ['--tls-verify=false']} } } }
            """);
        workspace.Write("../storage.conf", $"[storage]\ndriver = \"vfs\"\ngraphroot = \"{workspace.Files["../images"]}\"\nrunroot = \"{workspace.Files["../run"]}\"");
        (workspace.Environment["CONTAINERS_STORAGE_CONF"], workspace.Environment["BUILDAH_ISOLATION"]) = (workspace.Files["../storage.conf"], "chroot");
        workspace.Environment["BOAT_DOCKER"] = "buildah";
        return workspace;
    }
}
