using System.Net;
using System.Net.Http.Headers;

namespace BoatTools.Caching;

/// <summary>
/// Sends requests to the shared cache's server, with its redirects followed and its passing troubles sat out.
/// </summary>
internal sealed class CacheServer(Uri address, string token) : IDisposable
{
    private const int MostRetries = 2;
    private const int MostRedirects = 5;

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(250);

    // The client's own way of following a redirect drops the token.
    private readonly HttpClient _client =
        new(new SocketsHttpHandler { AllowAutoRedirect = false }) { Timeout = Timeout.InfiniteTimeSpan };

    // A shared access signature of Azure Blob Storage, which takes no token beside it.
    private bool IsSigned =>
        address.Query.Split('?', '&').Any(part => part.StartsWith("sig=", StringComparison.Ordinal));

    /// <summary>The final answer, whatever its status.</summary>
    /// <param name="key">The entry.</param>
    /// <param name="upload">Opens the content of an upload, for each attempt anew; null for a download.</param>
    /// <param name="longestPause">How long a server may ask to be left alone before a retry.</param>
    /// <param name="cancellation">Ends the request.</param>
    public async Task<HttpResponseMessage> SendAsync(
        string key,
        Func<Stream>? upload,
        TimeSpan longestPause,
        CancellationToken cancellation)
    {
        var place = new Uri($"{address.GetLeftPart(UriPartial.Path).TrimEnd('/')}/v1/cache/{key}{address.Query}");
        var retries = 0;
        var redirects = 0;
        while (true)
        {
            var response = await SendOnceAsync(place, upload, cancellation);
            if (redirects < MostRedirects && RedirectOf(response, place) is { } next)
            {
                place = next;
                redirects++;
                response.Dispose();
            }
            else if (retries < MostRetries && PauseAfter(response, retries++) is { } pause && pause <= longestPause)
            {
                response.Dispose();
                await Task.Delay(pause, cancellation);
            }
            else
            {
                return response;
            }
        }
    }

    public void Dispose() => _client.Dispose();

    private static Uri? RedirectOf(HttpResponseMessage response, Uri from)
    {
        if ((int)response.StatusCode is not (301 or 302 or 303 or 307 or 308)
            || response.Headers.Location is not { } location)
        {
            return null;
        }

        var next = new Uri(from, location);
        return next.Scheme == Uri.UriSchemeHttps || next.Scheme == from.Scheme ? next : null;
    }

    private static TimeSpan? PauseAfter(HttpResponseMessage response, int retries)
    {
        if (response.StatusCode != HttpStatusCode.TooManyRequests && (int)response.StatusCode < 500)
        {
            return null;
        }

        var asked = response.Headers.RetryAfter?.Delta ?? (response.Headers.RetryAfter?.Date - DateTimeOffset.UtcNow);
        return asked > TimeSpan.Zero ? asked : FirstPause * (1 << retries);
    }

    private async Task<HttpResponseMessage> SendOnceAsync(
        Uri place,
        Func<Stream>? upload,
        CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(upload is null ? HttpMethod.Get : HttpMethod.Put, place);
        if (token.Length > 0 && !IsSigned && place.IdnHost.Equals(address.IdnHost, StringComparison.OrdinalIgnoreCase))
        {
            request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", token);
        }

        if (upload is not null)
        {
            request.Content = new StreamContent(upload());
            request.Content.Headers.ContentType = new MediaTypeHeaderValue("application/octet-stream");

            // Asking first lets a server refuse a large entry without cutting the connection in mid-body.
            request.Headers.ExpectContinue = request.Content.Headers.ContentLength > 1 << 20;
        }

        if (upload is not null && IsSigned)
        {
            // As on any other server, the first entry for a key stays.
            request.Headers.Add("x-ms-blob-type", "BlockBlob");
            request.Headers.IfNoneMatch.Add(EntityTagHeaderValue.Any);
        }

        return await _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
    }
}
