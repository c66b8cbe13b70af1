package io.tactus.connector.gamepad;

import io.tactus.connector.evdev.Evdev;
import io.tactus.connector.evdev.EvdevLeds;
import io.tactus.spec.Components;
import io.tactus.spec.Internal;
import java.util.List;

/** Registers gamepads and other controllers. */
@Internal
public final class ControllerComponents implements Components {
  @Override
  public List<Class<? extends Record>> list() {
    return List.of(
        Gamepad.class, Joystick.class, GamepadFeedback.class, Evdev.class, EvdevLeds.class);
  }
}
