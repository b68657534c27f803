using System.IO.Compression;
using System.Net;

namespace BoatTools.Tests.DotNet;

public sealed class NuGetFeedTests : IDisposable
{
    private const string Key = "key-of-the-feed";

    private readonly HttpListener _listener = new();
    private readonly string _url = $"http://127.0.0.1:{Server.FreePort()}";
    private readonly List<string> _pushes = [];
    private readonly DiskWorkspace _workspace = new DiskWorkspace()
        .Json("p/project.json", "{'targets': {'push': {'executor': 'nuget:publish', 'options': {'source': 'feed', 'packages': ['out/*.nupkg']}}}}");

    private bool _wantsLogin;

    public NuGetFeedTests()
    {
        _listener.Prefixes.Add($"{_url}/");
        _listener.Start();
        _ = Task.Run(ServeAsync);
        _workspace.Environment["NUGET_API_KEY"] = Key;
        _workspace.Write("nuget.config", $"<configuration><packageSources><clear/><add key='feed' value='{_url}/index.json' allowInsecureConnections='true'/></packageSources></configuration>")
            .Write("in/Demo.nuspec", "<package xmlns='http://schemas.microsoft.com/packaging/2013/05/nuspec.xsd'><metadata><id>Demo</id><version>1.0.0</version><authors>x</authors><description>x</description></metadata></package>")
            .Write("out/.keep", "");
        ZipFile.CreateFromDirectory(_workspace.Files["in"], _workspace.Files["out/Demo.1.0.0.nupkg"]);
    }

    [FactNeeding("dotnet")]
    public void A_feed_that_wants_a_login_for_reading_gets_the_push_with_the_key_in_no_argument()
    {
        _wantsLogin = true;

        var output = _workspace.Run("push").Succeeds().Output;

        Assert.Equal([Key], _pushes);
        Assert.Contains("nuget push", output);
        Assert.DoesNotContain("--api-key", output);
        Assert.DoesNotContain(Key, output);
        _workspace.Run("push").Succeeds();
        Assert.False(_workspace.Run("push", "failOnDuplicate").Succeeded);
    }

    [FactNeeding("dotnet")]
    public void A_version_that_the_feed_has_lost_a_moment_ago_is_pushed_again()
    {
        _pushes.Add("earlier");
        Assert.Contains("already has Demo 1.0.0", _workspace.Run("push").Succeeds().Output);

        _pushes.Clear();
        _workspace.Run("push").Succeeds();

        Assert.Equal([Key], _pushes);
    }

    [FactNeeding("dotnet")]
    public void The_key_of_another_feed_is_not_sent()
    {
        _workspace.Run("push", "keyVariable=UNSET_KEY");

        Assert.NotEqual(Key, Assert.Single(_pushes));
    }

    public void Dispose()
    {
        _listener.Close();
        _workspace.Dispose();
    }

    private async Task ServeAsync()
    {
        while (_listener.IsListening)
        {
            var exchange = await _listener.GetContextAsync();
            await exchange.Request.InputStream.CopyToAsync(Stream.Null);
            var (status, body) = Answer(exchange.Request);
            exchange.Response.StatusCode = status;
            exchange.Response.Close(System.Text.Encoding.UTF8.GetBytes(body.Replace('\'', '"').Replace("URL", _url)), willBlock: true);
        }
    }

    private (int Status, string Body) Answer(HttpListenerRequest request)
    {
        if (request.HttpMethod == "PUT")
        {
            _pushes.Add(request.Headers["X-NuGet-ApiKey"]);
            return (_pushes.Count == 1 ? 201 : 409, "");
        }

        if (request.Url.AbsolutePath == "/index.json")
        {
            return (200, "{'version': '3.0.0', 'resources': [{'@id': 'URL/push', '@type': 'PackagePublish/2.0.0'}, {'@id': 'URL/versions/', '@type': 'RegistrationsBaseUrl/3.6.0'}]}");
        }

        if (_wantsLogin || _pushes.Count == 0)
        {
            return (_wantsLogin ? 401 : 404, "");
        }

        return (200, "{'items': [{'lower': '1.0.0', 'upper': '1.0.0', 'items': [{'catalogEntry': {'id': 'Demo', 'version': '1.0.0', 'listed': true}, 'packageContent': 'URL/demo.nupkg'}]}]}");
    }
}
