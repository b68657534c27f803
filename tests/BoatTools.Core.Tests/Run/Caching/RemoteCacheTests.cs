using System.Text.RegularExpressions;
using BoatTools.Caching;
using BoatTools.Files;
using BoatTools.JavaScript.Imports;
using BoatTools.Json;
using BoatTools.Outputs;

namespace BoatTools.Tests.Caching;

/// <summary>Against real nginx with WebDAV.</summary>
public sealed class RemoteCacheTests
{
    private const string Token = "s3cret-token";

    [FactNeeding("sh", "nginx")]
    public void What_one_checkout_stores_serves_another_and_writing_must_be_asked_for()
    {
        using var server = Nginx();
        using (var reader = Checkout(server.Url))
        {
            Assert.Equal(["a", "b"], reader.Run("build").Trace);
            Assert.Empty(Stored(server));
        }

        using var writer = Checkout(server.Url, write: true);
        using var other = Checkout(server.Url);
        Assert.DoesNotContain("shared cache", writer.Run("build").Output);
        var outcome = other.Run("build");
        Assert.Empty(outcome.Trace);
        Assert.Contains("a:build: from the shared cache", outcome.Output);
        Assert.Equal("a\n", other.Files.Read("a/dist/out"));
    }

    [TheoryNeeding("sh", "nginx")]
    [InlineData("/broken", Token, "status 500")]
    [InlineData("", "wrong-token", "status 401")]
    [InlineData("", "two\nlines", "cannot stand in a header")]
    [InlineData("/readonly", Token, "does not let this token write")]
    [InlineData("/garbage", Token, "was refused")]
    [InlineData(null, Token, "ConnectionError")]
    public void A_server_that_is_of_no_use_costs_one_warning(string path, string token, string warning)
    {
        using var server = Nginx();
        using var checkout = Checkout(path is null ? $"http://127.0.0.1:{Server.FreePort()}" : server.Url + path, write: true);
        checkout.Environment["BOAT_REMOTE_CACHE_TOKEN"] = token;
        var outcome = checkout.Run("build");
        Assert.True(outcome.Succeeded, outcome.Output);
        Assert.Equal(["a", "b"], outcome.Trace);
        Assert.Contains(warning, Assert.Single(Regex.Matches(outcome.Output, "The shared cache .*")).Value);
        Assert.DoesNotContain(token, outcome.Output);
    }

    [TheoryNeeding("sh", "nginx")]
    [InlineData("/moved", "")]
    [InlineData("/busy", "")]
    [InlineData("/away", "a b")]
    public void A_redirect_keeps_the_token_on_the_same_host_only_and_a_busy_server_is_asked_again(string path, string ran)
    {
        using var server = Nginx();
        using var writer = Checkout($"{server.Url}/moved", write: true);
        using var reader = Checkout(server.Url + path);
        writer.Run("build").Succeeds();

        Assert.Equal(ran, string.Join(' ', reader.Run("build").Trace));
    }

    [FactNeeding("sh", "nginx")]
    public void A_refused_upload_does_not_stop_reads()
    {
        using var server = Nginx();
        using var writer = Checkout(server.Url, write: true);
        using var other = Checkout($"{server.Url}/full", write: true)
            .Json("nx.json", "{'boat': {'targets': {'wait': {'command': 'sleep 2'}, 'all': {CHAIN, 'options': {'targets': ['a:build', 'wait', 'b:build']}}}}}");
        writer.Write("nx.json", other.Files.Read("nx.json")).Run("all").Succeeds();

        var outcome = other.Write("a/new", "").Run("all");

        Assert.Contains("takes no more entries in this run. It answered with status 507.", outcome.Output);
        Assert.Equal(["a"], outcome.Trace);
    }

    [FactNeeding("sh", "nginx")]
    public void An_entry_that_the_server_has_already_is_no_problem()
    {
        using var server = Nginx();
        using var checkout = Checkout($"{server.Url}/conflict", write: true);
        Assert.DoesNotContain("shared cache", checkout.Run("build").Output);
    }

    [FactNeeding("sh", "nginx")]
    public async Task A_trickle_is_given_up_on()
    {
        using var server = Nginx();
        server.Files.Write("data/slow/v1/cache/key", new string('x', 1 << 20));
        var warnings = new List<string>();
        using var store = RemoteStore.From(new Dictionary<string, string> { ["BOAT_REMOTE_CACHE_URL"] = $"{server.Url}/slow" }, warnings.Add, CancellationToken.None);
        store.Patience = TimeSpan.FromSeconds(1.5);
        using var file = new StagedFile(server.Files.Root);
        Assert.False(await store.DownloadAsync("key", file, long.MaxValue));
        Assert.False(await store.DownloadAsync("key", file, long.MaxValue));
        Assert.Contains("did not answer in time", Assert.Single(warnings));
    }

