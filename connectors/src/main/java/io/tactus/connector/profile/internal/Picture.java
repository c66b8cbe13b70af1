package io.tactus.connector.profile.internal;

import io.tactus.event.Event;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that a device should be showing. It outlasts reloads. */
final class Picture {
  static final int UNKNOWN = -1;

  /** The last message for each light, fader, ring and digit. */
  final Map<ControlAddress, Event> messages = new LinkedHashMap<>();

  /** The lights that Tactus blinks itself, and the value of each while it is on. */
  final Map<String, Integer> blinking = new LinkedHashMap<>();

  final Map<String, Wish.Ring> rings = new HashMap<>();

  /** The meters that are held or have clipped. */
  final Map<String, Wish.Signal> meters = new LinkedHashMap<>();

  /** The characters of the LCD, without temporary messages. */
  final int[] lcd = unknown(DeviceControl.LCD_CELLS);

  /** Those of the digits, by channel and controller. */
  final int[] digits = unknown(16 * 128);

  final int[] colours = unknown(DeviceControl.STRIPS);

  /** The {@code start} that each control has had, so that a reload sends only new ones. */
  final Map<String, String> started = new HashMap<>();

  static int[] unknown(int size) {
    int[] cells = new int[size];
    Arrays.fill(cells, UNKNOWN);
    return cells;
  }

  /** Forgets what a profile has no control for. */
  void keepTo(Profile profile) {
    messages.keySet().removeIf(address -> profile.shownBy(address) == null);
    blinking.keySet().removeIf(name -> !isLight(profile.named(name)));
    for (Map<String, ?> byName : List.of(rings, meters, started)) {
      byName.keySet().removeIf(name -> profile.named(name) == null);
    }
    Map.of(ControlKind.LCD, lcd, ControlKind.DIGITS, digits, ControlKind.COLOUR, colours)
        .forEach(
            (kind, cells) -> {
              if (profile.all().noneMatch(control -> control.kind() == kind)) {
                Arrays.fill(cells, UNKNOWN);
              }
            });
  }

  private static boolean isLight(@Nullable DeviceControl control) {
    return control != null && control.shows() && control.kind().takes("blink");
  }
}
