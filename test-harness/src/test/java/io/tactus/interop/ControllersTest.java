package io.tactus.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Controllers against the Linux kernel's own input layer. */
@Tag("interop")
class ControllersTest {
  private static String printed = "";

  @BeforeAll
  static void runGuest(@TempDir Path folder) throws IOException, InterruptedException {
    Path uinput = Path.of("src/test/guest/uinput.py").toAbsolutePath();
    printed =
        Guest.run(
            folder,
            "SDL_JOYSTICK_DISABLE_UDEV=1 %s '%s'\n"
                .formatted(Guest.java(ControllersInGuest.class), uinput));
  }

  private static List<String> lines(String start) {
    return printed
        .lines()
        .filter(line -> line.startsWith(start + " "))
        .map(line -> line.substring(start.length() + 1))
        .toList();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          plugging | disconnected; connected; key-a true; rel-dial -3; abs-x -1; key-a false; abs-x 0; disconnected; connected; btn-0 true; btn-0 false
          grab | key-s true; key-s false
          overrun | key-a true; key-a false
          leds | [1]; [0]; [0]
          shuttle | jog 2; shuttle 1; shuttle 0

          """)
  void aSceneIsHeardExactly(String scene, String events) {
    assertThat(String.join("; ", lines(scene + " heard"))).as(printed).isEqualTo(events);
  }

  /** The kernel lifts the buttons of a device that goes, and a poll may or may not see that. */
  @Test
  void padsAreHeardUntilTheyAreUnplugged() {
    assertThat(lines("joystick heard"))
        .filteredOn(line -> !line.equals("button-1 false"))
        .containsExactly(
            "disconnected", "connected", "button-1 true", "axis-1 1", "axis-1 0", "disconnected");
    assertThat(lines("gamepad heard"))
        .filteredOn(line -> !line.equals("south false"))
        .containsExactly(
            "disconnected", "connected", "south true", "(65535, 65535)", "disconnected");
  }

  @Test
  void goingAndComingAndOverrunsAreTold() {
    assertThat(lines("plugging told"))
        .satisfiesExactly(
            absent -> assertThat(absent).contains("no input device \"test deck\"; plug it in"),
            came -> assertThat(came).endsWith("\"Test Deck\" is connected"),
            went -> assertThat(went).endsWith("was unplugged (waiting for it)"),
            back -> assertThat(back).endsWith("is connected"));
    assertThat(lines("overrun told")).singleElement().asString().contains("overruns");
  }

  @Test
  void aRefusalNamesItsCure() {
    assertThat(lines("refusals told"))
        .satisfiesExactly(
            wrong -> assertThat(wrong).startsWith("/dev/null is not an event device"),
            denied -> assertThat(denied).contains("Permission denied", "usermod -aG input"));
  }
}
