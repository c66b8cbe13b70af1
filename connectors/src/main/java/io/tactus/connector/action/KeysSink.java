package io.tactus.connector.action;

import io.tactus.component.Host;
import io.tactus.component.Step;
import io.tactus.connector.action.internal.Desktop;
import io.tactus.connector.action.internal.Desktops;
import io.tactus.connector.action.internal.Keysym;
import io.tactus.connector.action.internal.XConnection;
import io.tactus.event.Command;
import io.tactus.event.Event;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.internal.OptionSpec;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works the keyboard and mouse. It is {@code keys} in a file. */
@Component(
    name = "keys",
    doc =
        "Presses keys and mouse buttons, types and scrolls, in the window that has the focus. It"
            + " needs `--allow`.")
record KeysSink(
    @Option(
            doc =
                "The keystrokes that controls give. Without it, the sink obeys [buttons, text and"
                    + " turns](actions.md#keys-and-the-mouse).")
        List<KeyAction> actions,
    @Option(doc = KeysSink.DISPLAY) @Nullable String display)
    implements Guarded {
  static final String DISPLAY =
      "The X display on this machine, such as `\":1\"`. Without it: that of `DISPLAY`.";

  KeysSink {
    actions = List.copyOf(actions);
    XConnection.checkLocal(display);
  }

  @Override
  public Allowance.Power power() {
    return Allowance.Power.KEYS;
  }

  @Override
  public List<String> wishes(Collection<Step> steps) {
    return actions.isEmpty()
        ? Stream.concat(
                steps.stream().flatMap(KeysSink::actionsWithin).map(KeyAction::wish),
                Stream.of("press any key, and type any text, that its routes bring"))
            .toList()
        : actions.stream().map(KeyAction::wish).toList();
  }

  /** Looks into steps that hold other steps, as a branch does. */
  private static Stream<KeyAction> actionsWithin(@Nullable Object part) {
    if (part instanceof KeysStep step) {
      return Stream.of(step.action());
    } else if (part instanceof List<?> list) {
      return list.stream().flatMap(KeysSink::actionsWithin);
    }
    return part == null
        ? Stream.of()
        : OptionSpec.of(part.getClass()).stream()
            .flatMap(option -> actionsWithin(option.valueIn(part)));
  }

  @Override
  public List<Step> steps() {
    return actions.isEmpty()
        ? List.of(new KeyCommands())
        : List.of(new Keystrokes(actions, false), new KeyCommands());
  }

  @Override
  public boolean hearsRoutesEnd() {
    return !actions.isEmpty();
  }

  @Override
  public Connection open(Host host) throws IOException {
    Allowance.require(host, this);
    Desktop desktop = Desktops.open(display, host);
    return new Connection() {
      @Override
      public void send(Event event) {
        try {
          if (event instanceof Command command) {
            perform(command, desktop);
          }
        } catch (IOException e) {
          host.failed("keystrokes not sent", e);
        }
      }

      /** Keystrokes of several sinks go to one window, so they must keep their order. */
      @Override
      public Object destination() {
        return KeysSink.class;
      }

      @Override
      public void close() {
        desktop.close();
      }
    };
  }

  private static void perform(Command command, Desktop desktop) throws IOException {
    switch (command.name()) {
      case KeyCommands.DOWN -> desktop.set(Keysym.parse(command.word(0)).code(), true);
      case KeyCommands.UP -> desktop.set(Keysym.parse(command.word(0)).code(), false);
      case KeyCommands.TYPE -> desktop.type(command.word(0));
      case KeyCommands.SCROLL -> desktop.scroll((int) command.number(0), (int) command.number(1));
      default -> desktop.move((int) command.number(0), (int) command.number(1));
    }
  }
}
