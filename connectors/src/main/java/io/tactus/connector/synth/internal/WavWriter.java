package io.tactus.connector.synth.internal;

import io.tactus.component.Sink;
import io.tactus.connector.io.internal.OutputFile;
import io.tactus.connector.io.internal.Riff;
import io.tactus.connector.io.internal.Sleeve;
import io.tactus.event.Event;
import io.tactus.event.internal.Sounding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Renders events to a WAV file, as fast as the synthesizer can. */
public final class WavWriter implements Sink.Connection {
  private static final int RATE = (int) Gervill.FORMAT.getFrameRate();
  private static final int FRAME = Gervill.FORMAT.getFrameSize();
  private static final int BLOCK = RATE / 10;
  private static final long LONGEST_NANOS = TimeUnit.HOURS.toNanos(6);
  private static final long LONGEST_TAIL = 3L * RATE;
  private static final int QUIET = 4;

  private final OutputFile file;
  private final Gervill synthesizer = new Gervill();
  private final InputStream sound = synthesizer.render();
  private final Sounding sounding = new Sounding();
  private final long form;
  private final long data;
  private long frames;
  private long endTime;

  /** A SoundFont that is given is used alone. An embedded bank lies over the default sounds. */
  public WavWriter(OutputFile file, @Nullable Path soundFont, Sleeve sleeve) throws IOException {
    this.file = file;
    try {
      SoundFonts.load(soundFont, synthesizer);
      ByteBuffer embedded = sleeve.soundBank();
      if (embedded != null && soundFont == null) {
        SoundFonts.loadEmbedded(embedded, sleeve.bankOffset(), synthesizer);
      }
    } catch (IOException e) {
      synthesizer.close();
      throw e;
    }
    form = Riff.begin(file, "RIFFWAVE");
    ByteBuffer pcm = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
    pcm.putShort((short) 1).putShort((short) Gervill.FORMAT.getChannels());
    pcm.putInt(RATE).putInt(RATE * FRAME).putShort((short) FRAME);
    Riff.chunk(file, "fmt ", pcm.putShort((short) Gervill.FORMAT.getSampleSizeInBits()).flip());
    data = Riff.begin(file, "data");
  }

  @Override
  public void send(Event event) throws IOException {
    if (event.time() > LONGEST_NANOS) {
      throw new IOException("the sound would last over six hours, the most for a .wav; split it");
    }
    endTime = Math.max(endTime, event.time());
    // The synthesizer works a little ahead of what is read, so it must have each event early.
    while (frames + 2L * BLOCK <= frameAt(endTime)) {
      render();
    }
    sounding.update(event);
    synthesizer.send(event, endTime / 1000);
  }

  private static long frameAt(long nanos) {
    return nanos * RATE / 1_000_000_000;
  }

  /** Returns whether the block is silent. */
  private boolean render() throws IOException {
    ByteBuffer block =
        ByteBuffer.wrap(sound.readNBytes(BLOCK * FRAME)).order(ByteOrder.LITTLE_ENDIAN);
    file.append(block);
    frames += BLOCK;
    return IntStream.range(0, block.limit() / 2)
        .allMatch(i -> Math.abs(block.getShort(2 * i)) <= QUIET);
  }

  @Override
  public void close() throws IOException {
    try (file;
        synthesizer) {
      sounding.releaseAll(endTime, release -> synthesizer.send(release, endTime / 1000));
      boolean silent = false;
      for (long last = frameAt(endTime);
          frames < last || (!silent && frames < last + LONGEST_TAIL); ) {
        silent = render();
      }
      Riff.end(file, data);
      Riff.end(file, form);
    }
  }

  @Override
  public void abandon() throws IOException {
    synthesizer.close();
    file.discard();
  }
}
