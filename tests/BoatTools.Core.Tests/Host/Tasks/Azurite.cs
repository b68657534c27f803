using System.Security.Cryptography;
using System.Text;

namespace BoatTools.Tests.Tasks;

/// <summary>Microsoft's emulator of Azure Blob Storage, with one empty container.</summary>
internal sealed class Azurite : IDisposable
{
    // The emulator's published account.
    private const string Account = "devstoreaccount1";
    private const string Key = "Eby8vdM02xNOcqFlqUwJPLlmEtlCDXJ1OUzFT50uSRZ6IFsuFq2UVErCz4I6tq/K1SZFPTOtr/KBHBeksoGMGw==";
    private const string Version = "2019-12-12";
    private const string Expiry = "2099-01-01T00:00:00Z";

    private readonly Server _server = new("node", (_, port) =>
    [
        Path.Join(NodeFactAttribute.Modules, "azurite/dist/src/blob/main.js"),
        "--blobHost", "127.0.0.1", "--blobPort", $"{port}", "--inMemoryPersistence", "--disableTelemetry", "--skipApiVersionCheck", "--silent",
    ]);

    public Azurite()
    {
        var container = $"{_server.Url}/{Account}/cache";
        var forAccount = Sign(Account, "c", "b", "c", "", Expiry, "", "", Version, "");
        using var client = new HttpClient();
        using var request = new HttpRequestMessage(HttpMethod.Put, $"{container}?restype=container&sv={Version}&ss=b&srt=c&sp=c&se={Expiry}&sig={forAccount}");
        client.Send(request).EnsureSuccessStatusCode();

        var signature = Sign("rcw", "", Expiry, $"/blob/{Account}/cache", "", "", "", Version, "c", "", "", "", "", "", "");
        SignedContainer = $"{container}?sv={Version}&sr=c&sp=rcw&se={Uri.EscapeDataString(Expiry)}&sig={signature}";
    }

    public string SignedContainer { get; }

    public void Dispose() => _server.Dispose();

    private static string Sign(params string[] fields) =>
        Uri.EscapeDataString(Convert.ToBase64String(HMACSHA256.HashData(Convert.FromBase64String(Key), Encoding.UTF8.GetBytes(string.Join('\n', fields)))));
}
