using System.Text.Json;
using System.Text.Json.Nodes;
using Azure;
using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Identity;

namespace TrotterLcu.AzureQuantum.Service;

/// <summary>JSON calls through Azure.Core's pipeline, which retries and obeys Retry-After. Failures come out scrubbed.</summary>
internal sealed class RestClient(SignInPolicy signIn, TimeSpan pause, Secrets secrets, CancellationToken cancellation)
{
    public const int Retries = 5;

    private readonly HttpPipeline pipeline = HttpPipelineBuilder.Build(Configured(new Options(), pause), signIn);

    public static T Configured<T>(T options, TimeSpan pause)
        where T : ClientOptions
    {
        (options.Retry.MaxRetries, options.Retry.Delay) = (Retries, 4 * pause);
        (
            options.Diagnostics.IsLoggingEnabled,
            options.Diagnostics.IsDistributedTracingEnabled,
            options.Diagnostics.ApplicationId
        ) = (false, false, "trotter-lcu");
        return options;
    }

    /// <summary>Whether this says that no reply came. A time-out looks like a cancellation that nobody asked for.</summary>
    public static bool IsSilence(Exception failure, CancellationToken cancellation) =>
        failure
            is RequestFailedException { Status: 0 }
                or IOException
                or AggregateException
                or OperationCanceledException
        && !cancellation.IsCancellationRequested;

    /// <param name="retry">False for a call that must not be repeated blindly.</param>
    /// <returns>The reply's body; an empty object when it has none.</returns>
    public JsonObject Send(RequestMethod method, Uri address, JsonObject? body = null, bool retry = true)
    {
        string call = $"{method} {address.Segments[^1]} at {address.Authority}";
        using HttpMessage message = pipeline.CreateMessage();
        (message.Request.Method, message.ResponseClassifier) = (
            method,
            retry ? message.ResponseClassifier : new NoRetry()
        );
        message.Request.Uri.Reset(address);
        message.Request.Headers.Add(HttpHeader.Common.JsonAccept);
        if (body is not null)
        {
            message.Request.Headers.Add(HttpHeader.Common.JsonContentType);
            message.Request.Content = RequestContent.Create(body.ToJsonString());
        }

        try
        {
            pipeline.Send(message, cancellation);
        }
        catch (AuthenticationFailedException failure)
        {
            throw new ServiceException(
                secrets.Scrub(
                    $"Signing in to Azure failed. Run 'az login', or use a connection string with an ApiKey. {failure.Message}"
                )
            );
        }
        catch (Exception failure) when (IsSilence(failure, cancellation))
        {
            throw new ServiceException(secrets.Scrub($"{call} got no reply: {failure.GetBaseException().Message}"), 0);
        }
        catch (Exception failure) when (failure is not ServiceException)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new ServiceException(secrets.Scrub($"{call} failed: {failure.Message}"));
        }

        Response response = message.Response;
        JsonObject? reply = response.Content.ToMemory().IsEmpty ? [] : Parse(response.Content);
        if (response.Status is >= 200 and < 300)
        {
            return reply ?? throw new ServiceException($"{call} was answered with something other than JSON.", 0);
        }

        string id = response.Headers.TryGetValue("x-ms-request-id", out string? request) ? $" (request {request})" : "";
        throw new ServiceException(
            secrets.Scrub($"{call} was refused with {response.Status}{id}: {Reason(reply?["error"])}"),
            response.Status
        )
        {
            RetryAfter = DelayStrategy.CreateFixedDelayStrategy(TimeSpan.Zero).GetNextDelay(response, 1),
        };
    }

    /// <summary>An error's code and message, either of which may be missing.</summary>
    public static string Reason(JsonNode? error) =>
        error is JsonObject given
        && string.Join(": ", new[] { given["code"], given["message"] }.OfType<JsonNode>()) is [_, ..] reason
            ? reason
            : "no reason was given";

    public static JsonObject? Parse(BinaryData content)
    {
        try
        {
            return JsonNode.Parse(content.ToString().TrimStart('\uFEFF')) as JsonObject;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed class Options : ClientOptions;

    private sealed class NoRetry : ResponseClassifier
    {
        public override bool IsRetriableResponse(HttpMessage message) => false;

        public override bool IsRetriable(HttpMessage message, Exception exception) => false;
    }
}
