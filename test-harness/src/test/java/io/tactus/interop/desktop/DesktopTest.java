package io.tactus.interop.desktop;

import static io.tactus.interop.desktop.VirtualScreen.SOON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLibrary;
import io.tactus.connector.action.Allowance;
import io.tactus.connector.action.internal.Desktop;
import io.tactus.connector.action.internal.Keysym;
import io.tactus.connector.action.internal.RobotDesktop;
import io.tactus.event.Button;
import io.tactus.event.Command;
import io.tactus.event.Text;
import io.tactus.event.Turn;
import io.tactus.harness.LiveSession;
import io.tactus.harness.Stage;
import io.tactus.harness.VirtualKeyboard;
import io.tactus.pipeline.json.PipelineFile;
import io.tactus.promises.TactusProcess;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("interop")
class DesktopTest {
  @TempDir Path folder;

  private final Stage stage = new Stage();
  private VirtualScreen screen;

  @BeforeEach
  void start() throws Exception {
    screen = new VirtualScreen("");
  }

  @AfterEach
  void stop() {
    try {
      stage.close();
    } finally {
      screen.close();
    }
  }

  private Path file(String source, String sink, String routes) throws IOException {
    String definition =
        """
        {'groups': {'here': false}, 'sources': {'in': {'type': %s}, 'window': {'type': 'focus', 'display': '%s'}},
         'sinks': {'desktop': {'type': 'keys', 'display': '%2$s'%s}, 'seen': {'type': 'log', 'file': 'seen.log', 'text': '{{name}}={{text}}'}},
         'routes': [{'from': 'window', 'steps': [{'op': 'window', 'match': '^Tournée', 'group': 'here'}]}, {'from': 'window', 'to': 'seen'}, %s]}\
        """;
    return Files.writeString(
        folder.resolve("desk.json"),
        definition.formatted(source, screen.display, sink, routes).replace('\'', '"'));
  }

  private LiveSession live(String sink, String route) throws IOException {
    Path file =
        file("'midi-in', 'port': 'x'", sink, "{'from': 'in', 'to': 'desktop'" + route + "}");
    return stage.live(
        PipelineFile.read(file).pipeline(), verticle -> verticle.provide(Allowance.ALL));
  }

  private static void awaitSeen(LiveSession session, String line) {
    SOON.until(session.received("seen", Command.of("log", line)));
  }

  @Test
  void chordsHeldKeysButtonsAndScrolling() throws IOException {
    LiveSession session =
        live(
            "",
            ", 'steps': [{'op': 'keys', 'on': {'number': 60}, 'press': 'ctrl+s ? mouse-right',"
                + " 'hold': 'alt'}]");
    VirtualKeyboard in = session.keyboard("in").press("C4");
    String pressed =
        "+Alt_L +Control_L/8 +s/c -s -Control_L +Shift_L/8 +question/9 -Shift_L -slash +3/8 -3";
    screen.awaitStrokes(pressed);
    in.release("C4")
        .send(Turn.of("jog", -2))
        .send(Turn.of("scroll-x", 1))
        .send(Turn.of("mouse-x", 7))
        .send(Turn.of("mouse-y", -5));
    screen.awaitStrokes(pressed + " -Alt_L +5 -5 +5 -5 +7 -7");
    screen.xev.awaitLine("root:(167,115)");
  }

  @ParameterizedTest
  @CsvSource({"setxkbmap us, a", "setxkbmap de, a", "setxkbmap ru, ф", "xdotool key Caps_Lock, A"})
  void anyTextIsTypedAndTheKeyboardLeftAsItWas(String setUp, String usual) throws Exception {
    screen.run((Object[]) setUp.split(" ", -1));
    String text = "Zy @\"É é ß € ж 音 🎹";
    String typed = setUp.endsWith("ru") ? "Zy ж" : text;
    LiveSession session = live("", "");
    session.keyboard("in").send(Text.of("words", typed));
    SOON.untilAsserted(() -> assertThat(screen.typed()).isEqualTo(typed));
    session.finish();
    screen.run("xdotool", "key", "38");
    SOON.untilAsserted(() -> assertThat(screen.typed()).isEqualTo(typed + usual));
  }

  @ParameterizedTest
  @ValueSource(strings = {"unplug", "panic", "end"})
  void heldKeysAreReleased(String how) throws IOException {
    LiveSession session = live(", 'actions': {'hold': 'shift+mouse-left'}", "");
    session.keyboard("in").control(20, 127);
    screen.awaitStrokes("+Shift_L +1/1");
    switch (how) {
      case "unplug" -> session.keyboard("in").unplug();
      case "panic" -> session.command("panic");
      default -> session.finish();
    }
    screen.awaitStrokes("+Shift_L +1/1 -1 -Shift_L");
  }

