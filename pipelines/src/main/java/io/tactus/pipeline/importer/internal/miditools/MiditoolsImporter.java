package io.tactus.pipeline.importer.internal.miditools;

import io.tactus.connector.io.internal.FileFailure;
import io.tactus.pipeline.importer.internal.ForeignFile;
import io.tactus.pipeline.importer.internal.ForeignJson;
import io.tactus.pipeline.importer.internal.ForeignValue;
import io.tactus.pipeline.importer.internal.ImportDraft;
import io.tactus.pipeline.importer.internal.Importer;
import io.tactus.pipeline.importer.internal.Members;
import io.tactus.text.internal.Words;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Turns a MIDI Tools project, as a {@code .mtz} or its {@code project.json}, into routes. */
public final class MiditoolsImporter implements Importer {
  private static final int LONGEST = 2 << 20;

  @Override
  public String tool() {
    return "miditools";
  }

  @Override
  public ForeignFile open(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return ForeignFile.read(file);
    }
    try (InputStream in = FileFailure.read(file)) {
      if (in.read() != 'P' || in.read() != 'K') {
        return ForeignFile.read(file);
      }
    }
    // Latin-1 takes any name that is not marked as UTF-8.
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      ZipEntry project =
          zip.stream()
              .filter(entry -> entry.getName().matches("(?is)(.*[/\\\\])?project\\.json"))
              .min(Comparator.comparingInt(entry -> entry.getName().length()))
              .orElseThrow(() -> new ZipException("it has no project.json"));
      byte[] bytes = zip.getInputStream(project).readNBytes(LONGEST + 1);
      if (bytes.length > LONGEST) {
        throw new IOException(file + ": its project.json is over 2 MB; split the project");
      }
      return ForeignFile.of(file, bytes);
    } catch (ZipException | EOFException e) {
      throw new IOException(
          file
              + ": it is not a whole MIDI Tools project ("
              + Words.reason(e)
              + "); save it again, or check the path",
          e);
    }
  }

  @Override
  public Members read(ForeignFile file) throws IOException {
    ForeignValue top =
        ForeignJson.read(file, "MIDI Tools", "rules", "controls", "mappings", "randomizerRules");
    ImportDraft draft = new ImportDraft();
    Patchbay patchbay = new Patchbay(top, draft);
    Switchings switchings = new Switchings(top, draft);
    RuleActions actions = new RuleActions(top, draft, patchbay, switchings);
    Set<Map<String, Object>> ruled = new HashSet<>();
    int count = 0;
    for (ForeignValue rule : top.get("rules").rules()) {
      rule.carry(
          "rule " + ++count,
          () -> {
            Members on = RuleCondition.pattern(rule.get("control"));
            ruled.add(on.values());
            add(rule, on, draft, patchbay, switchings, actions);
          });
    }
    for (ForeignValue mapping : top.get("mappings").rules()) {
      mapping.carry("the mapping", () -> patchbay.map(mapping, switchings.gateOfMapping(mapping)));
    }
    for (ForeignValue control : top.get("controls").items()) {
      control.carry(
          "the control",
          () -> {
            if (!ruled.contains(RuleCondition.pattern(control).values())) {
              throw control.unfit(
                  "no rule uses " + Words.quote(control.get("nickname").text("it")));
            }
          });
    }
    for (ForeignValue plugin : top.get("plugins").members()) {
      plugin.leaveOut("Tactus cannot load the plugins of MIDI Tools");
    }
    ForeignValue player = top.get("player");
    player.ignore("repeat");
    if (!player.get("loadedFile").text("").isBlank()) {
      player.leaveOut("to play its file, add a \"midi-file\" source");
    }
    patchbay.reportUnused();
    top.reportUnknownKeys();
    return draft.finish(file);
  }

  private static void add(
      ForeignValue rule,
      Members on,
      ImportDraft draft,
      Patchbay patchbay,
      Switchings switchings,
      RuleActions actions) {
    rule.ignore("ruleId", "lastTriggered", "lastFailed");
    Members watch = RuleCondition.watch(rule, on);
    watch.put("while", switchings.gateOfRule(rule));
    String sink = actions.add(rule, watch);
    String comment = rule.get("nickname").text("");
    draft.route(comment, patchbay.inputs(), sink, List.of(watch));
  }
}
