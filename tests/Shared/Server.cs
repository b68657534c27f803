using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace BoatTools.Tests;

/// <summary>A real server program on a free loopback port, ended with the test.</summary>
public sealed class Server : IDisposable
{
    private readonly Process _process;

    /// <param name="program">The program, which must be on PATH.</param>
    /// <param name="prepare">Writes its configuration for a port into the folder, and gives its arguments.</param>
    public Server(string program, Func<TempFolder, int, string[]> prepare)
    {
        Port = FreePort();
        _process = Process.Start(new ProcessStartInfo(Needs.Find(program), prepare(Files, Port)) { WorkingDirectory = Files.Root, RedirectStandardOutput = true, RedirectStandardError = true });
        var (output, error) = (_process.StandardOutput.ReadToEndAsync(), _process.StandardError.ReadToEndAsync());
        for (var attempt = 0; !Listens(); attempt++)
        {
            if (_process.HasExited || attempt > 600)
            {
                Dispose();
                Assert.Fail($"{program} did not start: {output.Result}{error.Result}");
            }

            Thread.Sleep(100);
        }
    }

    public TempFolder Files { get; } = new("server");

    public int Port { get; }

    public string Url => $"http://127.0.0.1:{Port}";

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        Files.Dispose();
    }

    private bool Listens()
    {
        try
        {
            using var client = new TcpClient("127.0.0.1", Port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
