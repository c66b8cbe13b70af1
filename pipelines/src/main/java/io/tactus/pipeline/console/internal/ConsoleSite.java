package io.tactus.pipeline.console.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.component.Host;
import io.tactus.connector.net.internal.Loop;
import io.tactus.graph.Pipeline;
import io.tactus.pipeline.internal.FileWatch;
import io.tactus.pipeline.json.PipelineFile;
import io.tactus.run.internal.Graph;
import io.tactus.run.internal.LiveRun;
import io.tactus.text.internal.Words;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** What each part of the console adds its routes, socket messages and state to. */
final class ConsoleSite {
  static final String ROLE = "role";

  private final ConsoleSubject subject;
  private final Host host;
  private final Loop loop;
  private final Router router;
  private final Map<String, BiConsumer<Attendee, JsonObject>> messages = new TreeMap<>();
  final Set<Attendee> attendees = new LinkedHashSet<>();
  final List<Consumer<Attendee>> joins = new ArrayList<>();
  final List<Consumer<Attendee>> leaves = new ArrayList<>();

  final List<Runnable> closers = new ArrayList<>();

  /** Answers a request, on a thread that may block, with JSON. It refuses by throwing. */
  interface Reply {
    JsonObject to(RoutingContext request, Buffer body) throws IOException;
  }

  ConsoleSite(ConsoleSubject subject, Host host, Loop loop, Router router) {
    this.subject = subject;
    this.host = host;
    this.loop = loop;
    this.router = router;
  }

  ConsoleSubject subject() {
    return subject;
  }

  LiveRun run() {
    return subject.run();
  }

  Pipeline pipeline() {
    PipelineFile file = subject.file().get();
    return file == null ? subject.first().pipeline() : file.pipeline();
  }

  /** A message with the names of secrets and environment variables in place of their values. */
  String discreet(String message) {
    PipelineFile file = subject.file().get();
    FileWatch watch = subject.watch();
    Map<String, String> set = watch == null ? Map.of() : watch.set();
    String told = message;
    for (var used : (file == null ? Map.<String, String>of() : file.variables()).entrySet()) {
      String name = used.getKey();
      String value =
          PipelineFile.isSecret(used.getValue()) && set.containsKey(name)
              ? set.get(name)
              : System.getenv(name);
      if (value != null && value.length() > 3) {
        String mask = "${" + name + "}";
        told = told.replace(value, mask).replace(Words.lower(value), mask);
      }
    }
    return told;
  }

  Host host() {
    return host;
  }

  Loop loop() {
    return loop;
  }

  /** The folder of the pipeline's file; the working folder if it has none. */
  Path folder() {
    PipelineFile file = subject.file().get();
    return Path.of(file == null ? "" : file.edition().folder()).toAbsolutePath();
  }

  /** Has the pipeline's thread answer a question, which must be quick. The answer comes here. */
  <T> Future<T> ask(Function<Graph, T> question) {
    return Future.fromCompletionStage(run().ask(question), loop.vertx().getOrCreateContext());
  }

  /** A route for those with a role. Its handlers run on the loop, and refuse by throwing. */
  Route route(HttpMethod method, String path, Role needed) {
    Route route = router.route(path).method(method);
    return (method.equals(HttpMethod.GET) ? route.method(HttpMethod.HEAD) : route)
        .handler(
            request -> {
              if (!roleOf(request).includes(needed)) {
                throw RequestRefused.ofGuest();
              }
              request.next();
            });
  }

  /** A route that takes a body of up to so many bytes, and answers with JSON. */
  void reply(HttpMethod method, String path, Role needed, int longest, Reply reply) {
    route(method, path, needed)
        .handler(
            request ->
                Responses.finish(
                    request,
                    RequestBody.of(request, longest)
                        .compose(body -> loop.blocking(() -> reply.to(request, body)))));
  }

  static Role roleOf(RoutingContext request) {
    return request.get(ROLE);
  }

  /** Handles the socket messages of a type, from those with a role. It refuses by throwing. */
  void onMessage(String type, Role needed, BiConsumer<Attendee, JsonObject> handler) {
    messages.put(
        type,
        (from, message) -> {
          if (!from.role().includes(needed)) {
            throw RequestRefused.ofGuest();
          }
          handler.accept(from, message);
        });
  }

  void hear(Attendee from, JsonObject message) {
    String type = Words.known("message", message.getString("type", ""), messages.keySet());
    requireNonNull(messages.get(type)).accept(from, message);
  }

  void onJoin(Consumer<Attendee> listener) {
    joins.add(listener);
  }

  void onLeave(Consumer<Attendee> listener) {
    leaves.add(listener);
  }

  /** Runs a task when the run has ended. */
  void onClose(Runnable task) {
    closers.add(task);
  }

  /** Sends a message to every open page that has a role. */
  void broadcast(Role needed, JsonObject message) {
    String text = message.encode();
    List.copyOf(attendees).stream()
        .filter(each -> each.role().includes(needed))
        .forEach(each -> each.send(text));
  }
}
