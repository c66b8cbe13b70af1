package io.tactus.connector.io.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;

/** Opens text as people save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
public final class TextInput {
  /** What stands in for bytes that are not valid in the encoding. */
  public static final char UNDECODABLE = '\uFFFD';

  private TextInput() {}

  /** Waits for no more than the first line, so that it suits a pipe. */
  public static Reader open(InputStream bytes) throws IOException {
    InputStream in = new BufferedInputStream(bytes);
    // Made before the wait, so that the first line of a pipe is not held up by it.
    BufferedReader usual = new BufferedReader(new InputStreamReader(in, UTF_8));
    in.mark(4);
    int first = in.read();
    int second = first < 0 ? -1 : in.read();
    boolean wide = first == 0 || second == 0 || first >= 0xFE;
    boolean pairIsZero = wide && in.read() == 0 && in.read() == 0;
    in.reset();
    // JSON starts with an ASCII character, so its zero bytes give the encoding away too.
    Charset charset = UTF_8;
    if (first == 0 && second == 0) {
      charset = Charset.forName("UTF-32BE");
    } else if (first == 0 || (first == 0xFE && second == 0xFF)) {
      charset = UTF_16BE;
    } else if (second == 0 || (first == 0xFF && second == 0xFE)) {
      charset = pairIsZero ? Charset.forName("UTF-32LE") : UTF_16LE;
    }
    BufferedReader text =
        charset.equals(UTF_8) ? usual : new BufferedReader(new InputStreamReader(in, charset));
    text.mark(1);
    if (text.read() != '\uFEFF') {
      text.reset();
    }
    return text;
  }
}
