package io.tactus.connector.gamepad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.reactivex.rxjava3.disposables.CompositeDisposable;
import io.tactus.component.ExternalSource;
import io.tactus.component.Sink;
import io.tactus.connector.Hosts;
import io.tactus.event.Axis;
import io.tactus.event.Button;
import io.tactus.event.EventType;
import io.tactus.event.GamepadNames;
import io.tactus.event.Note;
import io.tactus.pattern.Pattern;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.lwjgl.sdl.SDLGamepad;
import org.lwjgl.sdl.SDLJoystick;
import org.lwjgl.sdl.SDL_VirtualJoystickDesc;
import org.lwjgl.system.MemoryStack;

/** Plays SDL's own virtual joysticks into the real poller. */
class GamepadTest {
  private static final String NAME = "Tactus Test Pad";
  private static final int LEFT_X = SDLGamepad.SDL_GAMEPAD_AXIS_LEFTX;

  private final Hosts hosts = new Hosts();
  private final CompositeDisposable open = new CompositeDisposable();
  private final List<Pad> plugged = new ArrayList<>();

  private record Pad(int id, long handle) {
    void button(int button, boolean down) {
      assertThat(SDLJoystick.SDL_SetJoystickVirtualButton(handle, button, down)).isTrue();
    }

    void axis(int axis, int value) {
      assertThat(SDLJoystick.SDL_SetJoystickVirtualAxis(handle, axis, (short) value)).isTrue();
    }
  }

  private Pad plug() {
    return plug(description -> {});
  }