  @Test
  void soAreTheyByAReloadAndByCtrlC() throws Exception {
    Path file =
        file("'stdin'", ", 'actions': {'hold': 'shift'}", "{'from': 'in', 'to': 'desktop'}");
    try (TactusProcess tactus = new TactusProcess(folder, "run", "--allow", file)) {
      tactus.type("{\"midi\": \"90 3c 64\"}");
      screen.awaitStrokes("+Shift_L");
      Files.writeString(file, Files.readString(file).replace("shift", "ctrl"));
      SOON.until(() -> Files.readString(tactus.err).contains("reloaded"));
      tactus.type("{\"midi\": \"90 3e 64\"}");
      screen.awaitStrokes("+Shift_L -Shift_L +Control_L");
      tactus.process.toHandle().destroy();
      assertThat(tactus.result()).isEmpty();
      screen.awaitStrokes("+Shift_L -Shift_L +Control_L -Control_L");
    }
  }

  @Test
  void aRouteAppliesToOneApplication() throws Exception {
    LiveSession session = live("", ", 'groups': 'here'");
    awaitSeen(session, "title=Event Tester");
    session.keyboard("in").send(Text.of("words", "no"));
    screen.run(
        "xdotool", "set_window", "--classname", "tester", "--class", "Tester", screen.window);
    awaitSeen(session, "class=Tester");
    awaitSeen(session, "instance=tester");
    screen.run(
        "sh",
        "-c",
        "LC_ALL=C.UTF-8 xprop -id $0 -f _NET_WM_NAME 8u -set _NET_WM_NAME \"$(printf"
            + " 'Tourn\\303\\251e \\351\\237\\263')\"",
        screen.window);
    awaitSeen(session, "title=Tournée 音");
    session.keyboard("in").send(Text.of("words", "yes"));
    SOON.untilAsserted(() -> assertThat(screen.typed()).isEqualTo("yes"));
    screen.xev.close();
    awaitSeen(session, "title=");
  }

  @Test
  void theFocusMayBeOnAPartOfAWindow() throws Exception {
    screen.run(
        "xdotool",
        "windowfocus",
        "--sync",
        screen.xev.awaitLine("inner window is").replaceAll(".* ", ""));
    awaitSeen(live("", ""), "title=Event Tester");
  }

  @Test
  void aLostServerIsOutlivedAndFoundAgain() throws Exception {
    LiveSession session = live("", "");
    session.keyboard("in").send(Button.of("shift", true));
    screen.awaitStrokes("+Shift_L");
    screen.close();
    session.keyboard("in").send(Text.of("words", "lost"));
    SOON.untilAsserted(
        () ->
            assertThat(String.join("\n", session.warnings()))
                .contains("window: the X display", "desktop: keystrokes not sent"));
    assertThat(session.failures()).hasSize(1);
    screen = new VirtualScreen(screen.display);
    screen.run("xdotool", "set_window", "--name", "back", screen.window);
    awaitSeen(session, "title=back");
    session.keyboard("in").send(Button.of("shift", false)).send(Text.of("words", "found"));
    SOON.untilAsserted(() -> assertThat(screen.typed()).isEqualTo("found"));
  }

  @Test
  void everyNameOfAKeyMeansWhatItDoesToXlib() throws IOException {
    com.sun.jna.Function lookUp =
        NativeLibrary.getInstance("libX11.so.6").getFunction("XStringToKeysym");
    try (InputStream table =
        Objects.requireNonNull(Keysym.class.getResourceAsStream("keysyms.txt"))) {
      List<String> names =
          new String(table.readAllBytes(), UTF_8)
              .lines()
              .filter(line -> !line.startsWith("#"))
              .flatMap(line -> Stream.of(line.split("[ /]", -1)).skip(1))
              .toList();
      assertThat(names)
          .hasSizeGreaterThan(400)
          .allSatisfy(
              name ->
                  assertThat(Keysym.parse(name).code())
                      .as(name)
                      .isEqualTo(lookUp.invokeInt(new Object[] {name})));
    }
  }

  @Test
  void theRobotOfOtherSystemsWorksToo() throws Exception {
    // AWT ends its JVM when the server goes, so it gets one of its own.
    screen.run(
        Path.of(System.getProperty("java.home"), "bin", "java"),
        "-cp",
        System.getProperty("java.class.path"),
        RobotPlayer.class.getName());
    screen.awaitStrokes(
        "+Shift_L +H/1 -H -Shift_L +i -i +4 -4 +3 -3 +Control_L +F5/4 -F5 -Control_L");
  }

  static final class RobotPlayer {
    private RobotPlayer() {}

    public static void main(String[] args) throws IOException {
      try (Desktop desktop = new RobotDesktop()) {
        desktop.type("Hi");
        desktop.scroll(0, 1);
        for (String stroke : List.of("+mouse-right", "-mouse-right", "+ctrl", "+f5", "-f5")) {
          desktop.set(Keysym.parse(stroke.substring(1)).code(), stroke.startsWith("+"));
        }
      }
    }
  }
}
