package io.tactus.connector.file;

import io.reactivex.rxjava3.disposables.CompositeDisposable;
import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.component.Context;
import io.tactus.connector.file.internal.FileActions;
import io.tactus.event.Command;
import io.tactus.text.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Has a playing file obey {@code file [SOURCE] ACTION ...}. With no source, every file obeys. */
record FileCommands(String source, Playback playback, Context context) {

  /** The file sources of a run. */
  private static final class Names {
    final List<String> all = new ArrayList<>();
  }

  Disposable listen() {
    List<String> names = context.shared(Names.class, "", Names::new).all;
    names.add(Words.lower(source));
    return new CompositeDisposable(
        Disposable.fromRunnable(() -> names.remove(Words.lower(source))),
        context
            .commands(FileActions.COMMAND)
            .subscribe(
                command -> {
                  try {
                    obey(command, names);
                  } catch (IllegalArgumentException e) {
                    context.warn("file: " + Words.reason(e));
                  }
                }));
  }

  /** Gives a command whenever a variable changes the option {@code speed}. */
  Disposable followSpeedOf(MidiFile written) {
    double[] last = {context.options(written).speed()};
    Consumer<String> follow =
        variable -> {
          if (last[0] != context.options(written).speed()) {
            last[0] = context.options(written).speed();
            context.command(Command.of(FileActions.COMMAND, source, "speed", last[0]));
          }
        };
    return context.backstage().show().variables().listen(follow);
  }

  private void obey(Command command, List<String> names) {
    String first = Words.lower(command.word(0));
    boolean second = FileActions.ALL.contains(Words.lower(command.word(1)));
    if (FileActions.ALL.contains(first) && !second) {
      act(command, 0);
    } else if (first.equals(Words.lower(source))) {
      act(command, 1);
    } else if (!names.contains(first) && names.get(0).equals(Words.lower(source))) {
      throw new IllegalArgumentException(
          second
              ? Words.unknown("file source", first, names)
              : Words.unknown("action", first, FileActions.ALL));
    }
  }

  private void act(Command command, int at) {
    switch (Words.known("action", Words.lower(command.word(at)), FileActions.ALL)) {
      case "play" -> playback.play();
      case "pause" -> playback.pause();
      case "stop" -> playback.stop();
      case "seek" -> playback.seek(place(command, at + 1));
      case "speed" -> playback.setSpeed(command.number(at + 1));
      case "loop" -> loop(command, at + 1);
      case "between" -> between(command, at + 1, playback.loops());
      default -> toggle();
    }
  }

  private void toggle() {
    if (playback.isPlaying()) {
      playback.pause();
    } else {
      playback.play();
    }
  }

  /** The unit may come first, so that a fader can append its value: {@code seek percent 40}. */
  private static FilePosition place(Command command, int at) {
    String word = Words.lower(command.word(at));
    String rest = command.word(at + 1);
    return FilePosition.parse(
        switch (word) {
          case "percent" -> rest + "%";
          case "seconds" -> String.format(Locale.ROOT, "%.9fs", command.number(at + 1));
          case "tick", "ticks" -> Math.round(command.number(at + 1)) + "ticks";
          default -> word + rest;
        });
  }

  private void between(Command command, int at, boolean loop) {
    playback.between(
        FilePosition.parse(command.word(at)), FilePosition.parse(command.word(at + 1)), loop);
  }

  private void loop(Command command, int at) {
    if (command.args().size() > at + 1) {
      between(command, at, true);
    } else {
      String word = command.word(at).isEmpty() ? "on" : Words.lower(command.word(at));
      playback.loop(Words.known("loop setting", word, List.of("on", "off")).equals("on"));
    }
  }
}
