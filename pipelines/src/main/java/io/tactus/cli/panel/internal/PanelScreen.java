package io.tactus.cli.panel.internal;

import io.reactivex.rxjava3.core.Scheduler;
import io.tactus.component.Source;
import io.tactus.connector.panel.internal.LivePanel;
import io.tactus.connector.panel.internal.PanelSource;
import io.tactus.connector.port.MidiOut;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/** The whole screen: its tabs, the page in view and the bottom lines. Use it from one thread. */
final class PanelScreen {
  private static final String COMMON_HINTS = "Tab next  ? help  q quit";

  private final RunRemote remote;
  private final PanelMessages messages;
  private final Scheduler timers;
  private final StatusLine status = new StatusLine();
  private final Map<String, ControlsPage> panels = new TreeMap<>();
  private final Page help = TextPage.help();
  private final ClockPage clock;
  private final TypedNotes notes;
  private final List<Page> others;
  private Page page;
  private boolean helping;
  private long told;

  /** How many lines had been told at the last key. A frame may fall within a message's lines. */
  private long seen;

  PanelScreen(
      RunRemote remote,
      PanelOptions options,
      PanelMessages messages,
      Scheduler timers,
      Executor worker) {
    this.remote = remote;
    this.messages = messages;
    this.timers = timers;
    clock = new ClockPage(remote, status);
    notes = new TypedNotes(timers);
    Page ports = new PortsPage(remote, status, options.setup(), options.ports(), worker);
    others =
        List.of(clock, new KeysPage(remote, notes, options.keys()), ports, TextPage.of(messages));
    page = clock;
    follow();
    boolean silent =
        options.setup() instanceof BuiltSetup
            && remote.status().pipeline().sinks().values().stream()
                .noneMatch(MidiOut.class::isInstance);
    page = silent && panels.isEmpty() ? ports : pages().get(0);
    page.enter();
    if (silent && !panels.isEmpty()) {
      status.warn("Nothing is sent yet: Tab to Ports, and choose an output.");
    }
  }

  private List<Page> pages() {
    return Stream.<Page>concat(panels.values().stream(), others.stream()).toList();
  }

  /** Catches up with the run. A panel that a reload is replacing keeps its page meanwhile. */
  private void follow() {
    remote.refresh();
    for (LivePanel panel : remote.panels()) {
      panels
          .computeIfAbsent(panel.name(), name -> new ControlsPage(panel, status, timers))
          .show(panel);
    }
    Map<String, Source> sources = remote.status().pipeline().sources();
    panels
        .keySet()
        .removeIf(
            name ->
                !(sources.get(name) instanceof PanelSource panel) || panel.controls().isEmpty());
    if (!pages().contains(page)) {
      turnTo(pages().get(0));
    }
    if (messages.told() != told) {
      told = messages.told();
      long more = told - seen - 1;
      status.warn((more > 0 ? "(" + more + " more under Log) " : "") + messages.latest());
    }
  }

  /** Returns false if the key ends the panel. */
  boolean key(String key) {
    if (key.equals("ctrl-c")) {
      return false;
    }
    remote.refresh();
    status.say("");
    seen = told;
    try {
      if (status.isAsking()) {
        status.key(key);
      } else if (!(helping ? help : page).key(key) && !clock.commonKey(key)) {
        return commonKey(key);
      }
    } catch (IllegalArgumentException | IOException e) {
      status.warn(Words.reason(e));
    }
    return true;
  }

  private boolean commonKey(String key) {
    boolean quits =
        key.equalsIgnoreCase("q") || (key.equals("escape") && page.equals(clock) && !helping);
    List<Page> pages = pages();
    switch (key) {
      case "tab" -> turnTo(pages.get((pages.indexOf(page) + 1) % pages.size()));
      case "shift-tab" -> turnTo(pages.get(Math.floorMod(pages.indexOf(page) - 1, pages.size())));
      case "?" -> helping = !helping;
      case "escape" -> helping = false;
      case "backspace" -> notes.endAll();
      case "!" -> {
        notes.endAll();
        remote.command("panic");
        status.say("Panic: every note is released.");
      }
      default -> {}
    }
    return !quits;
  }

  private void turnTo(Page next) {
    page.leave();
    page = next;
    helping = false;
    page.enter();
  }

  /** Exactly {@code height} lines. A low window loses the hints, the tabs, then the status line. */
  List<ScreenLine> draw(int width, int height) {
    follow();
    Page shown = helping ? help : page;
    List<ScreenLine> lines = new ArrayList<>();
    List<ScreenLine> bottom = new ArrayList<>();
    if (height >= 3) {
      lines.add(tabs(width));
    }
    if (height >= 2 || status.isAsking()) {
      bottom.add(status.draw(width));
    }
    if (height >= 6) {
      String hints =
          " "
              + (status.isAsking()
                  ? "Enter accept  Esc cancel"
                  : shown.hints() + "  " + COMMON_HINTS);
      bottom.add(
          ScreenLine.of(
              hints.length() > width && !status.isAsking() ? " " + COMMON_HINTS : hints,
              ScreenLine.FAINT));
    }
    int body = height - lines.size() - bottom.size();
    if (body > 0) {
      lines.addAll(shown.draw(width, body));
    }
    while (lines.size() + bottom.size() < height) {
      lines.add(new ScreenLine());
    }
    lines.addAll(bottom);
    return lines;
  }

  private ScreenLine tabs(int width) {
    RunStatus now = remote.status();
    String state =
        (notes.held() == 0 ? "" : notes.held() + " held  ")
            + (now.scene() == null ? "" : now.scene() + "  ")
            + Words.of(now.state())
            + "  "
            + now.tempoText()
            + (now.locked() ? " locked" : "");
    int room = width - ScreenLine.widthOf(state);
    boolean fits =
        !helping
            && pages().stream().mapToInt(each -> ScreenLine.widthOf(each.title()) + 2).sum() < room;
    ScreenLine line = new ScreenLine();
    for (Page each : fits ? pages() : List.of(helping ? help : page)) {
      boolean here = !fits || each.equals(page);
      line.add(
          (here ? "[%s]" : " %s ").formatted(each.title()),
          here ? ScreenLine.BOLD.inverse() : ScreenLine.PLAIN);
    }
    return line.width() >= room
        ? line
        : line.fill(" ", room, ScreenLine.PLAIN)
            .add(state, now.state() == RunStatus.State.PLAYING ? ScreenLine.LIT : ScreenLine.PLAIN);
  }
}
