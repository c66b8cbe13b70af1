package io.tactus.connector.song;

import io.tactus.connector.file.internal.FileFormat;
import io.tactus.connector.io.internal.EventStream;
import io.tactus.connector.io.internal.PortChooser;
import io.tactus.connector.smf.internal.Chase;
import io.tactus.event.Bytes;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.ProgramChange;
import io.tactus.event.Sysex;
import io.tactus.midi.internal.Selection;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Changes to make to a song. A setting that is asked for takes the place of all the song's own, and
 * holds from the first note on, through any reset. Channels are 1 to 16.
 */
public final class Edits {
  private static final int DRUMS = 10;

  private final List<ChannelEdits> channels = Stream.generate(ChannelEdits::new).limit(16).toList();

  /** By address, which puts each effect's macro or type before its other parameters. */
  final SortedMap<Integer, Bytes> gs = new TreeMap<>();

  boolean clearsDrums;
  int bankShift;

  private Edits() {}

  public static Edits create() {
    return new Edits();
  }

  /** Gives a channel a General MIDI instrument, such as "Church Organ". */
  public Edits program(int channel, String instrument) {
    return program(channel, Instruments.program(instrument));
  }

  /** Gives a channel a program, 0 to 127, of the default bank. */
  public Edits program(int channel, int program) {
    of(channel).patch = List.of(ProgramChange.of(channel, program));
    return this;
  }

  /** Gives a channel a program of a bank, as controllers 0 and 32 choose it. */
  public Edits program(int channel, int program, int bank, int bankFine) {
    of(channel).patch =
        List.of(
            ControlChange.of(channel, 0, bank),
            ControlChange.of(channel, 32, bankFine),
            ProgramChange.of(channel, program));
    return this;
  }

  /** Gives any channel a GS drum kit, by its program. */
  public Edits drumKit(int channel, int program) {
    program(channel, program);
    if (channel != DRUMS) {
      gs.put(Gs.ofPart(0x10, channel, 0x15), Bytes.of(2));
    }
    return this;
  }

  /** Holds a controller at a value. */
  public Edits controller(int channel, int number, int value) {
    if (number >= 120 || Selection.selects(number) || Selection.entersData(number)) {
      throw new IllegalArgumentException(
          "controller " + number + " holds no value of its own; use another, below 120");
    }
    of(channel).controllers.put(number, ControlChange.of(channel, number, value).value());
    return this;
  }

  /** Removes every message of a channel. */
  public Edits clear(int channel) {
    of(channel).cleared = true;
    return this;
  }

  /** Moves a channel's notes by whole semitones, and tunes it by the fraction through RPN 1. */
  public Edits transpose(int channel, double semitones) {
    if (!(Math.abs(semitones) <= 127)) {
      throw new IllegalArgumentException(
          Words.number(semitones) + " semitones is out of range; use -127 to 127");
    }
    of(channel).semitones = semitones;
    return this;
  }

  /** Transposes every channel but the drums on 10. */
  public Edits transpose(double semitones) {
    IntStream.rangeClosed(1, 16).filter(n -> n != DRUMS).forEach(n -> transpose(n, semitones));
    return this;
  }

  /** Removes the GS and XG messages that edit single drums: their pitch, pan, level and so on. */
  public Edits clearDrumParameters() {
    clearsDrums = true;
    return this;
  }

  /**
   * Sets a GS effect parameter, such as "reverb-level", to 0 to 127. "insertion-type" takes both
   * bytes of a type, such as 0x0110.
   */
  public Edits effect(String parameter, int value) {
    int address = Gs.effect(parameter);
    if (address != Gs.INSERTION_TYPE) {
      gs.put(address, Bytes.of(MetaEvents.within(parameter, value, 0, 127)));
    } else if ((value & ~0x7F7F) == 0) {
      gs.put(address, Bytes.of(value >> 8, value));
    } else {
      throw new IllegalArgumentException(
          value + " is not an insertion type; give two bytes below 80 in hex, such as 0x0110");
    }
    return this;
  }

  /** Sends a channel through the GS insertion effect. */
  public Edits insertion(int channel) {
    gs.put(Gs.ofPart(0x40, MetaEvents.within("channel", channel, 1, 16), 0x22), Bytes.of(1));
    return this;
  }

  /** Moves the melodic channels by some banks, to meet a sound bank that is loaded at an offset. */
  public Edits shiftBanks(int banks) {
    bankShift = MetaEvents.within("bank shift", banks, -127, 127);
    return this;
  }

  /**
   * Asks for the state that some events leave: each program, controller, RPN, NRPN and GS effect
   * parameter that they set. Pedals and bend belong to the playing, and are left out.
   */
  public Edits snapshot(Iterable<? extends Event> events) {
    Chase state = new Chase();
    events.forEach(state::see);
    return snapshot(state);
  }

  /** Asks for the state that a file of any format leaves, such as a capture of a mixer's knobs. */
  public Edits snapshot(Path file) throws IOException {
    Chase state = new Chase();
    try (EventStream events = FileFormat.read(file, PortChooser.AS_WRITTEN, Song::log)) {
      for (Event event = events.next(); event != null; event = events.next()) {
        state.see(event);
      }
    }
    return snapshot(state);
  }

  private Edits snapshot(Chase state) {
    ChosenParameter chosen = new ChosenParameter();
    List<Event> bank = new ArrayList<>();
    Consumer<Event> ask =
        event -> {
          if (event instanceof Sysex sysex && Gs.isEffect(Gs.address(sysex))) {
            gs.put(Gs.address(sysex), Gs.data(sysex));
          } else if (event instanceof ProgramChange) {
            bank.removeIf(half -> half.channel() != event.channel());
            bank.add(event);
            of(event.channel()).patch = List.copyOf(bank);
            bank.clear();
          } else if (event instanceof ControlChange change
              && change.number() % 32 == 0
              && change.number() < 64) {
            bank.add(change);
          } else if (event instanceof ControlChange change && !change.isPedal()) {
            hold(change, chosen);
          }
        };
    new Chase().moveTo(state, 0, ask);
    return this;
  }

  private void hold(ControlChange change, ChosenParameter chosen) {
    if (Selection.selects(change.number())) {
      chosen.see(change);
    } else if (!Selection.entersData(change.number())) {
      controller(change.channel(), change.number(), change.value());
    } else if (chosen.key() != Selection.NULL) {
      Map<Integer, Integer> values = of(change.channel()).parameters;
      values.put(
          chosen.key(), ChosenParameter.entered(values.getOrDefault(chosen.key(), 0), change));
    }
  }

  /** The edited events of a song, which are in order of time. */
  public List<Event> apply(List<Event> events) {
    return Editor.apply(this, events);
  }

  ChannelEdits of(int channel) {
    return channels.get(MetaEvents.within("channel", channel, 1, 16) - 1);
  }

  boolean needsGs() {
    return !gs.isEmpty()
        || bankShift > 0
        || channels.stream()
            .flatMap(channel -> channel.patch.stream())
            .anyMatch(event -> event instanceof ControlChange bank && bank.value() > 0);
  }
}
