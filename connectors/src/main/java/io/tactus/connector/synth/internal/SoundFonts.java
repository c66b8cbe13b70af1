package io.tactus.connector.synth.internal;

import io.tactus.connector.io.internal.BufferStream;
import io.tactus.connector.io.internal.FileFailure;
import io.tactus.connector.io.internal.WholeFile;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Soundbank;
import org.jspecify.annotations.Nullable;

/** Finds, checks and loads sound banks: SoundFont 2 and DLS. */
public final class SoundFonts {

  private static final List<String> USUAL_PLACES =
      List.of(
          "/usr/share/sounds/sf2/default-GM.sf2",
          "/usr/share/soundfonts/default.sf2",
          "/usr/share/sounds/sf2/FluidR3_GM.sf2",
          "/usr/share/soundfonts/FluidR3_GM.sf2",
          "/System/Library/Components/CoreAudio.component/Contents/Resources/gs_instruments.dls",
          System.getenv().getOrDefault("SystemRoot", "C:/Windows") + "/System32/drivers/gm.dls");

  private SoundFonts() {}

  /** The bytes of a sound bank, to put into another file. */
  public static ByteBuffer read(Path file) throws IOException {
    ByteBuffer bytes = WholeFile.read(file);
    BankChunks.check(file.toString(), BufferStream.of(bytes), bytes.limit());
    return bytes;
  }

  /** Refuses a file that cannot be played, without loading it. */
  static void check(Path file) throws IOException {
    try (InputStream in = FileFailure.read(file)) {
      if (!Files.isRegularFile(file)) {
        throw new IOException(
            file + ": sounds cannot be played from a pipe; save them as a file first");
      }
      checkPlayable(file.toString(), in, Files.size(file));
    }
  }

  /** Loads a file; or with none, the system's sounds; or failing that, the JDK's own. */
  static void load(@Nullable Path file, Gervill into) throws IOException {
    if (file != null) {
      loadFile(file, into);
      return;
    }
    for (String place : USUAL_PLACES) {
      try {
        loadFile(Path.of(place), into);
        return;
      } catch (IOException notOnThisSystem) {
        // The next place may have one.
      }
    }
    into.load(Gervill.ownSounds());
  }

  /** Loads the sound bank of an RMID file. */
  static void loadEmbedded(ByteBuffer bank, int offset, Gervill into) throws IOException {
    String name = "the embedded sound bank";
    checkPlayable(name, BufferStream.of(bank), bank.limit());
    try {
      Soundbank sounds = MidiSystem.getSoundbank(BufferStream.of(bank));
      if (offset != 0) {
        Gervill.shiftBanks(sounds, offset);
      }
      into.load(sounds);
    } catch (InvalidMidiDataException | IOException | RuntimeException e) {
      throw damaged(name, e);
    }
  }

  private static void loadFile(Path file, Gervill into) throws IOException {
    check(file);
    try {
      into.load(MidiSystem.getSoundbank(file.toFile()));
    } catch (InvalidMidiDataException | IOException | RuntimeException e) {
      throw damaged(file.toString(), e);
    }
  }

  private static IOException damaged(String name, Exception cause) {
    return new IOException(
        name + ": the sound bank is damaged (" + Words.reason(cause) + "); copy it again", cause);
  }

  private static void checkPlayable(String name, InputStream bytes, long size) throws IOException {
    // The JDK would play the compressed samples of version 3 as noise.
    if (BankChunks.check(name, bytes, size) == 3) {
      throw new IOException(
          name + ": its samples are compressed (.sf3); save it as .sf2, as Polyphone can");
    }
  }
}
