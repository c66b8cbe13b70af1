package io.tactus.connector.tape.deck.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.component.Host;
import io.tactus.connector.io.internal.EventStream;
import io.tactus.connector.tape.edit.internal.Parcel;
import io.tactus.connector.tape.edit.internal.Request;
import io.tactus.connector.tape.internal.TapeFile;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The decks of a run, as {@link Host#shared} keeps them. Any thread may call it. */
public final class Decks {
  private final Map<String, Mount> mounts = new LinkedHashMap<>();

  public static Decks of(Host host) {
    return host.shared(Decks.class, Decks::new);
  }

  /** The latest view of each deck by the name of its source, at most 50 ms old. */
  public synchronized Map<String, DeckView> views() {
    Map<String, DeckView> views = new LinkedHashMap<>();
    mounts.forEach(
        (name, mount) -> {
          DeckView view = mount.view();
          if (view != null) {
            views.put(name, view);
          }
        });
    return views;
  }

  /** Why a deck's tape cannot be written at present, as on a full disk; else null. */
  public synchronized @Nullable String trouble(String deck) {
    Mount mount = mounts.get(deck);
    return mount == null ? null : mount.trouble();
  }

  /**
   * A deck's tape as a file, with its markers, its history and what has yet to be written. It takes
   * time.
   */
  public ByteBuffer copyOf(String deck) {
    return TapeFile.copyOf(mount(deck).reel()).view();
  }

  private synchronized Mount mount(String deck) {
    return requireNonNull(mounts.get(Words.known("tape", deck, mounts.keySet())));
  }

  /** The command that adds a file's tracks to a deck. Give it to the run like any other. */
  public static io.tactus.event.Command importing(String deck, EventStream file)
      throws IOException {
    List<String> words = new ArrayList<>(Parcel.pack(file));
    words.add(Request.DECK + "=" + deck);
    return io.tactus.event.Command.of(Request.COMMAND, words.toArray());
  }

  synchronized void add(String source, Mount mount) {
    mounts.put(source, mount);
  }

  synchronized void remove(String source, Mount mount) {
    mounts.remove(source, mount);
  }
}
