package io.tactus.connector.net.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tactus.component.Host;
import io.tactus.connector.Hosts;
import io.tactus.event.Bytes;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.internal.Sounding;
import io.tactus.midi.Midi;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlayerTest {
  private final Hosts hosts = new Hosts();
  private final Host host = hosts.named("in");
  private final Loop loop = new Loop(host);
  private final List<Event> heard = new CopyOnWriteArrayList<>();

  @AfterEach
  void close() {
    loop.close();
  }

  private Inlet inlet(boolean sysex, int rate, long jitter) {
    return new Inlet(host, loop, new Inlet.Rules(sysex, rate, jitter), heard::add);
  }

  /** Each move is a player's number and then MIDI in hex, a log line, or "leaves". */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 903c64; 1 b0407f; 1 e00000; 2 903e64; 1 leaves | 1 903c64; 1 b0407f; 1 e00000; 2 903e64; 1 803c40; 1 b04000; 1 e00040
          1 903c64; 2 803c00; 1 903c00; 1 leaves           | 1 903c64; 1 903c00
          1 803c00                                         | 1 803c00
          1 903c64; 2 903e64; 2 b07b00; 2 leaves           | 1 903c64; 2 903e64; 2 803e40
          1 913c64; 2 903e64; 2 b07b00; 2 leaves           | 1 913c64; 2 903e64; 2 b07b00
          1 903c64; 2 903e64; 2 {"state": "disconnected"}  | 1 903c64; 2 903e64; 2 803e40
          1 {"osc": "/\\ud800", "args": []}; 1 f8        | 1 f8
          1 {"command": "panic"}; 1 {"end": true}; 1 f8    | 1 f8
          1 {"meta": "51 07 a1 20"}; 1 f07e01f7; 1 f8      | 1 f8
          1 {"midi": "90 3c 64", "track": 2, "port": "x"}  | 1 903c64
          1 {"ump": "30020102 00000000 20903c64"}; 1 leaves | 1 903c64; 1 803c40
          1 {"ump": "50020102 00000000 00000000 00000000"}; 1 f8 | 1 f8
          1 903c; 2 64; 1 643e64                           | 1 903c64; 1 903e64
          """)
  void playersAreKeptApart(String moves, String expected) {
    Inlet inlet = inlet(false, 1000, 0);
    List<Player> players = List.of(inlet.join(1), inlet.join(2));
    List<Messages> readers = List.of(new Messages(), new Messages());
    for (String move : moves.split("; ", -1)) {
      int who = move.charAt(0) - '1';
      String what = move.substring(2);
      if (what.equals("leaves")) {
        players.get(who).leave();
      } else if (what.startsWith("{")) {
        readers.get(who).readText(what, List.of(players.get(who)), host);
      } else {
        readers.get(who).readMidi(Bytes.parse(what).toArray(), List.of(players.get(who)), host);
      }
    }
    assertThat(heard)
        .map(event -> event.origin().track() + " " + Midi.encode(event).toString().replace(" ", ""))
        .containsExactly(expected.split("; ", -1));
  }

  @Test
  void aFloodIsCutButItsReleasesPass() {
    Player player = inlet(false, 1, 0).join(1);
    IntStream.range(0, 128).forEach(key -> player.play(Note.on(1, key, 100)));
    IntStream.range(0, 128).forEach(key -> player.play(Note.off(1, key)));

    assertThat(heard).hasSizeBetween(4, 200);
    assertNothingHangs();
    assertThat(hosts.notices.counts().toString()).contains("sends too many");
  }

  @Test
  void leavingWaitsForTheJitterBuffer() throws IOException {
    loop.call(
        () -> {
          Player player = inlet(true, 1000, 50_000_000).join(1);
          player.play(Note.on(1, 60, 100), 30_000_000);
          player.play(Midi.parse("f0 01 f7"), 0);
          player.leave();
        });
    await().atMost(Duration.ofMinutes(1)).until(() -> heard.size() == 3);
    assertThat(heard)
        .map(event -> Midi.encode(event).toString())
        .containsExactly("90 3c 64", "f0 01 f7", "80 3c 40");
  }

  @Test
  void whateverPlayersSendNothingHangsOnceTheyLeave() {
    List<String> lines =
        List.of(
            "{\"t\": 1.5, \"midi\": \"90 3c 64 3e 64\"}\n{\"midi\": \"80 3c 00\"}",
            "{\"midi\": \"b0 40 7f\"}",
            "{\"button\": \"south\", \"pressed\": true}",
            "{\"osc\": \"/a\", \"args\": [1e9, [{\"int64\": 1e1}], {\"blob\": \"01\"}]}",
            "{\"axis\": \"left-x\", \"value\": -0.5}",
            "{\"turn\": \"jog\", \"by\": 1}");
    Random random = new Random(5);
    Inlet inlet = inlet(true, 1_000_000, 0);
    List<Player> players = List.of(inlet.join(1), inlet.join(2), inlet.join(3));
    Messages reader = new Messages();
    for (int i = 0; i < 10_000; i++) {
      char[] text = lines.get(random.nextInt(lines.size())).toCharArray();
      for (int n = random.nextInt(3); n > 0; n--) {
        text[random.nextInt(text.length)] = "{}[]\",:-0189e\\\n\0".charAt(random.nextInt(16));
      }
      List<Player> one = List.of(players.get(random.nextInt(3)));
      reader.readText(new String(text), one, host);
      if (random.nextInt(50) == 0) {
        one.get(0).leave();
      }
    }
    players.forEach(Player::leave);

    assertThat(heard).hasSizeGreaterThan(2000);
    assertThat(hosts.notices.counts().get("in: " + Messages.MALFORMED)).isGreaterThan(2000);
    assertNothingHangs();
  }

  private void assertNothingHangs() {
    Sounding sounding = new Sounding();
    heard.forEach(sounding::update);
    assertThat(sounding.drain()).isEmpty();
  }
}
