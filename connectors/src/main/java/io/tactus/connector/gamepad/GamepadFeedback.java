package io.tactus.connector.gamepad;

import io.tactus.component.Host;
import io.tactus.component.Sink;
import io.tactus.component.Step;
import io.tactus.connector.gamepad.internal.Drive;
import io.tactus.connector.gamepad.internal.MotorBrake;
import io.tactus.connector.gamepad.internal.PadFeedback;
import io.tactus.connector.gamepad.internal.PadKind;
import io.tactus.connector.gamepad.internal.PadPlace;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The motors and the light of one gamepad. */
@Component(
    name = "gamepad",
    doc =
        "A gamepad's rumble and light. Each motor and colour follows the controls that its option"
            + " names: a note's velocity while it is held, a knob's value, a stick's distance from"
            + " rest. Without that option, it follows a button or axis with the option's name.")
public record GamepadFeedback(
    @Option(doc = "Which pad, as for the source.", orElse = "1", min = 1, max = 16) int pad,
    @Option(doc = "Count only pads whose name contains this.") @Nullable String name,
    @Option(doc = "What drives both motors.") List<Pattern> rumble,
    @Option(doc = "What drives the heavy motor.") List<Pattern> low,
    @Option(doc = "What drives the light motor.") List<Pattern> high,
    @Option(doc = "What drives all three colours.") List<Pattern> light,
    @Option(doc = "What drives the red of the light.") List<Pattern> red,
    @Option(doc = "What drives its green.") List<Pattern> green,
    @Option(doc = "What drives its blue.") List<Pattern> blue)
    implements Sink {

  public GamepadFeedback {
    rumble = List.copyOf(rumble);
    low = List.copyOf(low);
    high = List.copyOf(high);
    light = List.copyOf(light);
    red = List.copyOf(red);
    green = List.copyOf(green);
    blue = List.copyOf(blue);
  }

  /** The first pad, the second, and so on. */
  public static GamepadFeedback number(int pad) {
    List<Pattern> none = List.of();
    return new GamepadFeedback(pad, null, none, none, none, none, none, none, none);
  }

  public GamepadFeedback named(String partOfName) {
    return new GamepadFeedback(pad, partOfName, rumble, low, high, light, red, green, blue);
  }

  public GamepadFeedback rumble(Pattern... controls) {
    return new GamepadFeedback(pad, name, List.of(controls), low, high, light, red, green, blue);
  }

  @Override
  public Connection open(Host host) throws IOException {
    List<Pattern> motors = orNamed(rumble, "rumble");
    List<Pattern> colours = orNamed(light, "light");
    return PadFeedback.open(
        new PadPlace(PadKind.GAMEPAD, pad, name, host::warn),
        List.of(drive(motors, low, "low"), drive(motors, high, "high")),
        List.of(
            drive(colours, red, "red"),
            drive(colours, green, "green"),
            drive(colours, blue, "blue")),
        host);
  }

  @Override
  public List<Step> steps() {
    return List.of(
        new MotorBrake(
            Stream.of(orNamed(rumble, "rumble"), orNamed(low, "low"), orNamed(high, "high"))
                .flatMap(List::stream)
                .toList()));
  }

  @Override
  public boolean hearsRoutesEnd() {
    return true;
  }

  private static Drive drive(List<Pattern> shared, List<Pattern> own, String option) {
    return new Drive(Stream.concat(shared.stream(), orNamed(own, option).stream()).toList());
  }

  private static List<Pattern> orNamed(List<Pattern> controls, String option) {
    return controls.isEmpty() ? List.of(Pattern.ANY.name(option)) : controls;
  }
}
