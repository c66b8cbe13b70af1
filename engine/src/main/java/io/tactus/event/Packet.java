package io.tactus.event;

import io.tactus.text.internal.Words;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A Universal MIDI Packet that travels whole: one that MIDI 1.0 has no message for, such as a
 * per-note controller, or one that a step has made for a MIDI 2.0 sink.
 *
 * @param words one to four, as many as the message type in the top four bits asks for
 */
public record Packet(long time, Origin origin, List<Integer> words) implements Event {
  private static final int[] SIZES = {1, 1, 1, 2, 2, 4, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4};

  public Packet {
    words = List.copyOf(words);
    if (words.isEmpty() || words.size() != size(words.get(0))) {
      String wanted = words.isEmpty() ? "1 to 4 words" : Words.plural(size(words.get(0)), "word");
      throw new IllegalArgumentException(
          Words.quote(hex(words)) + " is not a whole packet; its message type takes " + wanted);
    }
  }

  public static Packet of(int... words) {
    return new Packet(0, Origin.UNKNOWN, Arrays.stream(words).boxed().toList());
  }

  /** The number of words in the packet that starts with this one. */
  public static int size(int firstWord) {
    return SIZES[firstWord >>> 28];
  }

  /** The top four bits, such as 4 for a MIDI 2.0 channel voice message. */
  public int messageType() {
    return word(0) >>> 28;
  }

  public int word(int index) {
    return words.get(index);
  }

  /** The words as a log has them, such as "40903c00 ffff0000". */
  public String hex() {
    return hex(words);
  }

  private static String hex(List<Integer> words) {
    return words.stream()
        .map(word -> HexFormat.of().toHexDigits((int) word))
        .collect(Collectors.joining(" "));
  }

  /** Only a MIDI 2.0 channel voice message has a channel to change. */
  @Override
  public Packet withChannel(int channel) {
    Bounds.check("channel", channel, 1, 16);
    return messageType() != 4
        ? this
        : new Packet(time, origin, List.of((word(0) & ~0xF_0000) | (channel - 1) << 16, word(1)));
  }

  @Override
  public EventType type() {
    return EventType.PACKET;
  }

  @Override
  public Packet with(long time, Origin origin) {
    return new Packet(time, origin, words);
  }
}
