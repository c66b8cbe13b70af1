package io.tactus.connector.tape.edit.internal;

import static java.util.Objects.requireNonNullElse;

import io.tactus.connector.smf.internal.TickClock;
import io.tactus.connector.tape.internal.Contents;
import io.tactus.connector.tape.internal.TapeEvent;
import io.tactus.text.internal.Words;
import io.tactus.time.Bars;
import io.tactus.time.Meter;
import io.tactus.time.Span;
import io.tactus.time.TempoMap;
import io.tactus.time.Transport;
import java.util.List;
import java.util.regex.Matcher;

/** Measures a tape: its ticks against the beats, bars and seconds of a transport's song. */
public final class Ruler {
  private static final java.util.regex.Pattern BAR =
      java.util.regex.Pattern.compile("(\\d{1,6})(?::(\\d{1,3})(?::(\\d{1,9}))?)?");
  private static final java.util.regex.Pattern TICKS =
      java.util.regex.Pattern.compile("(\\d{1,12}) *ticks?");
  private static final int MOST_BARS = 999_999;

  private final int division;
  private final TickClock clock;
  private final Transport song;

  public Ruler(Contents tape, Transport song) {
    this(tape.division(), tape.clock(), song);
  }

  private Ruler(int division, TickClock clock, Transport song) {
    this.division = division;
    this.clock = clock;
    this.song = song;
  }

  /** Measures by the tape's own tempos and meters. */
  public static Ruler of(Contents tape) {
    TickClock clock = tape.clock();
    return new Ruler(tape.division(), clock, new Transport(clock.tempoMap(), () -> 0));
  }

  /** The tape's own tempos and meters. */
  public TempoMap tempoMap() {
    return clock.tempoMap();
  }

  /** The song position of a tick, in quarter notes. */
  public double beatAt(long tick) {
    return division < 0x8000 ? (double) tick / division : tempoMap().beatAt(clock.timeAt(tick));
  }

  /** The tick of a song position, with its fraction. */
  public double exactTick(double beat) {
    return division < 0x8000 ? beat * division : (double) clock.tickAt(tempoMap().timeAt(beat));
  }

  public long tickAt(double beat) {
    return Math.round(exactTick(beat));
  }

  public long nanosAt(long tick) {
    return song.songTimeOf(beatAt(tick));
  }

  public long barStart(long tick) {
    return tickAt(song.bars().start(beatAt(tick)));
  }

  public long barEnd(long tick) {
    return Math.max(tick + 1, tickAt(song.bars().end(beatAt(tick))));
  }

  /** The first bar line at or after a tick. */
  public long wholeBars(long tick) {
    return barStart(tick) == tick ? tick : barEnd(tick);
  }

  public Meter meterAt(long tick) {
    return song.bars().meterAt(beatAt(tick));
  }

  /** How many ticks a duration has, by the tempo and meter at a tick. */
  public double ticks(Span span, long at) {
    double beat = beatAt(at);
    double beats =
        span.isMusical()
            ? span.beats(TempoMap.DEFAULT_TEMPO, meterAt(at))
            : song.positionOfSongTime(nanosAt(at) + span.nanos(1, Meter.COMMON)) - beat;
    return exactTick(beat + beats) - (double) at;
  }

  /** Reads a distance such as "1/8", "-2bars", "+20ms" or "3ticks". */
  public long distance(String text, long at) {
    String size = Words.lower(text).replaceFirst("^[-+]", "");
    Matcher count = TICKS.matcher(size);
    long ticks =
        count.matches() ? Long.parseLong(count.group(1)) : Math.round(ticks(Span.parse(size), at));
    return text.strip().startsWith("-") ? -ticks : ticks;
  }

  /** Reads a place: a bar, a time, a marker, or a distance from the head. */
  public long place(String text, long head, Contents tape) {
    String word = Words.lower(text);
    Long marker = tape.markers().get(word);
    long tick =
        switch (word) {
          case "start" -> 0;
          case "end" -> wholeBars(tape.length());
          case "here" -> head;
          case "bar" -> head - barStart(head) < barEnd(head) - head ? barStart(head) : barEnd(head);
          default -> marker != null ? marker : measured(word, head, tape);
        };
    if (tick > TapeEvent.LAST_TICK || beatAt(tick) > 4.0 * MOST_BARS) {
      throw new IllegalArgumentException(
          Words.quote(text) + " is too far; stay within a million bars");
    }
    return Math.max(0, tick);
  }

  /** Refuses text that is no place on any tape. */
  static void checkPlace(String text) {
    String word = Words.lower(text);
    Matcher bar = BAR.matcher(word);
    boolean dependsOnMeter =
        bar.matches()
            && Integer.parseInt(bar.group(1)) > 0
            && Integer.parseInt(requireNonNullElse(bar.group(2), "1")) > 0;
    if (!isName(word) && !dependsOnMeter) {
      of(Contents.BLANK).place(text, 0, Contents.BLANK);
    }
  }

  /** Whether a word may be the name of a marker. */
  public static boolean isName(String word) {
    return word.matches("\\p{L}.{0,63}")
        && !List.of("start", "end", "here", "bar").contains(word)
        && !Request.isSwitch(word);
  }

  private long measured(String word, long head, Contents tape) {
    Matcher bar = BAR.matcher(word);
    if (bar.matches()) {
      int number = Integer.parseInt(bar.group(1));
      int beat = Integer.parseInt(requireNonNullElse(bar.group(2), "1"));
      long start = tickOfBar(Math.max(1, number));
      Meter meter = meterAt(start);
      if (number < 1 || beat < 1 || beat > meter.count()) {
        throw new IllegalArgumentException(
            Words.quote(word)
                + " is no place; count bars from 1, and beats from 1 to "
                + meter.count());
      }
      return tickAt(beatAt(start) + (beat - 1) * 4.0 / meter.unit())
          + Long.parseLong(requireNonNullElse(bar.group(3), "0"));
    } else if (isName(word)) {
      throw new IllegalArgumentException(Words.unknown("marker", word, tape.markers().keySet()));
    }
    try {
      if (word.startsWith("+") || word.startsWith("-")) {
        return head + distance(word, head);
      }
      return TICKS.matcher(word).matches()
          ? distance(word, 0)
          : tickAt(Span.parse(word).position(song));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          Words.quote(word)
              + " is no place; write a bar such as \"5\" or \"5:3\", \"12.5s\", \"+1bar\" or a"
              + " marker",
          e);
    }
  }

  /** Where a bar starts. Bars count from 1. */
  public long tickOfBar(int bar) {
    return tickAt(Span.parse((bar - 1) + "bars").position(song));
  }

  public int barAt(long tick) {
    int low = 1;
    for (int high = MOST_BARS; low < high; ) {
      int middle = (low + high + 1) / 2;
      if (tickOfBar(middle) <= tick) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** A tick as {@link #place} reads it: "5:3", or "5:3:120" between beats. */
  public String spell(long tick) {
    long start = barStart(tick);
    double unit = 4.0 / meterAt(tick).unit();
    int beats = (int) ((beatAt(tick) - beatAt(start) + Bars.SLACK) / unit);
    long rest = tick - tickAt(beatAt(start) + beats * unit);
    return barAt(tick) + ":" + (beats + 1) + (rest > 0 ? ":" + rest : "");
  }
}
