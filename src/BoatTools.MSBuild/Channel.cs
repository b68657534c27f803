using System.Text;
using System.Text.Json;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.MSBuild;

/// <summary>The worker's end of its standard input and output.</summary>
internal sealed class Channel
{
    private readonly Stream _output = Console.OpenStandardOutput();

    public Channel()
    {
        // A task's own use of the console must not cut into a reply, nor take a request.
        Console.SetOut(Console.Error);
        Console.SetIn(TextReader.Null);
    }

    /// <summary>The requests, until the engine closes the stream or dies.</summary>
    public static IEnumerable<Request> Requests()
    {
        using var input = new StreamReader(Console.OpenStandardInput(), Encoding.UTF8);
        while (input.ReadLine() is { } line)
        {
            yield return JsonSerializer.Deserialize(line, ProtocolJson.Default.Request)
                ?? throw new InvalidDataException("A request is empty.");
        }
    }

    public void Send(Reply reply)
    {
        var line = Encoding.UTF8.GetBytes(
            $"\n{Reply.Prefix}{JsonSerializer.Serialize(reply, ProtocolJson.Default.Reply)}\n");
        lock (_output)
        {
            try
            {
                _output.Write(line);
            }
            catch (IOException)
            {
                // The engine is gone, and the end of the input is about to say so.
            }
        }
    }

    public void RefuseAll(string reason)
    {
        foreach (var request in Requests())
        {
            Send(new Reply { Id = request.Id, Failure = reason });
        }
    }
}
