package io.tactus.connector.synth.internal;

import io.tactus.component.Host;
import io.tactus.component.Sink;
import io.tactus.event.Event;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.nio.file.Path;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import org.jspecify.annotations.Nullable;

/** The synthesizer, playing into an audio device. */
public final class Speaker implements Sink.Connection {
  /** Most sound banks load in this time. The run does not wait for those that take longer. */
  private static final long LOADING_MILLIS = 700;

  /** Finds an audio device. */
  @FunctionalInterface
  public interface Device {
    SourceDataLine line() throws LineUnavailableException;
  }

  private final Gervill synthesizer;
  private final SourceDataLine line;
  private volatile boolean closed;

  private Speaker(Gervill synthesizer, SourceDataLine line) {
    this.synthesizer = synthesizer;
    this.line = line;
  }

  public static SourceDataLine defaultLine() throws LineUnavailableException {
    return AudioSystem.getSourceDataLine(Gervill.FORMAT);
  }

  /** With no device, this tells the host and returns a connection that makes no sound. */
  public static Sink.Connection open(
      @Nullable Path soundFont, int bufferMillis, Device device, Host host) throws IOException {
    if (soundFont != null) {
      SoundFonts.check(soundFont);
    }
    SourceDataLine line;
    try {
      line = device.line();
      int frames = (int) (Gervill.FORMAT.getFrameRate() * bufferMillis / 1000);
      line.open(Gervill.FORMAT, frames * Gervill.FORMAT.getFrameSize());
    } catch (LineUnavailableException | IllegalArgumentException | LinkageError none) {
      host.warn(
          "no audio device is free, so this sink stays silent; connect one or close the program"
              + " that holds it, then start again");
      return event -> {};
    }
    Speaker speaker;
    try {
      speaker = new Speaker(new Gervill(), line);
      speaker.synthesizer.playInto(line);
    } catch (IOException e) {
      line.close();
      throw e;
    }
    speaker.load(soundFont, host);
    return speaker;
  }

  /** Until the sounds are there, notes are silent, and programs and controllers are kept. */
  private void load(@Nullable Path soundFont, Host host) {
    Thread loader =
        new Thread(
            () -> {
              try {
                SoundFonts.load(soundFont, synthesizer);
              } catch (IOException | RuntimeException e) {
                if (!closed) {
                  host.warn(Words.reason(e) + "; this sink stays silent");
                }
              } catch (OutOfMemoryError tooLarge) {
                host.warn(
                    "the sound bank does not fit in memory, so this sink stays silent; allow more"
                        + " with TACTUS_JAVA_OPTS=-Xmx1g");
              }
            },
            "tactus-sounds-" + host.name());
    loader.setDaemon(true);
    loader.start();
    try {
      loader.join(LOADING_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void send(Event event) {
    synthesizer.send(event, -1);
  }

  @Override
  public void close() {
    closed = true;
    try (line) {
      synthesizer.close();
    }
  }
}
