package io.tactus.connector.synth.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** Checks the lengths in a sound bank. The JDK believes them, and asks for as much memory. */
final class BankChunks {
  private static final int DEEPEST = 16;

  private final String name;
  private final InputStream in;
  private long at;
  private int version;

  private BankChunks(String name, InputStream in) {
    this.name = name;
    this.in = new BufferedInputStream(in);
  }

  /** Returns the major version of a SoundFont, or 0 if the bank names none. */
  static int check(String name, InputStream in, long size) throws IOException {
    BankChunks bank = new BankChunks(name, in);
    if (size < 12 || !bank.id().equals("RIFF")) {
      throw bank.notABank();
    }
    long length = bank.number();
    if (!List.of("sfbk", "DLS ").contains(bank.id())) {
      throw bank.notABank();
    } else if (length > size) {
      throw new IOException(name + ": the sound bank is cut short; copy it again");
    }
    // Some writers count the first eight bytes too.
    bank.list(Math.min(size, length + 8), 0);
    return bank.version;
  }

  private void list(long end, int depth) throws IOException {
    while (hasChunkBefore(end)) {
      long start = at;
      String id = id();
      long length = number();
      boolean nests = id.equals("LIST") || id.equals("RIFF");
      if (length > end - at || (nests && (length < 4 || depth == DEEPEST))) {
        throw new IOException(
            name
                + ": the sound bank is damaged, with a wrong length at byte "
                + start
                + "; copy it again");
      }
      long next = at + length;
      if (nests) {
        skipTo(at + 4);
        list(next, depth + 1);
      } else if (id.equals("ifil") && length == 4) {
        version = (int) (number() & 0xFFFF);
      }
      skipTo(next);
    }
  }

  /** Passes over padding as the JDK does: any zeros. */
  private boolean hasChunkBefore(long end) throws IOException {
    for (; end - at >= 8; at++) {
      in.mark(1);
      if (in.read() != 0) {
        in.reset();
        return true;
      }
    }
    return false;
  }

  private String id() throws IOException {
    return ISO_8859_1.decode(word()).toString();
  }

  private long number() throws IOException {
    return Integer.toUnsignedLong(word().order(ByteOrder.LITTLE_ENDIAN).getInt());
  }

  private ByteBuffer word() throws IOException {
    at += 4;
    return ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(4), 4));
  }

  private void skipTo(long position) throws IOException {
    in.skipNBytes(position - at);
    at = position;
  }

  private IOException notABank() {
    return new IOException(name + ": not a sound bank; give an .sf2 or .dls file");
  }
}
