package io.tactus.interop.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tactus.component.Sink;
import io.tactus.connector.port.IfAbsent;
import io.tactus.connector.port.Pace;
import io.tactus.connector.port.SerialIn;
import io.tactus.connector.port.SerialOut;
import io.tactus.event.Bytes;
import io.tactus.midi.MidiDecoder;
import io.tactus.promises.TactusProcess;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The contract on a pseudo-terminal, whose other end socat holds. */
@Tag("interop")
class SerialTest {
  @TempDir static Path folder;

  @TestFactory
  Stream<DynamicTest> contract() {
    return Checks.here(Ports.class);
  }

  static final class Ports extends PortContract {
    private static Path path(String name) {
      return folder.resolve(name.toUpperCase(Locale.ROOT));
    }

    @Override
    SerialIn input(String name) {
      return SerialIn.port(path(name));
    }

    @Override
    Sink output(String name, Pace pace) {
      return new SerialOut(path(name), 31250, IfAbsent.WAIT, pace, true);
    }

    /** The link keeps its name, and leads to another terminal. */
    @Override
    String renamed(String name) {
      return name;
    }

    @Override
    Instrument plugIn(String name) throws IOException {
      Process socat = new ProcessBuilder("socat", "pty,rawer,link=" + path(name), "stdio").start();
      Instrument instrument =
          new Instrument() {
            @Override
            synchronized void transmit(Bytes message) throws IOException {
              socat.getOutputStream().write(message.toArray());
              socat.getOutputStream().flush();
            }

            @Override
            public void close() {
              echoes = false;
              socat.toHandle().destroy();
              socat.onExit().join();
            }
          };
      Thread reader = new Thread(() -> read(socat.getInputStream(), instrument));
      reader.setDaemon(true);
      reader.start();
      eventually(() -> assertThat(path(name)).exists());
      return instrument;
    }

    private static void read(InputStream in, Instrument to) {
      byte[] buffer = new byte[4096];
      try {
        for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
          to.receive(Bytes.of(Arrays.copyOf(buffer, count)));
        }
      } catch (IOException unplugged) {
        // What was received up to here is what the check looks at.
      }
    }

    public void runningStatusNoiseAndClockInsideAMessageAreUnderstood() throws Exception {
      Instrument device = plug("UNO");
      listen(input("UNO"));
      device.play("12 34 90 3c", "f8 64 3c", "00");
      expect(heard, "f8", "90 3c 64", "90 3c 00");
      assertThat(host.counts).containsOnly(Map.entry(MidiDecoder.SKIPPED, 2L));
    }

    public void aPlainFileAndASecondSpeedAreRefused() throws Exception {
      Path file = Files.writeString(path("file"), "kept");
      assertThatThrownBy(() -> connect(SerialOut.port(file)))
          .hasMessageContaining("not a serial port");
      assertThat(file).hasContent("kept");
      plug("UNO");
      listen(input("UNO"));
      assertThatThrownBy(
              () -> connect(new SerialOut(path("UNO"), 38400, IfAbsent.WAIT, null, true)))
          .hasMessageContaining("the same \"baud\"");
    }

    public void aControllerThatIsGivenTwiceIsSentTwice() throws Exception {
      Instrument device = plug("UNO");
      try (TactusProcess tactus =
          new TactusProcess(
              folder, "send", "--serial", path("UNO"), "--cc=80=127", "--cc=7=9", "--cc=80=0")) {
        tactus.result();
      }
      expect(device.received, "b0 50 7f", "b0 07 09", "b0 50 00");
    }

    public void aRunThatIsTerminatedReleasesItsNotes() throws Exception {
      Instrument device = plug("UNO");
      try (TactusProcess tactus =
          new TactusProcess(
              folder, "send", "--serial", path("UNO"), "--note", "C4", "--hold", "1h")) {
        expect(device.received, "90 3c 64");
        tactus.process.destroy();
        tactus.result();
      }
      expect(device.received, "90 3c 64", "80 3c 40");
    }
  }
}
