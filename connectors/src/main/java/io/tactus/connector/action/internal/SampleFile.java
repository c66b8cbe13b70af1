package io.tactus.connector.action.internal;

import io.tactus.connector.io.internal.FileFailure;
import io.tactus.text.internal.Words;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** Reads a sound file into the form that the mixer plays. */
public final class SampleFile {
  static final AudioFormat FORMAT = new AudioFormat(44_100, 16, 2, true, false);

  private static final int MOST_MINUTES = 10;
  private static final int MOST_BYTES = MOST_MINUTES * 60 * 44_100 * 4;

  private static final int LONGEST_HEADER = 16 << 20;

  private SampleFile() {}

  /** The left and right values of each frame, in turn. */
  public static short[] read(Path file) throws IOException {
    try (InputStream bytes = rewindable(FileFailure.read(file));
        AudioInputStream recorded = open(file, bytes);
        AudioInputStream converted = AudioSystem.getAudioInputStream(FORMAT, linear(recorded))) {
      byte[] pcm = converted.readNBytes(MOST_BYTES + FORMAT.getFrameSize());
      if (pcm.length > MOST_BYTES) {
        throw tooLong(file);
      }
      short[] values = new short[pcm.length / 2];
      ByteBuffer.wrap(pcm).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(values);
      return values;
    } catch (UnsupportedAudioFileException | RuntimeException e) {
      throw new IOException(
          file + ": not a sound that can be played; save it as an uncompressed WAV file", e);
    }
  }

  /** The JDK marks only 200 bytes, and then reads past any tags that come before the sound. */
  private static InputStream rewindable(InputStream file) {
    return new BufferedInputStream(file) {
      @Override
      public synchronized void mark(int unused) {
        super.mark(LONGEST_HEADER);
      }
    };
  }

  /**
   * Judges a sample by its header and its size, since converting it may take a great deal of
   * memory.
   */
  private static AudioInputStream open(Path file, InputStream bytes)
      throws IOException, UnsupportedAudioFileException {
    AudioInputStream recorded;
    try {
      recorded = AudioSystem.getAudioInputStream(bytes);
    } catch (IOException headerHasNoEnd) {
      throw new UnsupportedAudioFileException(Words.reason(headerHasNoEnd));
    }
    AudioFormat format = recorded.getFormat();
    if (format.getFrameRate() < 1000
        || format.getFrameRate() > 768_000
        || format.getChannels() > 64) {
      throw new UnsupportedAudioFileException(format.toString());
    }
    long held = Files.size(file) / format.getFrameSize();
    long frames = recorded.getFrameLength() < 0 ? held : Math.min(held, recorded.getFrameLength());
    if (frames > MOST_MINUTES * 60L * Math.round(format.getFrameRate())) {
      throw tooLong(file);
    }
    return recorded;
  }

  private static IOException tooLong(Path file) {
    return new IOException(
        file + ": the sample is too long; use at most " + MOST_MINUTES + " minutes");
  }

  /** The JDK changes the rate only of what is not companded. */
  private static AudioInputStream linear(AudioInputStream recorded) {
    AudioFormat.Encoding encoding = recorded.getFormat().getEncoding();
    return encoding.equals(AudioFormat.Encoding.ULAW) || encoding.equals(AudioFormat.Encoding.ALAW)
        ? AudioSystem.getAudioInputStream(AudioFormat.Encoding.PCM_SIGNED, recorded)
        : recorded;
  }
}
