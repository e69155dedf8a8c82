using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace TrotterLcu.Tests.AzureQuantum.Fakes;

internal sealed record Request(string Method, Uri Address, Dictionary<string, string> Headers, string Body)
{
    public string? Query(string name) => System.Web.HttpUtility.ParseQueryString(Address.Query)[name];

    public bool Is(string method, string part) =>
        Method == method && Address.AbsolutePath.Contains(part, StringComparison.Ordinal);
}

internal sealed record Reply(int Status, string Body = "", string Headers = "")
{
    /// <summary>The connection closes with nothing said.</summary>
    public static Reply Lost { get; } = new(0);
}

/// <summary>
/// Plain HTTP on a port of 127.0.0.1, one request at a time. On a socket, so that it can drop a connection.
/// </summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public LoopbackServer(Func<Request, Reply> answer)
    {
        listener.Start();
        Address = new Uri($"http://{listener.LocalEndpoint}");
        new Thread(() => Serve(answer)) { IsBackground = true }.Start();
    }

    public Uri Address { get; }

    public List<Request> Requests { get; } = [];

    public void Dispose() => listener.Dispose();

    private void Serve(Func<Request, Reply> answer)
    {
        while (true)
        {
            try
            {
                using TcpClient client = listener.AcceptTcpClient();
                using var reader = new StreamReader(client.GetStream(), Encoding.Latin1);
                if (Read(reader) is Request request && answer(request) is { Status: > 0 } reply)
                {
                    client
                        .GetStream()
                        .Write(
                            Encoding.UTF8.GetBytes(
                                $"HTTP/1.1 {reply.Status} Reply\r\nConnection: close\r\nContent-Length: "
                                    + $"{Encoding.UTF8.GetByteCount(reply.Body)}\r\nx-ms-request-id: "
                                    + $"r-{Requests.Count}\r\n{reply.Headers}\r\n{reply.Body}"
                            )
                        );
                }
            }
            catch (IOException)
            {
                // The client was stopped in mid-call.
            }
            catch (Exception closed)
                when (closed is SocketException or ObjectDisposedException or InvalidOperationException)
            {
                return;
            }
        }
    }

    private Request? Read(StreamReader reader)
    {
        if (reader.ReadLine()?.Split(' ') is not [string method, string path, _])
        {
            return null;
        }

        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        while (reader.ReadLine()?.Split(':', 2) is [string name, string value])
        {
            headers[name] = value.Trim();
        }

        char[] body = new char[
            int.Parse(headers.GetValueOrDefault("Content-Length", "0"), CultureInfo.InvariantCulture)
        ];
        if (body.Length > 0 && reader.ReadBlock(body) < body.Length)
        {
            return null;
        }

        Requests.Add(new Request(method, new Uri(Address, path), headers, new string(body)));
        return Requests[^1];
    }
}
