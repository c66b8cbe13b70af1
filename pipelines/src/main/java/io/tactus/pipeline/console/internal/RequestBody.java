package io.tactus.pipeline.console.internal;

import io.tactus.connector.io.internal.TextInput;
import io.tactus.text.internal.Words;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.Objects;

/** Reads what a visitor sends, whatever type is claimed for it. */
final class RequestBody {
  private RequestBody() {}

  static Future<Buffer> of(RoutingContext request, int longest) {
    Promise<Buffer> whole = Promise.promise();
    Buffer body = Buffer.buffer();
    request
        .request()
        .handler(
            part -> {
              if (body.length() + part.length() > longest) {
                whole.tryFail(
                    new RequestRefused(413, "the body is over " + longest + " bytes; send less"));
              } else {
                body.appendBuffer(part);
              }
            })
        .exceptionHandler(whole::tryFail)
        .endHandler(end -> whole.tryComplete(body))
        .resume();
    return whole.future();
  }

  /** A body as text, also if it came from a file with a byte-order mark or in UTF-16. */
  static String text(Buffer body) {
    StringWriter text = new StringWriter();
    try (Reader reader = TextInput.open(new ByteArrayInputStream(body.getBytes()))) {
      reader.transferTo(text);
    } catch (IOException e) {
      throw new IllegalArgumentException(Words.reason(e), e);
    }
    return text.toString();
  }

  static JsonObject json(Buffer body) {
    return json(text(body));
  }

  /** A field that is null counts as left out. */
  static JsonObject json(String text) {
    JsonObject object = new JsonObject(text);
    object.getMap().values().removeIf(Objects::isNull);
    return object;
  }
}
