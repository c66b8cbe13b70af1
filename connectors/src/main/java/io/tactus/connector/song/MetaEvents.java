package io.tactus.connector.song;

import io.tactus.connector.smf.internal.MetaKinds;
import io.tactus.connector.tape.internal.TimeChanges;
import io.tactus.event.Bytes;
import io.tactus.event.Meta;
import io.tactus.event.Origin;
import io.tactus.text.internal.Words;
import io.tactus.time.Meter;
import java.nio.charset.Charset;
import java.util.List;

/**
 * The meta events of a MIDI file. A {@link Track} puts them at its cursor, and a {@link Song} at
 * its start.
 *
 * @param <T> what each method returns, for the next call
 */
public abstract sealed class MetaEvents<T> permits Song, Track {
  private static final List<Integer> FRAME_RATES = List.of(24, 25, 29, 30);

  MetaEvents() {}

  abstract T add(Meta meta);

  abstract Charset encoding();

  /** Any meta event: its kind, 0 to 127, and its data. */
  public T meta(int kind, Bytes data) {
    return add(new Meta(0, Origin.UNKNOWN, within("meta type", kind, 0, 127), data));
  }

  /** In quarter notes a minute. */
  public T tempo(double bpm) {
    if (!(bpm >= 4 && bpm <= 60e6)) {
      throw new IllegalArgumentException(
          "a tempo of " + Words.number(bpm) + " does not fit a MIDI file; use 4 or more");
    }
    return add(TimeChanges.tempo(bpm));
  }

  /** A time signature, such as 6 and 8. */
  public T meter(int count, int unit) {
    return add(TimeChanges.meter(new Meter(count, unit)));
  }

  /** A key signature, such as "Eb" or "F# minor". */
  public T key(String name) {
    return meta(MetaKinds.KEY, Pitches.key(name));
  }

  public T text(String text) {
    return words(MetaKinds.TEXT, text);
  }

  public T copyright(String text) {
    return words(MetaKinds.COPYRIGHT, text);
  }

  /** The name of a track. That of the first is the song's. */
  public T name(String text) {
    return words(MetaKinds.NAME, text);
  }

  public T instrumentName(String text) {
    return words(MetaKinds.INSTRUMENT_NAME, text);
  }

  public T lyric(String text) {
    return words(MetaKinds.LYRIC, text);
  }

  public T marker(String text) {
    return words(MetaKinds.MARKER, text);
  }

  public T cue(String text) {
    return words(MetaKinds.CUE, text);
  }

  public T programName(String text) {
    return words(MetaKinds.PROGRAM_NAME, text);
  }

  public T deviceName(String text) {
    return words(MetaKinds.DEVICE_NAME, text);
  }

  public T sequenceNumber(int number) {
    within("sequence number", number, 0, 0xFFFF);
    return meta(MetaKinds.SEQUENCE_NUMBER, Bytes.of(number >> 8, number));
  }

  /** The channel, 1 to 16, that the meta and sysex events after this are about. */
  public T channelPrefix(int channel) {
    return meta(MetaKinds.CHANNEL_PREFIX, Bytes.of(within("channel", channel, 1, 16) - 1));
  }

  /** The output, 0 to 127, that a sequencer should use. */
  public T port(int number) {
    return meta(MetaKinds.PORT, Bytes.of(within("port", number, 0, 127)));
  }

  /**
   * The time code at which the track starts.
   *
   * @param rate frames a second: 24, 25, 30, or 29 for drop-frame
   */
  public T smpteOffset(int rate, int hours, int minutes, int seconds, int frames) {
    if (!FRAME_RATES.contains(rate)) {
      throw new IllegalArgumentException(rate + " is not a frame rate; use 24, 25, 29 or 30");
    }
    return meta(
        MetaKinds.SMPTE_OFFSET,
        Bytes.of(
            FRAME_RATES.indexOf(rate) << 5 | within("hour", hours, 0, 23),
            within("minute", minutes, 0, 59),
            within("second", seconds, 0, 59),
            within("frame", frames, 0, rate == 29 ? 29 : rate - 1),
            0));
  }

  public T sequencerSpecific(Bytes data) {
    return meta(MetaKinds.SEQUENCER_SPECIFIC, data);
  }

  private T words(int kind, String text) {
    if (!encoding().newEncoder().canEncode(text)) {
      throw new IllegalArgumentException(
          Words.quote(text) + " cannot be written in " + encoding() + "; choose another encoding");
    }
    return meta(kind, Bytes.of(text.getBytes(encoding())));
  }

  static int within(String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          what + " " + value + " is out of range; use " + least + " to " + most);
    }
    return value;
  }
}
