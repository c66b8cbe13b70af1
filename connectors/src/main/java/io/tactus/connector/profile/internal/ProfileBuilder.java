package io.tactus.connector.profile.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tactus.event.EventType;
import io.tactus.event.Text;
import io.tactus.pattern.Pattern;
import io.tactus.spec.OptionException;
import io.tactus.text.internal.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a profile together, an entry at a time. */
public final class ProfileBuilder {
  private static final int MACKIE_CONTROL = 0x14;
  private static final int MOST_CHANGES = 32;
  private static final int MOST_ENTRIES = 2 * Profile.MOST_CONTROLS;

  private final Map<String, DeviceControl> controls = new LinkedHashMap<>();
  private final Map<ControlAddress, String> senders = new HashMap<>();
  private final Set<String> own = new HashSet<>();
  private final int mackieId;
  private int entries;

  /** Starts with the controls of {@code base}, if there is one. */
  public ProfileBuilder(@Nullable Profile base, @Nullable Integer mackieId) {
    this.mackieId = requireNonNullElse(mackieId, base == null ? MACKIE_CONTROL : base.mackieId());
    if (base != null) {
      base.all().forEach(this::put);
    }
  }

  /**
   * Adds controls, or changes earlier ones.
   *
   * @throws OptionException with the key that is at fault
   */
  public void add(ControlEntry entry) {
    if (++entries > MOST_ENTRIES) {
      throw new OptionException(
          "name", "a profile may have " + MOST_ENTRIES + " entries; join some into rows");
    }
    ControlKind kind = entry.kind();
    List<String> names =
        kind != null
            ? entry.names()
            : entry.names().stream().flatMap(name -> matching(name, entry)).toList();
    if (!entry.from().isEmpty() && entry.from().size() != names.size()) {
      throw new OptionException("from", "give one for each of the " + names.size() + " controls");
    }
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      DeviceControl.Layer layer = new DeviceControl.Layer(entry, i);
      DeviceControl before = controls.get(name);
      if (kind != null && !own.add(name)) {
        throw new OptionException(
            "name",
            Words.quote(name)
                + " is given twice; rename one, or remove \"kind\" to change the first");
      } else if (kind != null) {
        add(new DeviceControl(name, kind, List.of(layer)));
      } else if (before != null && before.layers().size() > MOST_CHANGES) {
        throw new OptionException(
            "name",
            Words.quote(name)
                + " has been changed "
                + MOST_CHANGES
                + " times; join some of those entries");
      } else if (before != null) {
        add(before.changedBy(layer));
      }
    }
  }

  private void add(DeviceControl control) {
    control.check();
    String touch = Words.lower(control.text(ControlEntry::touch));
    DeviceControl button = controls.get(touch);
    if (!touch.isEmpty() && (button == null || button.kind() != ControlKind.BUTTON)) {
      List<String> buttons =
          controls.values().stream()
              .filter(other -> other.kind() == ControlKind.BUTTON)
              .map(DeviceControl::name)
              .toList();
      throw new OptionException("touch", Words.unknown("earlier button", touch, buttons));
    }
    if (control.has(ControlEntry::start)) {
      try {
        Wish.of(control, Text.of(control.name(), control.text(ControlEntry::start)));
      } catch (IllegalArgumentException e) {
        throw new OptionException("start", Words.reason(e));
      }
    }
    DeviceControl before = controls.get(control.name());
    if (before != null) {
      senders.remove(before.address(), before.name());
    }
    String rival = control.sends() ? senders.get(control.address()) : null;
    if (rival != null && own.contains(rival)) {
      throw new OptionException(
          control.address().name().isEmpty() ? "number" : "from",
          Words.quote(rival)
              + " is "
              + control.address()
              + " too; give each control a message of its own");
    }
    // A new name for an inherited control's message takes its place.
    controls.remove(rival);
    if (controls.size() >= Profile.MOST_CONTROLS && before == null) {
      throw new OptionException(
          "name", "a profile may have " + Profile.MOST_CONTROLS + " controls; remove some");
    }
    put(control);
  }

  private void put(DeviceControl control) {
    controls.put(control.name(), control);
    if (control.sends()) {
      senders.put(control.address(), control.name());
    }
  }

  /** Of the controls that a name picks, those that can take the change; all, if none can. */
  private Stream<String> matching(String wanted, ControlEntry change) {
    Pattern starred = Pattern.of(EventType.TEXT).text(wanted);
    List<String> found =
        controls.keySet().stream().filter(name -> starred.matches(Text.of("", name))).toList();
    if (found.isEmpty()) {
      String nearest = Words.nearest(wanted, controls.keySet());
      throw new OptionException(
          "name",
          "no earlier control is "
              + Words.quote(wanted)
              + "; "
              + (nearest == null ? "" : "did you mean " + Words.quote(nearest) + "? Or ")
              + "give \"kind\" to add one");
    }
    List<String> keys = change.given();
    List<String> fit =
        found.stream()
            .filter(
                name -> keys.stream().allMatch(requireNonNull(controls.get(name)).kind()::takes))
            .toList();
    return (fit.isEmpty() ? found : fit).stream();
  }

  public Profile build() {
    return new Profile(new LinkedHashMap<>(controls), mackieId);
  }
}
