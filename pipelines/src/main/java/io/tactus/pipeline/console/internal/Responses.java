package io.tactus.pipeline.console.internal;

import io.tactus.text.internal.Words;
import io.vertx.core.Future;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/** What all answers share: the check at the door, the headers that bind a page, and errors. */
final class Responses {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self';"
          + " img-src 'self' blob:; media-src 'self' blob:; base-uri 'none'; form-action 'none';"
          + " frame-ancestors 'none'";

  private Responses() {}

  static void guard(Router router, Doorman doorman, Consumer<HttpConnection> welcome) {
    router
        .route()
        .handler(
            request -> {
              request
                  .response()
                  .putHeader("Content-Security-Policy", POLICY)
                  .putHeader("X-Content-Type-Options", "nosniff")
                  .putHeader("Cross-Origin-Resource-Policy", "same-origin")
                  .putHeader("Referrer-Policy", "same-origin")
                  .putHeader("Cache-Control", "no-store");
              request.put(ConsoleSite.ROLE, doorman.admit(request.request()));
              welcome.accept(request.request().connection());
              request.next();
            })
        .failureHandler(Responses::refuse);
    for (int status : new int[] {400, 404, 405, 500}) {
      router.errorHandler(status, Responses::refuse);
    }
  }

  static void finish(RoutingContext request, Future<JsonObject> answer) {
    answer.onFailure(request::fail).onSuccess(json -> send(request, json));
  }

  static void send(RoutingContext request, JsonObject json) {
    request.response().putHeader("Content-Type", "application/json").end(json.encode() + "\n");
  }

  private static void refuse(RoutingContext request) {
    HttpServerResponse response = request.response();
    if (response.headWritten() || response.closed()) {
      return;
    }
    RequestRefused refusal = refusal(request);
    if (refusal.status == 401) {
      response.putHeader("WWW-Authenticate", "Bearer");
    }
    response.setStatusCode(refusal.status);
    send(request, refusal.answer);
  }

  private static RequestRefused refusal(RoutingContext request) {
    Throwable failure = request.failure();
    while (failure instanceof CompletionException && failure.getCause() != null) {
      failure = failure.getCause();
    }
    int status = request.statusCode();
    if (failure instanceof RequestRefused refused) {
      return refused;
    } else if (failure instanceof DecodeException || failure instanceof ClassCastException) {
      return new RequestRefused(400, "the body is malformed; send a JSON object with its fields");
    } else if (failure instanceof IllegalArgumentException) {
      return new RequestRefused(400, Words.reason(failure));
    } else if (failure != null) {
      return new RequestRefused(status >= 400 ? status : 500, Words.reason(failure));
    }
    return status == 405
        ? new RequestRefused(405, "this path takes another method; see docs/http-api.md")
        : new RequestRefused(
            status >= 400 ? status : 404, "there is no such path; see docs/http-api.md");
  }
}
