package io.tactus.run.internal;

import io.tactus.event.Command;
import io.tactus.event.Event;
import io.tactus.event.Origin;
import io.tactus.event.internal.Sounding;
import io.tactus.graph.Cue;
import io.tactus.graph.Scene;
import io.tactus.show.internal.CommandWords;
import io.tactus.show.internal.EngineCommands;
import io.tactus.text.internal.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which scene is active and which groups are on, and so which routes take new presses. */
final class SetList {
  private static final Origin SCENES = Origin.of(Graph.RUN);

  private final Fittings fittings;
  private final Ports ports;
  private final Strands strands;
  private final Map<String, Boolean> latched = new HashMap<>();
  private final Map<String, Integer> holds = new HashMap<>();

  /** What the active scene's cues have left sounding, by sink. */
  private final Map<String, Sounding> cued = new LinkedHashMap<>();

  private Map<String, Boolean> declared = Map.of();
  private @Nullable Scene active;

  SetList(Fittings fittings, Ports ports, Strands strands) {
    this.fittings = fittings;
    this.ports = ports;
    this.strands = strands;
  }

  @Nullable String scene() {
    return active == null ? null : active.name();
  }

  /**
   * Takes on the pipeline's scenes and groups. Those that it declares as before stay as they are.
   */
  void follow() {
    Map<String, Boolean> groups = fittings.pipeline.groups();
    groups.forEach(
        (name, on) -> {
          if (!on.equals(declared.get(name))) {
            latched.put(name, on);
          }
        });
    declared.keySet().stream()
        .filter(name -> !groups.containsKey(name))
        .forEach(name -> lamp("group.", name, false));
    declared = groups;
    List<Scene> scenes = fittings.pipeline.scenes();
    Scene same =
        scenes.stream().filter(scene -> scene.name().equals(scene())).findFirst().orElse(null);
    if (same == null) {
      activate(scenes.isEmpty() ? null : scenes.get(0));
    } else {
      active = same;
    }
    apply();
  }

  /**
   * {@code scene NAME}, {@code scene next [wrap]}, {@code scene previous [wrap]}, {@code scene
   * program N}.
   */
  void scene(Command command) {
    List<Scene> scenes = fittings.pipeline.scenes();
    List<String> names = scenes.stream().map(Scene::name).toList();
    String word = command.word(0);
    int place = names.indexOf(word);
    if (word.equals("program") && command.args().size() > 1) {
      place = chosenBy((int) command.number(1), scenes);
    } else if (place < 0 && !scenes.isEmpty() && (word.equals("next") || word.equals("previous"))) {
      place = names.indexOf(scene()) + (word.equals("next") ? 1 : -1);
      place = command.word(1).equals("wrap") ? Math.floorMod(place, scenes.size()) : place;
    } else if (place < 0) {
      throw new IllegalArgumentException(Words.unknown("scene", word, names));
    }
    if (place >= 0 && place < scenes.size() && !scenes.get(place).equals(active)) {
      activate(scenes.get(place));
    }
  }

  private static int chosenBy(int program, List<Scene> scenes) {
    for (int i = 0; i < scenes.size(); i++) {
      if (Objects.equals(scenes.get(i).program(), program)) {
        return i;
      }
    }
    return program >= 0 && program < scenes.size() && scenes.get(program).program() == null
        ? program
        : -1;
  }

  /** {@code group NAME on|off|toggle|hold|release}. While it is held, a group is the other way. */
  void group(Command command) {
    String name = Words.known("group", command.word(0), declared.keySet());
    String action = EngineCommands.groupAction(command);
    switch (action) {
      case "hold" -> holds.merge(name, 1, Integer::sum);
      case "release" ->
          holds.computeIfPresent(name, (unused, count) -> count > 1 ? count - 1 : null);
      case "toggle" -> latched.merge(name, true, Boolean::logicalXor);
      default -> latched.put(name, action.equals("on"));
    }
    apply();
  }

  /** Forgets the keys that hold groups, whose steps have been rebuilt. */
  void letGo() {
    holds.clear();
    cued.clear();
    apply();
  }

  private void apply() {
    declared.keySet().forEach(name -> lamp("group.", name, isOn(name)));
    strands.admit(
        route ->
            (route.scenes().isEmpty() || (active != null && route.scenes().contains(active.name())))
                && route.groups().stream().allMatch(this::isOn)
                && route.unless().stream().noneMatch(this::isOn));
  }

  private boolean isOn(String group) {
    return latched.getOrDefault(group, false) != holds.containsKey(group);
  }

  private void activate(@Nullable Scene next) {
    Scene left = active;
    active = next;
    if (left != null) {
      cued.forEach(
          (sink, sounding) ->
              sounding.releaseAll(fittings.timeline.now(), event -> send(sink, event)));
      left.leave().forEach(this::perform);
      cued.forEach(
          (sink, sounding) ->
              sounding.releaseAll(fittings.timeline.now(), event -> send(sink, event)));
      lamp("scene.", left.name(), false);
    }
    apply();
    if (next != null) {
      lamp("scene.", next.name(), true);
      // By a timer, so that the first scene's messages wait for the run to start.
      fittings.timeline.at(fittings.timeline.now(), false, () -> enter(next));
    }
  }

  private void enter(Scene scene) {
    if (scene.name().equals(scene())) {
      scene.enter().forEach(this::perform);
    }
  }

  private void perform(Cue cue) {
    for (String sink : cue.to()) {
      for (Event message : cue.messages()) {
        Event stamped = message.with(fittings.timeline.now(), SCENES);
        cued.computeIfAbsent(sink, unused -> new Sounding()).update(stamped);
        send(sink, stamped);
      }
    }
    String words = cue.command();
    if (words != null) {
      fittings.show.command(CommandWords.parse(words));
    }
  }

  private void send(String sink, Event event) {
    Outlet outlet = ports.outlets().get(sink);
    if (outlet != null) {
      outlet.accept(event);
    }
  }

  private void lamp(String kind, String name, boolean on) {
    fittings.show.lamps().set(kind + name, on);
  }
}
