using System.Text.Json;
using System.Text.Json.Nodes;
using Azure;
using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Identity;

namespace TrotterLcu.AzureQuantum.Service;

/// <summary>
/// JSON calls through Azure.Core's pipeline, which retries and obeys Retry-After. Failures hold no secret.
/// </summary>
internal sealed class RestClient(SignInPolicy signIn, TimeSpan pause, Secrets secrets)
{
    public const int Retries = 5;
    public const int PausesBeforeFirstRetry = 4;

    private readonly HttpPipeline pipeline = HttpPipelineBuilder.Build(Configured(new Options(), pause), signIn);

    public static T Configured<T>(T options, TimeSpan pause)
        where T : ClientOptions
    {
        options.Retry.MaxRetries = Retries;
        options.Retry.Delay = PausesBeforeFirstRetry * pause;
        options.Diagnostics.IsLoggingEnabled = false;
        options.Diagnostics.IsDistributedTracingEnabled = false;
        options.Diagnostics.ApplicationId = "trotter-lcu";
        return options;
    }

    /// <summary>
    /// Whether this failure says that no reply came. A time-out looks like a cancellation that nobody asked for.
    /// </summary>
    public static bool GotNoReply(Exception failure, CancellationToken cancellation)
    {
        if (cancellation.IsCancellationRequested)
        {
            return false;
        }

        return failure
            is RequestFailedException { Status: 0 }
                or IOException
                or AggregateException
                or OperationCanceledException;
    }

    /// <summary>An error's code and message, either of which may be missing.</summary>
    public static string Reason(JsonNode? error)
    {
        JsonNode?[] parts = error is JsonObject given ? [given["code"], given["message"]] : [];
        string reason = string.Join(": ", parts.OfType<JsonNode>());
        return reason == "" ? "no reason was given" : reason;
    }

    /// <summary>Null when the content is not a JSON object.</summary>
    public static JsonObject? Parse(BinaryData content)
    {
        const char ByteOrderMark = '\uFEFF';
        try
        {
            var strict = new JsonDocumentOptions { AllowDuplicateProperties = false };
            return JsonNode.Parse(content.ToString().TrimStart(ByteOrderMark), documentOptions: strict) as JsonObject;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>A PUT gets one attempt, since it must not be repeated without a check.</summary>
    /// <returns>The reply's body; an empty object when it has none.</returns>
    public JsonObject Send(RequestMethod method, Uri address, JsonObject? body, CancellationToken cancellation)
    {
        using HttpMessage message = pipeline.CreateMessage();
        message.Request.Method = method;
        message.Request.Uri.Reset(address);
        message.Request.Headers.Add(HttpHeader.Common.JsonAccept);
        if (body is not null)
        {
            message.Request.Headers.Add(HttpHeader.Common.JsonContentType);
            message.Request.Content = RequestContent.Create(body.ToJsonString());
        }

        if (method == RequestMethod.Put)
        {
            message.ResponseClassifier = new NoRetry();
        }

        string call = $"{method} {address.Segments[^1]} at {address.Authority}";
        Transmit(message, call, cancellation);
        return Body(message.Response, call);
    }

    private void Transmit(HttpMessage message, string call, CancellationToken cancellation)
    {
        try
        {
            pipeline.Send(message, cancellation);
        }
        catch (AuthenticationFailedException failure)
        {
            cancellation.ThrowIfCancellationRequested();
            const string Advice = "Run 'az login', or use a connection string with an ApiKey.";
            throw new ServiceException(secrets.Scrub($"Signing in to Azure failed. {Advice} {failure.Message}"));
        }
        catch (Exception failure) when (GotNoReply(failure, cancellation))
        {
            string cause = failure.GetBaseException().Message;
            throw new ServiceException(secrets.Scrub($"{call} got no reply: {cause}"), ServiceException.NoReply);
        }
        catch (Exception failure) when (failure is not ServiceException)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new ServiceException(secrets.Scrub($"{call} failed: {failure.Message}"));
        }
    }

    private JsonObject Body(Response response, string call)
    {
        JsonObject? body = response.Content.ToMemory().IsEmpty ? [] : Parse(response.Content);
        if (response.Status is < 200 or >= 300)
        {
            bool hasId = response.Headers.TryGetValue("x-ms-request-id", out string? id);
            string request = hasId ? $" (request {id})" : "";
            string message = $"{call} was refused with {response.Status}{request}: {Reason(body?["error"])}";
            throw new ServiceException(secrets.Scrub(message), response.Status)
            {
                RetryAfter = DelayStrategy.CreateFixedDelayStrategy(TimeSpan.Zero).GetNextDelay(response, 1),
            };
        }

        return body
            ?? throw new ServiceException(
                $"{call} was answered with something other than JSON.",
                ServiceException.NoReply
            );
    }

    private sealed class Options : ClientOptions;

    private sealed class NoRetry : ResponseClassifier
    {
        public override bool IsRetriableResponse(HttpMessage message) => false;

        public override bool IsRetriable(HttpMessage message, Exception exception) => false;
    }
}
