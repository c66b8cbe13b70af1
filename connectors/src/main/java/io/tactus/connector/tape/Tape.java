package io.tactus.connector.tape;

import static java.util.Objects.requireNonNullElse;

import io.tactus.component.GeneratedSource;
import io.tactus.component.Host;
import io.tactus.connector.tape.deck.internal.Bay;
import io.tactus.connector.tape.deck.internal.Deck;
import io.tactus.connector.tape.deck.internal.Mount;
import io.tactus.connector.tape.edit.internal.Proofreader;
import io.tactus.connector.tape.edit.internal.Request;
import io.tactus.connector.tape.internal.TapeFile;
import io.tactus.event.EventType;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.spec.Reference;
import io.tactus.spec.Refers;
import io.tactus.text.internal.Words;
import io.tactus.time.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A multi-track recorder. */
@Component(
    name = "tape",
    doc =
        "Plays a tape, records on it what `record` steps give it, and obeys `tape` commands. A"
            + " pipeline that sets no `tempo` follows the tape's tempo map.")
public record Tape(
    @Option(doc = "The `.tape` file. It is made if it is missing.") Path file,
    @Option(doc = "Commands to carry out at the start, such as `\"record off\"` or `\"loop 1 5\"`.")
        List<String> setup,
    @Option(doc = "How far back `keep` can reach.", orElse = "10min") Span memory,
    @Option(doc = "The sink that gets the count-in. Without it: every sink of the tape's routes.")
        @Nullable String click,
    @Option(doc = "Never writes or locks the file, so other runs may use it too.", orElse = "false")
        boolean readOnly)
    implements GeneratedSource, Refers {
  public Tape {
    setup = List.copyOf(setup);
    if (!TapeFile.names(file)) {
      throw new OptionException(
          "file",
          Words.quote(String.valueOf(file.getFileName()))
              + " is not a tape; name a .tape file, which \"tactus convert\" can make from others");
    }
    for (String command : setup) {
      try {
        Proofreader.check(Request.parse(command));
      } catch (IllegalArgumentException e) {
        throw new OptionException("setup", Words.reason(e));
      }
    }
  }

  /** A deck that carries out some commands at the start. */
  public static Tape of(Path file, String... setup) {
    return new Tape(file, List.of(setup), Span.parse("10min"), null, false);
  }

  @Override
  public List<Reference> references() {
    return click == null ? List.of() : List.of(new Reference("click", Reference.Kind.SINK, click));
  }

  @Override
  public boolean brings(EventType type) {
    return type.isMidi();
  }

  @Override
  public Generator load(Host host) throws IOException {
    Mount mount = new Mount(file, readOnly, host);
    Deck.Setup options =
        new Deck.Setup(
            host.name(),
            readOnly,
            memory,
            requireNonNullElse(click, ""),
            host.isLive() ? mount::show : null);
    return new Bay(mount, options, setup.stream().map(Request::parse).toList());
  }
}
