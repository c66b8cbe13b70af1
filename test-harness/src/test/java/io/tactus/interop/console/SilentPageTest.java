package io.tactus.interop.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.pipeline.console.internal.PingTimer;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A phone that leaves the network closes no socket, and its notes must end all the same. */
class SilentPageTest {
  private static final int TEXT = 1;
  private static final int CLOSE = 8;
  private static final int PING = 9;
  private static final int PONG = 10;

  private long period;
  private Runnable pings;

  /** A WebSocket by hand, since every library answers pings by itself. */
  private static final class BarePage implements AutoCloseable {
    private final Socket socket;
    private final DataInputStream in;

    BarePage(ConsoleRun run) throws IOException {
      socket = new Socket(InetAddress.getLoopbackAddress(), run.links().owner().getPort());
      socket.setSoTimeout((int) ConsoleRun.PATIENCE.toMillis());
      in = new DataInputStream(socket.getInputStream());
      socket
          .getOutputStream()
          .write(
              """
              GET /api/socket HTTP/1.1\r
              Host: localhost\r
              Connection: Upgrade\r
              Upgrade: websocket\r
              Sec-WebSocket-Version: 13\r
              Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r
              \r
              """
                  .getBytes(UTF_8));
      StringBuilder head = new StringBuilder();
      while (!head.toString().endsWith("\r\n\r\n")) {
        head.append((char) in.readUnsignedByte());
      }
      assertThat(head).startsWith("HTTP/1.1 101");
    }

    /** Returns once the console has taken the frame, which has a mask of zeros. */
    void send(int kind, String json) throws IOException {
      byte[] text = json.replace('\'', '"').getBytes(UTF_8);
      OutputStream out = socket.getOutputStream();
      out.write(new byte[] {(byte) (0x80 | kind), (byte) (0x80 | text.length), 0, 0, 0, 0});
      out.write(text);
      out.write(new byte[] {(byte) (0x80 | PING), (byte) 0x80, 0, 0, 0, 0});
      skipTo(PONG);
    }

    void skipTo(int wanted) throws IOException {
      for (int kind = 0; kind != wanted; ) {
        kind = in.readUnsignedByte() & 15;
        int length = in.readUnsignedByte();
        in.skipNBytes(length == 126 ? in.readUnsignedShort() : length);
      }
    }

    @Override
    public void close() throws IOException {
      socket.close();
    }
  }

  @Test
  void itsNotesAndButtonsEndAfterTwelveSecondsAndNobodyElses(@TempDir Path folder)
      throws IOException {
    String pipeline =
        """
        {"sources": {"jam": {"type": "console"},
           "pads": {"type": "panel", "controls": [{"kind": "button", "to": {"type": "note", "number": 36}}]}},
         "sinks": {"out": {"type": "stdout"}}, "routes": [{"from": ["jam", "pads"], "to": "out"}]}
        """;
    PingTimer byHand =
        (millis, task) -> {
          period = millis;
          pings = task;
        };
    try (ConsoleRun run =
            new ConsoleRun(
                folder, pipeline, Map.of(), verticle -> verticle.console(0).provide(byHand));
        BarePage silent = new BarePage(run);
        BarePage answering = new BarePage(run);
        BarePage talking = new BarePage(run)) {
      silent.send(
          TEXT, "{'type': 'play', 'source': 'jam', 'event': {'midi': '90 3c 64 b0 40 7f'}}");
      silent.send(TEXT, "{'type': 'move', 'panel': 'pads', 'control': 0, 'value': true}");
      answering.send(TEXT, "{'type': 'play', 'source': 'jam', 'event': {'midi': '91 3e 64'}}");
      talking.send(TEXT, "{'type': 'play', 'source': 'jam', 'event': {'midi': '92 40 64'}}");
      for (long millis = period; millis <= 12_000; millis += period) {
        String mark = "c3 %02x".formatted(millis / period);
        talking.send(TEXT, "{'type': 'play', 'source': 'jam', 'event': {'midi': '" + mark + "'}}");
        run.awaitPrinted(mark);
        assertThat(run.printed()).noneMatch(line -> line.contains("\"midi\": \"8"));
        pings.run();
        answering.skipTo(PING);
        answering.send(PONG, "");
      }
      silent.skipTo(CLOSE);
      run.awaitPrinted("80 3c 40", "b0 40 00");
      run.awaitPrinted("80 24 40");
      assertThat(run.json("GET", "/api/state", "").getJsonArray("players")).containsExactly(2, 3);
      assertThat(run.printed()).noneMatch(line -> line.matches(".*\"(81 3e|82 40).*"));
    }
  }
}
