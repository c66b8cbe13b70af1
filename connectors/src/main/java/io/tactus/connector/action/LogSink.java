package io.tactus.connector.action;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tactus.component.Host;
import io.tactus.component.Step;
import io.tactus.connector.action.internal.Template;
import io.tactus.connector.io.internal.FileFailure;
import io.tactus.connector.stdio.Stdio;
import io.tactus.event.Command;
import io.tactus.event.Event;
import io.tactus.event.NoteNames;
import io.tactus.expr.Scope;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes lines of text. It is {@code log} in a file. */
@Component(
    name = "log",
    doc = "Writes a line of text for each event, to standard output or to the end of a file.")
record LogSink(
    @Option(doc = "The line. Without it: the event in words.") @Nullable Template text,
    @Option(doc = Cued.ON) List<Pattern> on,
    @Option(doc = Cued.WHEN, orElse = "auto") When when,
    @Option(doc = Cued.ACTIONS) List<Entry> actions,
    @Option(doc = "A `.log` or `.txt` file to add to, in place of standard output.")
        @Nullable Path file)
    implements ActionSink {
  private static final Template EVENT = Template.parse("{{event}}", NoteNames.C4);

  /** One kind of line. */
  record Entry(
      @Option(doc = "The line.") Template text,
      @Option(doc = Cued.ON) List<Pattern> on,
      @Option(doc = Cued.WHEN, orElse = "auto") When when)
      implements Deed {
    @Override
    public List<Template> templates() {
      return List.of(text);
    }

    @Override
    public List<Object> spell(Scope scope) {
      return List.of(text.fill(scope, Escapes.LINE));
    }
  }

  LogSink {
    text = text == null && actions.isEmpty() ? EVENT : text;
    Cued.checkOneForm("text", text, !on.isEmpty() || when != When.AUTO, actions);
    actions = text == null ? List.copyOf(actions) : List.of(new Entry(text, on, when));
    // This sink needs no permission, so it must not be able to add lines to a script.
    if (file != null && !Words.lower(file.toString()).matches("(?s).*\\.(log|txt)")) {
      throw new OptionException(
          "file",
          Words.quote(String.valueOf(file.getFileName())) + " is not a log; name it .log or .txt");
    }
  }

  @Override
  public List<Step> steps() {
    return List.of(new Deeds("log", actions));
  }

  @Override
  public Connection open(Host host) throws IOException {
    OutputStream out =
        file == null ? host.service(Stdio.class).map(Stdio::out).orElse(System.out) : append(file);
    return new Connection() {
      @Override
      public void send(Event event) throws IOException {
        if (event instanceof Command command) {
          out.write((command.word(0) + "\n").getBytes(UTF_8));
          out.flush();
        }
      }

      @Override
      public Object destination() {
        return file == null ? LogSink.class : file;
      }

      @Override
      public void close() throws IOException {
        if (file != null) {
          out.close();
        }
      }
    };
  }

  private static OutputStream append(Path file) throws IOException {
    try {
      return Files.newOutputStream(
          file, StandardOpenOption.CREATE, StandardOpenOption.APPEND, LinkOption.NOFOLLOW_LINKS);
    } catch (IOException e) {
      throw FileFailure.of(file, e);
    }
  }
}