  private Pad plug(Consumer<SDL_VirtualJoystickDesc> changes) {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      SDL_VirtualJoystickDesc description =
          SDL_VirtualJoystickDesc.calloc(stack)
              .version(SDL_VirtualJoystickDesc.SIZEOF)
              .type((short) SDLJoystick.SDL_JOYSTICK_TYPE_GAMEPAD)
              .naxes((short) 6)
              .nbuttons((short) 15)
              .name(stack.UTF8(NAME));
      changes.accept(description);
      int id = SDLJoystick.SDL_AttachVirtualJoystick(description);
      Pad pad = new Pad(id, SDLJoystick.SDL_OpenJoystick(id));
      plugged.add(pad);
      return pad;
    }
  }

  private void unplug(Pad pad) {
    plugged.remove(pad);
    SDLJoystick.SDL_CloseJoystick(pad.handle);
    SDLJoystick.SDL_DetachVirtualJoystick(pad.id);
  }

  private List<String> listen(Gamepad gamepad) {
    return listenTo(gamepad.named(NAME));
  }

  private List<String> listenTo(ExternalSource source) {
    List<String> heard = new CopyOnWriteArrayList<>();
    int before = hosts.warnings.size();
    open.add(hosts.listen(source, heard));
    await().until(() -> hosts.warnings.size() > before);
    assertThat(heard)
        .as("of a pad that is absent at the start")
        .containsExactly("state: disconnected");
    heard.clear();
    return heard;
  }

  private static void awaitLast(List<String> heard, String event) {
    await()
        .pollInterval(Duration.ofMillis(5))
        .untilAsserted(() -> assertThat(heard).isNotEmpty().last().isEqualTo(event));
  }

  @AfterEach
  void close() {
    List.copyOf(plugged).forEach(this::unplug);
    open.dispose();
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().equals("tactus-gamepads"));
  }

  @Test
  void onlyChangesBeyondTheDeadZoneAreSent() {
    List<String> heard = listen(Gamepad.number(1).deadZone(0.2));
    Pad pad = plug();
    awaitLast(heard, "state: connected");
    pad.axis(LEFT_X, 6000);
    pad.button(SDLGamepad.SDL_GAMEPAD_BUTTON_DPAD_UP, true);
    awaitLast(heard, "button: dpad-up, pressed: true");
    pad.axis(LEFT_X, -32768);
    awaitLast(heard, "axis: left-x, value: -1");
    pad.axis(LEFT_X, -16384);
    awaitLast(heard, "axis: left-x, value: -0.375");
    pad.axis(SDLGamepad.SDL_GAMEPAD_AXIS_RIGHT_TRIGGER, 32767);
    awaitLast(heard, "axis: right-trigger, value: 1");
    unplug(pad);
    awaitLast(heard, "state: disconnected");
    assertThat(heard)
        .hasSize(8)
        .endsWith("axis: left-x, value: 0", "axis: right-trigger, value: 0", "state: disconnected");
  }

  @Test
  void aPadKeepsItsPlaceWhenAnotherLeaves() {
    List<String> one = listen(Gamepad.number(1));
    List<String> two = listen(Gamepad.number(2));
    Pad first = plug();
    Pad second = plug();
    awaitLast(two, "state: connected");
    unplug(first);
    awaitLast(one, "state: disconnected");
    second.button(SDLGamepad.SDL_GAMEPAD_BUTTON_SOUTH, true);
    awaitLast(two, "button: south, pressed: true");
    Pad third = plug();
    awaitLast(one, "state: connected");
    third.button(SDLGamepad.SDL_GAMEPAD_BUTTON_NORTH, true);
    awaitLast(one, "button: north, pressed: true");
    assertThat(one).hasSize(4);
    assertThat(two).hasSize(2);
  }

  @Test
  void aJoystickWithNoMappingIsReadByNumberAndIsSilentAtRest() {
    List<String> asGamepad = listen(Gamepad.number(1));
    List<String> heard = listenTo(Joystick.number(1).named(NAME));
    SDLJoystick.SDL_LockJoysticks();
    Pad stick =
        plug(
            description ->
                description
                    .type((short) SDLJoystick.SDL_JOYSTICK_TYPE_FLIGHT_STICK)
                    .nbuttons((short) 40)
                    .nhats((short) 1));
    stick.axis(2, -32768);
    SDLJoystick.SDL_UnlockJoysticks();
    awaitLast(heard, "state: connected");
    stick.axis(0, 900);
    stick.axis(2, -32000);
    stick.button(39, true);
    awaitLast(heard, "button: button-39, pressed: true");
    SDLJoystick.SDL_SetJoystickVirtualHat(stick.handle, 0, (byte) SDLJoystick.SDL_HAT_LEFT);
    awaitLast(heard, "button: hat-0-left, pressed: true");
    stick.axis(2, 32767);
    awaitLast(heard, "axis: axis-2, value: 1");
    unplug(stick);
    awaitLast(heard, "state: disconnected");
    assertThat(heard).hasSize(6).endsWith("axis: axis-2, value: -1", "state: disconnected");
    assertThat(asGamepad).isEmpty();
  }

  @Test
  void aSinkRunsTheMotorsAndTheLightAndStillsThemAtTheEnd() throws IOException {
    List<String> motors = new CopyOnWriteArrayList<>();
    List<String> colours = new CopyOnWriteArrayList<>();
    GamepadFeedback sink = GamepadFeedback.number(1).named(NAME).rumble(Pattern.of(EventType.NOTE));
    // A source keeps SDL running after the sink has gone.
    listen(Gamepad.number(1));
    try (Sink.Connection out = sink.open(hosts.named("out"))) {
      out.send(Button.of("green", true));
      plug(
          description ->
              description.Rumble(
                      (user, low, high) -> motors.add((low & 0xFFFF) + " " + (high & 0xFFFF)))
                  .SetLED(
                      (user, r, g, b) ->
                          colours.add((r & 255) + " " + (g & 255) + " " + (b & 255))));
      awaitLast(colours, "0 255 0");
      out.send(Axis.of("red", 0.2));
      awaitLast(colours, "51 255 0");
      out.send(Axis.of("high", 0.2));
      awaitLast(motors, "0 13107");
      out.send(Note.on(1, 60, 127));
      out.send(Note.on(1, 62, 10));
      out.send(Note.off(1, 62));
      awaitLast(motors, "65535 65535");
      out.send(Note.off(1, 60));
      awaitLast(motors, "0 13107");
    }
    assertThat(motors).last().isEqualTo("0 0");
    assertThat(colours).last().isEqualTo("0 0 0");
  }

  @Test
  void theNamesAreInSdlsOrder() throws ReflectiveOperationException {
    for (String name : GamepadNames.BUTTONS) {
      String constant = "SDL_GAMEPAD_BUTTON_" + name.toUpperCase(Locale.ROOT).replace('-', '_');
      assertThat(SDLGamepad.class.getField(constant).getInt(null))
          .isEqualTo(GamepadNames.BUTTONS.indexOf(name));
    }
    assertThat(GamepadNames.AXES.indexOf("right-y")).isEqualTo(SDLGamepad.SDL_GAMEPAD_AXIS_RIGHTY);
  }
}
