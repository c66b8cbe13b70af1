package io.tactus.connector.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.connector.log.internal.LogFormat;
import io.tactus.connector.log.internal.LogParser;
import io.tactus.event.Bytes;
import io.tactus.event.ControlChange;
import io.tactus.event.Origin;
import io.tactus.event.Osc;
import io.tactus.event.internal.Sounding;
import io.tactus.midi.Midi;
import io.tactus.midi.MidiDecoder;
import java.io.IOException;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PayloadsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          7                    | [7]
          ' -0.5 '             | [-0.5]
          1e3                  | [1000.0]
          99999999999999999999 | [1.0E20]
          OFF                  | [false]
          nan                  | [{"float": "NaN"}]
          1,5                  | ["1,5"]
          ''                   | []
          """)
  void aValueIsAMessageAtItsTopic(String payload, String args) {
    assertThat(LogFormat.content(Payloads.read("a/b", payload)))
        .isEqualTo("\"osc\": \"/a/b\", \"args\": " + args);
  }

  @Test
  void theWillOfMidiLeavesNoPedalOrBend() {
    Sounding sounding = new Sounding();
    IntStream.range(0, 128).forEach(number -> sounding.update(ControlChange.of(16, number, 127)));
    sounding.update(Midi.decode(Bytes.of(0xEF, 0, 0)));
    new MidiDecoder(Origin.UNKNOWN).decode(0, Payloads.will(Payload.MIDI), sounding::update);

    assertThat(sounding.drain()).isEmpty();
  }

  @Test
  void anyValueSurvivesACapture() throws IOException {
    Random random = new Random(7);
    for (int i = 0; i < 5000; i++) {
      StringBuilder payload = new StringBuilder();
      random.ints(random.nextInt(6), 0, 12).forEach(c -> payload.append("0019.-+e \"on".charAt(c)));
      Osc message = Payloads.read("a", payload.toString());

      assertThat(LogParser.parse(LogFormat.line("", message)).event()).isEqualTo(message);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a/+, a/b, true",
    "a/+, a/b/c, false",
    "a/+, a, false",
    "a/#, a, true",
    "'#', a/b, true",
    "a, a/, false"
  })
  void filtersMatchTopics(String filter, String topic, boolean expected) {
    assertThat(Topics.matches(filter, topic)).isEqualTo(expected);
  }
}
