package io.tactus.connector.action;

import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.connector.action.internal.FocusWatch;
import io.tactus.connector.action.internal.Regex;
import io.tactus.event.Command;
import io.tactus.event.Event;
import io.tactus.event.Text;
import io.tactus.event.internal.Recent;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.Reference;
import io.tactus.spec.Refers;
import io.tactus.text.internal.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Switches groups or scenes by the window that has the focus. */
@Component(
    name = "window",
    doc =
        "Switches a group or scene by the window that a `focus` source reports. Other events pass.",
    sideEffect = true)
record WindowStep(
    @Option(doc = WindowStep.MATCH) @Nullable Regex match,
    @Option(key = "class", doc = WindowStep.CLASS) @Nullable Regex application,
    @Option(doc = WindowStep.TITLE) @Nullable Regex title,
    @Option(doc = WindowStep.GROUP) @Nullable String group,
    @Option(doc = WindowStep.SCENE) @Nullable String scene,
    @Option(doc = "Several windows, each with the options above. The first that fits counts.")
        List<Fit> windows)
    implements Step, Refers {
  static final String MATCH = "Must be found in the class, the instance or the title.";
  static final String CLASS = "Must be found in the class or the instance.";
  static final String TITLE = "Must be found in the title.";
  static final String GROUP = "The group that is on while it has the focus, and otherwise off.";
  static final String SCENE = "The scene to enter when it gets the focus.";

  /** One kind of window. With no condition, it is any. */
  record Fit(
      @Option(doc = MATCH) @Nullable Regex match,
      @Option(key = "class", doc = CLASS) @Nullable Regex application,
      @Option(doc = TITLE) @Nullable Regex title,
      @Option(doc = GROUP) @Nullable String group,
      @Option(doc = SCENE) @Nullable String scene) {
    Fit {
      group = group == null ? null : Words.composed(group);
      scene = scene == null ? null : Words.composed(scene);
    }

    boolean fits(Focused window) {
      return window.has(match, FocusWatch.PARTS)
          && window.has(application, List.of(FocusWatch.CLASS, FocusWatch.INSTANCE))
          && window.has(title, List.of(FocusWatch.TITLE));
    }
  }

  /**
   * What is known of the focused window. It outlasts a panic and a reload, since the source tells
   * only of changes.
   */
  private static final class Focused {
    final Map<String, String> parts = new HashMap<>();
    final Map<List<Fit>, Integer> chosen = new Recent<>(256);

    boolean has(@Nullable Regex wanted, List<String> where) {
      return wanted == null
          || where.stream()
              .map(parts::get)
              .anyMatch(part -> part != null && wanted.isFoundIn(part));
    }
  }

  WindowStep {
    Cued.checkOneForm(
        "group",
        group != null ? group : scene,
        match != null || application != null || title != null,
        windows);
    windows =
        windows.isEmpty()
            ? List.of(new Fit(match, application, title, group, scene))
            : List.copyOf(windows);
  }

  @Override
  public List<Reference> references() {
    boolean single = group != null || scene != null;
    return windows.stream()
        .flatMap(
            fit ->
                Stream.concat(
                    Stream.ofNullable(fit.group)
                        .map(
                            name ->
                                new Reference(
                                    single ? "group" : "windows", Reference.Kind.GROUP, name)),
                    Stream.ofNullable(fit.scene)
                        .map(
                            name ->
                                new Reference(
                                    single ? "scene" : "windows", Reference.Kind.SCENE, name))))
        .toList();
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    Focused window = context.shared(Focused.class, "window", Focused::new);
    if (!window.parts.isEmpty()) {
      Disposable unused = context.at(context.now(), () -> choose(window, context));
    }
    return events.filter(
        event -> {
          if (!(event instanceof Text text) || !FocusWatch.PARTS.contains(text.name())) {
            return true;
          }
          String shown = text.text();
          window.parts.put(
              text.name(),
              Words.composed(shown.substring(0, Math.min(shown.length(), FocusWatch.LONGEST))));
          choose(window, context);
          return false;
        });
  }

  private void choose(Focused window, Context context) {
    int found =
        IntStream.range(0, windows.size())
            .filter(i -> windows.get(i).fits(window))
            .findFirst()
            .orElse(-1);
    if (Objects.equals(window.chosen.put(windows, found), found)) {
      return;
    }
    String on = found < 0 ? null : windows.get(found).group;
    windows.stream()
        .map(Fit::group)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(
            name -> context.command(Command.of("group", name, name.equals(on) ? "on" : "off")));
    String entered = found < 0 ? null : windows.get(found).scene;
    if (entered != null) {
      context.command(Command.of("scene", entered));
    }
  }
}
