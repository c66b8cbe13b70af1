package io.tactus.connector.log.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tactus.connector.io.internal.PortChooser;
import io.tactus.event.Axis;
import io.tactus.event.Event;
import io.tactus.event.Origin;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogReaderTest {
  private static final String LOG =
      """
      {"t": 12.5, "port": "Flûte", "midi": "90 3c 64"}
      {"t": 20, "port": "pad", "button": "south", "pressed": true}
      {"t": 21.000001, "port": "pad", "axis": "left-x", "value": -0.5}
      {"t": 30, "port": "net", "osc": "/Fader/1", "args": [0.5, 1.0, 3, "a \\"b\\"", true]}
      {"t": 40, "port": "pad", "state": "disconnected"}
      """;

  private final List<String> warnings = new ArrayList<>();

  private String read(byte[] bytes) throws IOException {
    StringBuilder out = new StringBuilder();
    try (LogReader reader =
        new LogReader(
            new ByteArrayInputStream(bytes), "in.jsonl", PortChooser.AS_WRITTEN, warnings::add)) {
      for (Event event = reader.next(); event != null; event = reader.next()) {
        out.append(LogFormat.line(event.origin().port(), event));
      }
    }
    return out.toString();
  }

  private String read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyEncodingReadsTheSameWithOrWithoutAMark(String charset) throws IOException {
    assertThat(read(LOG.getBytes(charset))).isEqualTo(LOG);
    assertThat(read(("\uFEFF" + LOG).getBytes(charset))).isEqualTo(LOG);
  }

  static Stream<String> untidy() {
    return Stream.of(
        LOG.replace("\n", "\r\n"),
        LOG.replace("\n", "\r"),
        "\n \n// a comment\n" + LOG.replace("\n", "\n\t\n"),
        LOG.strip(),
        LOG.replace("û", "u\u0302"),
        LOG + "\0\0\0\0",
        LOG.replace("}\n", ",} // why\n"),
        LOG.replace("3c", "3C")
            .replace("south", "SOUTH")
            .replace("left-x", "Left-X")
            .replace("disc", "DISC"),
        LOG.replace("12.5", "1.25e1"),
        "{\"tactus\": 1, \"added-later\": [1]}\n" + LOG);
  }

  @ParameterizedTest
  @MethodSource("untidy")
  void anUntidyLogReadsAsACleanOne(String log) throws IOException {
    assertThat(read(log)).isEqualTo(LOG);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aLogCutAtAnyCharacterReadsUpToItsLastWholeLine() throws IOException {
    for (int size = 1; size < LOG.length(); size++) {
      for (String tail : List.of("", "\n")) {
        warnings.clear();
        String whole = LOG.substring(0, LOG.lastIndexOf('\n', size) + 1);
        assertThat(read(LOG.substring(0, size) + tail)).isEqualTo(whole);
        assertThat(warnings)
            .filteredOn(said -> said.contains("cut off"))
            .hasSize(size <= whole.length() ? 0 : 1);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"t": 1, "midi": "90 3c         | ends too soon
          {"t": 1, "mdi": "f8"}           | no key "mdi"; did you mean "midi"?
          {"t": 1, "t": 2, "midi": "f8"}  | "t" is given twice
          {"t": 1, "ump": ""}             | give at least one packet
          {"t": 1, "ump": 284688384}      | give hex words
          {"t": 1, "ump": "40903c00"}     | is not a whole packet
          {"midi": "f8", "channel": 2}    | only a "turn" has a "channel"
          {"t": -1, "midi": "f8"}         | t: -1 will not do
          {"t": 1e999999999, "midi": ""}  | will not do
          {"t": "soon", "midi": "f8"}     | t: "soon" will not do
          {"t": 1}                        | the line has no event
          {"t": null, "midi": "f8"}       | t: null will not do
          {"midi": "9z"}                  | "9z" is not hex
          {"midi": [144, 60]}             | give text in quotes
          {"button": "south"}             | pressed: it is missing
          {"axis": "left-x", "value": 2}  | use -1 to 1
          {"state": "conected"}           | did you mean "connected"?
          {"midi": "f8", "button": "a"}   | are two events
          {"tactus": 2}                   | use a newer Tactus
          [{"midi": "f8"}]                | one JSON object a line
          {"midi": "f8"} {"midi": "f8"}   | one JSON object a line
          {'midi': 'f8'}                  | use straight double quotes
          {"t": NaN, "midi": "f8"}        | write numbers like 0.5
          {"t": -Infinity, "midi": "f8"}  | write numbers like 0.5
          """)
  void aBadLineIsRefusedWithItsNumberAndCure(String line, String message) {
    assertThatThrownBy(() -> read("\n" + line + "\n{\"midi\": \"f8\"}\n"))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith("in.jsonl:2: ")
        .hasMessageContaining(message);
  }

  @Test
  void aLegacyCodePageIsNotGuessed() {
    assertThatThrownBy(() -> read(LOG.getBytes(ISO_8859_1)))
        .hasMessageEndingWith("save the file as UTF-8");
  }

  @Test
  void runningStatusBelongsToAPortAndEndsWhenItIsUnplugged() throws IOException {
    String out =
        read(
            """
            {"port": "a", "midi": "90 3c"}
            {"port": "b", "midi": "b0 07 01"}
            {"port": "a", "midi": "64 3e 64"}
            {"port": "a", "state": "disconnected"}
            {"port": "a", "midi": "40 64"}
            """);
    assertThat(out).containsSubsequence("b0 07 01", "90 3c 64", "90 3e 64").doesNotContain("40 64");
    assertThat(warnings)
        .containsExactly("in.jsonl:5: skipped 2 invalid MIDI bytes, from this line on");
  }

  @Test
  void timeThatGoesBackIsHeldAndReported() throws IOException {
    assertThat(read("{\"t\": 5, \"midi\": \"f8\"}\n{\"t\": 4, \"midi\": \"fa\"}"))
        .endsWith("{\"t\": 5, \"midi\": \"fa\"}\n");
    assertThat(warnings)
        .singleElement()
        .asString()
        .startsWith("in.jsonl:2: t goes back from 5 to 4");
  }

  @Property(seed = "5")
  void timesAndAxisValuesAreExact(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    long time = random.nextLong(1L << (1 + random.nextInt(60)));
    Event event =
        new Axis(
            time,
            Origin.of("p\"ad"),
            "left-x",
            random.nextDouble(-1, 1) / (1L << random.nextInt(40)));
    byte[] line = LogFormat.line("p\"ad", event).getBytes(UTF_8);
    try (LogReader reader =
        new LogReader(new ByteArrayInputStream(line), "", PortChooser.AS_WRITTEN, warnings::add)) {
      assertThat(reader.next()).isEqualTo(event);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"tactus": 1, "started": "2026-01-01T00:00:00Z"}                                          | true
          {"tactus": 1, "set": {"A_NAME_THAT_PUTS_THE_KEY_FAR_INTO_THE_LINE": "1"}, "started": "x"} | true
          {"tactus": 1, "set": {"started": "yes"}}                                                  | false
          {"text": "started", "value": "yes"}                                                       | false
          """)
  void onlyItsHeaderMakesALogACapture(String first, boolean capture) throws IOException {
    byte[] log = ("// A comment.\n" + first + "\n").getBytes(UTF_8);
    try (LogReader reader =
        new LogReader(new ByteArrayInputStream(log), "", PortChooser.AS_WRITTEN, warnings::add)) {
      assertThat(reader.isCapture()).isEqualTo(capture);
      assertThat(reader.header()).isEqualTo(first.contains("tactus") ? first + "\n" : "");
      reader.toList();
    }
    assertThat(warnings).hasSize(capture ? 1 : 0).allMatch(said -> said.contains("has no end"));
  }
}
