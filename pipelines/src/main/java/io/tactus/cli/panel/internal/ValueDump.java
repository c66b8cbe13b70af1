package io.tactus.cli.panel.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tactus.connector.io.internal.OutputFile;
import io.tactus.connector.panel.internal.Dial;
import io.tactus.connector.panel.internal.LivePanel;
import io.tactus.pattern.Range;
import io.tactus.pipeline.importer.internal.ForeignFile;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A panel's values in a file, as midictl writes them: a controller, its value, and a comment. */
final class ValueDump {
  private final LivePanel panel;

  /** The row of each word that starts a line. */
  private final Map<String, Integer> rows = new LinkedHashMap<>();

  ValueDump(LivePanel panel) {
    this.panel = panel;
    for (int row = 0; row < panel.dials().size(); row++) {
      if (panel.isSetting(row)) {
        String word = word(panel.dials().get(row));
        String unique = word;
        for (int copy = 2; rows.containsKey(unique); copy++) {
          unique = word + "~" + copy;
        }
        rows.put(unique, row);
      }
    }
  }

  private String word(Dial dial) {
    List<Range> channel = dial.to().channel();
    String control =
        ScreenLine.harmless(dial.address()).replaceFirst("^cc ", "").replaceAll("[\\h#]", ":");
    return Words.lower(control)
        + (channel.isEmpty() || channel.get(0).contains(panel.channel())
            ? ""
            : "@" + channel.get(0));
  }

  /** Returns how many values it wrote. A file that is there stays until the new one is whole. */
  int write(Path file) throws IOException {
    double[] values = panel.values();
    StringBuilder text = new StringBuilder();
    rows.forEach(
        (word, row) ->
            text.append(
                word
                    + "\t"
                    + Words.number(values[row])
                    + "\t# "
                    + ScreenLine.harmless(panel.dials().get(row).label())
                    + "\n"));
    try (OutputFile out = OutputFile.replacing(file)) {
      out.append(UTF_8.encode(text.toString()));
    }
    return rows.size();
  }

  /** Sets and sends the values of a file, and returns how many. Each other line gets a note. */
  int load(ForeignFile file) {
    int loaded = 0;
    for (int line = 1; line <= file.lines().size(); line++) {
      String[] words =
          file.lines()
              .get(line - 1)
              .replaceFirst("(?s)#.*", "")
              .replaceAll("\\h", " ")
              .strip()
              .split(" +", 2);
      try {
        if (words.length == 2) {
          int row = rowOf(Words.lower(words[0]));
          panel.set(row, panel.dials().get(row).parseSaved(words[1]));
          loaded++;
        } else if (!words[0].isEmpty()) {
          file.note(line, "it has no value; write it like \"74 100\"");
        }
      } catch (IllegalArgumentException e) {
        file.note(line, Words.reason(e));
      }
    }
    return loaded;
  }

  /** midictl's own dumps name no channel. */
  private int rowOf(String word) {
    String known =
        rows.containsKey(word)
            ? word
            : rows.keySet().stream()
                .filter(key -> key.startsWith(word + "@"))
                .findFirst()
                .orElse(word);
    return requireNonNull(rows.get(Words.known("control", known, rows.keySet())));
  }
}
