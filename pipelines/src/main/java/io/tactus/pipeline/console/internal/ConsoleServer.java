package io.tactus.pipeline.console.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.component.Host;
import io.tactus.connector.net.Endpoint;
import io.tactus.connector.net.internal.Loop;
import io.tactus.connector.net.internal.Messages;
import io.tactus.connector.net.internal.Pem;
import io.tactus.connector.net.internal.Sockets;
import io.tactus.event.NoteNames;
import io.tactus.pipeline.console.ConsoleLinks;
import io.tactus.pipeline.console.ConsoleSettings;
import io.tactus.run.internal.Notices;
import io.tactus.run.internal.RunFailure;
import io.tactus.run.internal.Surroundings;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.internal.VertxBootstrap;
import io.vertx.core.json.JsonObject;
import io.vertx.core.net.SocketAddress;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The console of one run. It has a Vert.x of its own, so that its work never stands in the queue of
 * an event loop that carries notes.
 */
public final class ConsoleServer {
  private static final int MOST_CONNECTIONS = 512;
  private static final int IDLE_SECONDS = 180;

  private final ConsoleSettings settings;
  private final Doorman doorman;
  private final Router router;
  private final ConsoleSite site;
  private final NoticeBoard board = new NoticeBoard();
  private final Set<HttpConnection> connections = new LinkedHashSet<>();
  private volatile @Nullable ConsoleLinks links;

  private ConsoleServer(ConsoleSettings settings, ConsoleSubject subject, Vertx vertx) {
    this.settings = settings;
    doorman = new Doorman(settings);
    router = Router.router(vertx);
    Notices notices = subject.run().surroundings().notices();
    Host host = new Surroundings(notices, NoteNames.C4, List.of(vertx)).host("console");
    site = new ConsoleSite(subject, host, new Loop(host), router);
  }

  /** Starts to listen. Call it before the run starts, so that nothing of the run is missed. */
  public static CompletableFuture<ConsoleServer> open(
      ConsoleSettings settings, ConsoleSubject subject) {
    CompletableFuture<ConsoleServer> opened = new CompletableFuture<>();
    // On a thread of Vert.x, a new one would be warned of and share that thread's context.
    new Thread(() -> open(settings, subject, opened), "tactus-console-start").start();
    return opened;
  }

  private static void open(
      ConsoleSettings settings, ConsoleSubject subject, CompletableFuture<ConsoleServer> opened) {
    Vertx vertx = null;
    try {
      VertxOptions options =
          new VertxOptions()
              .setEventLoopPoolSize(1)
              .setWorkerPoolSize(4)
              .setUseDaemonThread(true)
              .setFileSystemOptions(new FileSystemOptions().setClassPathResolvingEnabled(false));
      vertx = VertxBootstrap.create().options(options).serviceProviders(List.of()).init().vertx();
      ConsoleServer server = new ConsoleServer(settings, subject, vertx);
      server.listen();
      opened.complete(server);
    } catch (IOException | RuntimeException | LinkageError e) {
      Optional.ofNullable(vertx).ifPresent(Vertx::close);
      opened.completeExceptionally(new RunFailure("console", e));
    }
  }

  private void listen() throws IOException {
    HttpServerOptions options = options();
    Endpoint at = new Endpoint(settings.host(), Math.max(1, settings.port()));
    InetSocketAddress local = new InetSocketAddress(at.resolve().getAddress(), settings.port());
    int port;
    try {
      port = bind(options, local);
    } catch (IOException e) {
      if (!settings.takesAnyPort()) {
        throw Sockets.cannotListen("TCP", at, e);
      }
      port = bind(options, new InetSocketAddress(local.getAddress(), 0));
      notices().tell("console: port " + at.port() + " is not free, so it takes " + port);
    }
    links = doorman.links(port);
    site.loop().call(this::furnish);
    notices().tell("console: " + links().owner());
    if (!settings.isLoopback() || !settings.names().isEmpty()) {
      notices().tell("console, for guests: " + links().guest());
    }
  }

  private int bind(HttpServerOptions options, InetSocketAddress local) throws IOException {
    HttpServer server =
        site.loop()
            .await(
                () ->
                    site.loop()
                        .vertx()
                        .createHttpServer(options)
                        .connectionHandler(this::connected)
                        .exceptionHandler(strangersNoise -> {})
                        .requestHandler(router)
                        .listen(SocketAddress.inetSocketAddress(local)));
    return server.actualPort();
  }

  private HttpServerOptions options() throws IOException {
    HttpServerOptions options =
        new HttpServerOptions()
            .setHttp2ClearTextEnabled(false)
            .setHandle100ContinueAutomatically(true)
            .setIdleTimeout(IDLE_SECONDS)
            .setMaxWebSocketFrameSize(Messages.LONGEST)
            .setMaxWebSocketMessageSize(Messages.LONGEST)
            .setPerFrameWebSocketCompressionSupported(false)
            .setPerMessageWebSocketCompressionSupported(false)
            .setWebSocketClosingTimeout(1);
    return Pem.secure(options, settings.certificate(), settings.key());
  }

  private void furnish() {
    Responses.guard(router, doorman, connections::remove);
    router.route().handler(request -> StaticFiles.serve(site, request));
    new Reception(site, this::links);
    Probe probe = new Probe(site.run().surroundings());
    var unused = site.run().ask(probe::attach);
    board.attach(site);
    EventFeed feed = new EventFeed(site, probe);
    new Dashboard(site, probe, feed);
    new Performers(site);
    new LearnRoute(site, feed);
    new PipelineEditor(site);
    new CaseMaker(site);
    ViewFeatures.attach(site, probe);
  }

  /** Connections that have shown no right to be here make way, so that they keep nobody out. */
  private void connected(HttpConnection connection) {
    connections.add(connection);
    connection.closeHandler(closed -> connections.remove(connection));
    if (connections.size() > MOST_CONNECTIONS) {
      HttpConnection oldest = connections.iterator().next();
      connections.remove(oldest);
      var unused = oldest.close();
    }
  }

  private Notices notices() {
    return site.run().surroundings().notices();
  }

  public ConsoleLinks links() {
    return requireNonNull(links);
  }

  /** Shows the owner a warning or news. Any thread may call this. */
  public void tell(String message, boolean warning) {
    board.add(site.discreet(message), warning);
  }

  /** Says goodbye to open pages, and frees the port. Any thread may call this. */
  public CompletableFuture<Boolean> close() {
    CompletableFuture<Boolean> closed = new CompletableFuture<>();
    site.loop()
        .run(
            () -> {
              try {
                site.closers.forEach(Runnable::run);
                site.broadcast(Role.GUEST, new JsonObject().put("type", "ended"));
              } finally {
                site.loop().vertx().close().onComplete(either -> closed.complete(true));
              }
            });
    // Vert.x may have no thread left on which to say that it has closed.
    return closed.completeOnTimeout(false, 2, TimeUnit.SECONDS);
  }
}