    [TheoryNeeding("sh", "nginx")]
    [InlineData("../planted", null)]
    [InlineData("a/dist/../../planted", null)]
    [InlineData("planted", null)]
    [InlineData("a/dist/.git/planted", null)]
    [InlineData("a/dist/link/planted", "../..")]
    [InlineData("a/dist/planted", "../../..")]
    [InlineData("a/dist/planted", "/etc")]
    public void An_archive_that_reaches_beyond_the_outputs_is_refused(string path, string linkTarget)
    {
        using var server = Nginx();
        using var writer = Checkout(server.Url, write: true);
        writer.Run("a:build");
        var stored = Assert.Single(Stored(server));
        List<OutputEntry> outputs = [new("a/dist/out", FileKind.File, 420, 2, Digest.Of("a\n")), new(path, FileKind.File, 420, 2, Digest.Of("a\n"))];
        outputs.AddRange(linkTarget is null ? [] : [new OutputEntry("a/dist/link", FileKind.Link, 0, 0, linkTarget)]);
        using (var stream = File.Create(stored))
        {
            EntryFile.Write(stream, new Manifest(Path.GetFileName(stored), "a:build:", outputs, []), writer.Files.Root);
        }

        using var victim = Checkout(server.Url);
        var outcome = victim.Run("a:build");
        Assert.Equal(["a"], outcome.Trace);
        Assert.Contains("not among the step's outputs", outcome.Output);
        Assert.Empty(Directory.GetFiles(victim.Files[".."], "planted", SearchOption.AllDirectories));
    }

    private static string[] Stored(Server server) => Directory.GetFiles(server.Files["data"], "*", SearchOption.AllDirectories);

    private static DiskWorkspace Checkout(string url, bool write = false)
    {
        var workspace = new DiskWorkspace().Write(".gitignore", "dist");
        Array.ForEach(["a", "b"], name => workspace.Json($"{name}/project.json", """
            {'targets': {'build': {'command': 'echo {projectName} >> $TRACE; mkdir -p {projectRoot}/dist; echo {projectName} > {projectRoot}/dist/out', 'cache': true}}}
            """));
        (workspace.Environment["BOAT_REMOTE_CACHE_URL"], workspace.Environment["BOAT_REMOTE_CACHE_TOKEN"]) = (url, Token);
        workspace.Environment["BOAT_REMOTE_CACHE_WRITE"] = write ? "true" : "";
        return workspace;
    }

    private static Server Nginx() => new("nginx", (folder, port) =>
    {
        Directory.CreateDirectory(folder["data"]);
        folder.Write("nginx.conf", $$"""
            daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
            http {
              access_log off; client_body_temp_path body; proxy_temp_path t; fastcgi_temp_path t; uwsgi_temp_path t; scgi_temp_path t;
              limit_req_zone $server_port zone=once:1m rate=1r/s; map $uri $key { ~/([^/]+)$ $1; }
              server {
                listen 127.0.0.1:{{port}}; root data;
                location /v1/cache/ {
                  if ($http_authorization != "Bearer {{Token}}") { return 401; }
                  dav_methods PUT; create_full_put_path on; client_max_body_size 0;
                }
                location /broken/ { return 500; }
                location /garbage/ { return 200 "no archive"; }
                location /readonly/ { if ($request_method = PUT) { return 403; } return 404; }
                location /conflict/ { if ($request_method = PUT) { return 409; } return 404; }
                location /moved/ { rewrite ^/moved(.*)$ /hop$1 redirect; }
                location /hop/ { return 307 /v1/cache/$key; }
                location /away/ { return 307 http://localhost:{{port}}/v1/cache/$key; }
                location /full/ { if ($request_method = PUT) { return 507; } rewrite ^/full(.*)$ $1 last; }
                location /busy/ {
                  limit_req zone=once; limit_req_status 429; add_header Retry-After 2 always; alias data/;
                }
                location /slow/ { limit_rate 1k; }
              }
            }
            """);
        return ["-p", folder.Root, "-c", "nginx.conf", "-e", "stderr"];
    });
}
