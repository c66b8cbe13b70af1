package io.tactus.connector.net.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tactus.component.Host;
import io.tactus.component.Sink;
import io.tactus.connector.Hosts;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.midi.Midi;
import io.vertx.core.Future;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DialerTest {
  private final Host host = new Hosts().named("out");
  private final List<String> sent = new CopyOnWriteArrayList<>();

  private final class Client extends Dialer<String> {
    Client(Loop loop) {
      super(host, loop, "the server");
    }

    @Override
    protected Future<?> dial() {
      return Future.succeededFuture();
    }

    @Override
    protected Future<?> hangUp() {
      return Future.succeededFuture();
    }

    @Override
    protected void transmit(End<String> sink, List<Event> batch) {
      batch.forEach(event -> sent.add(Midi.encode(event).toString()));
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 80 3e 40", "true, 80 3c 40;80 3e 40"})
  void aServerThatReturnsGetsTheReleasesThatItMayHaveMissed(boolean stalled, String owed)
      throws IOException {
    Lease<Client> lease = Lease.take(host, Client.class, "", Client::new);
    try (Sink.Connection sink = Bridge.sink(host, "", () -> lease)) {
      for (Event note : List.of(Note.on(1, 60, 100), Note.on(1, 62, 100), Note.off(1, 60))) {
        sink.send(note);
      }
      await().atMost(Duration.ofMinutes(1)).until(() -> sent.size() == 3);
      sent.clear();
      lease
          .loop()
          .call(
              () -> {
                if (stalled) {
                  lease.get().stalled();
                }
                lease.get().lost("it went");
              });

      await().atMost(Duration.ofMinutes(1)).until(() -> sent.contains("80 3e 40"));
      assertThat(sent).containsExactly(owed.split(";", -1));
    }
  }
}
