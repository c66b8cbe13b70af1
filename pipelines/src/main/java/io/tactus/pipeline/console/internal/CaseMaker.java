package io.tactus.pipeline.console.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.connector.io.internal.FileFailure;
import io.tactus.connector.log.internal.LogFormat;
import io.tactus.connector.log.internal.LogLine;
import io.tactus.connector.log.internal.LogParser;
import io.tactus.event.Command;
import io.tactus.pipeline.replay.CaseFolder;
import io.tactus.run.internal.Edition;
import io.tactus.run.internal.Ending;
import io.tactus.run.internal.Graph;
import io.tactus.run.internal.RunLines;
import io.tactus.text.internal.Words;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Turns the run so far into a case folder for {@code tactus test}. */
final class CaseMaker {
  private static final long WRITE_MILLIS = 100;

  private final ConsoleSite site;
  private final InputSpool spool = new InputSpool(InputSpool.LONGEST);

  CaseMaker(ConsoleSite site) {
    this.site = site;
    site.reply(
        HttpMethod.POST,
        "/api/tests",
        Role.OWNER,
        4096,
        (request, body) ->
            save(
                RequestBody.text(body).isBlank()
                    ? ""
                    : RequestBody.json(body).getString("name", "")));
    if (!site.subject().first().definition().isEmpty()) {
      site.run().showInputsTo(spool);
      Vertx vertx = site.loop().vertx();
      long writes = vertx.setPeriodic(WRITE_MILLIS, timer -> write());
      site.onClose(() -> vertx.cancelTimer(writes));
      site.onClose(this::close);
    }
  }

  private void write() {
    if (spool.hasWaiting()) {
      site.loop()
          .blocking(
              () -> {
                spool.write();
                return true;
              })
          .onFailure(
              failure -> site.host().failed("inputs from now on are not kept for tests", failure));
    }
  }

  private void close() {
    try {
      spool.close();
    } catch (IOException e) {
      site.host().failed("the inputs kept for tests were not removed", e);
    }
  }

  private synchronized JsonObject save(String asked) throws IOException {
    if (site.subject().first().definition().isEmpty()) {
      throw new RequestRefused(
          409, "this pipeline was built in Java, and a case needs a file; run one");
    }
    Path folder = claim(asked.strip());
    try {
      long now = site.run().ask(graph -> graph.now() + 1).join();
      long until = Math.max(now, site.run().surroundings().elapsed());
      long end = fill(folder, until);
      return new JsonObject()
          .put("folder", "tests/" + folder.getFileName())
          .put("seconds", end / 1e9)
          .put("whole", end == until);
    } catch (IOException | RuntimeException e) {
      try (Stream<Path> made = Files.walk(folder)) {
        for (Path path : made.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
      throw new RequestRefused(500, site.discreet("the test was not saved: " + Words.reason(e)));
    }
  }

  private Path claim(String asked) throws IOException {
    Path tests = site.folder().resolve("tests");
    String name = asked;
    for (int n = 1;
        asked.isEmpty() && (n == 1 || Files.exists(tests.resolve(name), LinkOption.NOFOLLOW_LINKS));
        n++) {
      name = "take-" + n;
    }
    if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} ._-]{0,63}")) {
      throw new IllegalArgumentException(
          Words.quote(name)
              + " will not do as a name; use up to 64 letters, digits, spaces and . _ -");
    }
    if (!Confinement.holds(site.folder(), tests)) {
      throw new RequestRefused(
          409, "\"tests\" leads out of the pipeline's folder; make it a plain folder");
    }
    try {
      return Files.createDirectory(Files.createDirectories(tests).resolve(name));
    } catch (FileAlreadyExistsException e) {
      throw new RequestRefused(409, "tests/" + name + " exists already; choose another name");
    } catch (IOException e) {
      throw FileFailure.of(tests, e);
    }
  }

  /** Returns when the case ends. */
  private long fill(Path folder, long until) throws IOException {
    CaseFiles files = new CaseFiles(folder);
    Edition first = site.subject().first();
    Files.writeString(
        folder.resolve("pipeline.json"),
        files.adopt(first.definition(), Path.of(first.folder()), true) + "\n");
    Path raw = folder.resolve("inputs.tmp");
    spool.copyTo(raw);
    long end = Math.min(until, spool.keptUntil());
    try (BufferedReader in = Files.newBufferedReader(raw);
        Writer out = Files.newBufferedWriter(folder.resolve("input.jsonl"))) {
      out.write(LogFormat.header(Instant.now(), Map.of()));
      for (String text = in.readLine(); text != null; text = in.readLine()) {
        LogLine line = requireNonNull(LogParser.parse(text));
        if (line.time() < end) {
          out.write(adopted(line, text, files));
        }
      }
      out.write(LogFormat.ending(new Ending(end, true)));
    }
    Files.delete(raw);
    CaseFolder.under(folder).get(0).update(toldInTheRun -> {});
    return end;
  }

  private static String adopted(LogLine line, String text, CaseFiles files) throws IOException {
    if (!(Graph.RUN.equals(line.port())
        && line.event() instanceof Command command
        && Set.of(RunLines.RELOAD, RunLines.BEGAN_WITH).contains(command.name()))) {
      return text + "\n";
    }
    List<Object> args = new ArrayList<>(command.args());
    args.set(0, files.adopt(command.word(0), Path.of(command.word(1)), false));
    args.set(1, ".");
    return LogFormat.line(Graph.RUN, RunLines.of(command.name(), args.toArray()).at(line.time()));
  }
}
