package io.tactus.connector.action;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Host;
import io.tactus.component.Step;
import io.tactus.connector.action.internal.SampleFile;
import io.tactus.connector.action.internal.SampleMixer;
import io.tactus.connector.action.internal.Template;
import io.tactus.event.Command;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.internal.Amounts;
import io.tactus.expr.Scope;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Plays samples. It is {@code sound} in a file. */
@Component(
    name = "sound",
    doc =
        "Plays a sample to its end, on the default audio device. Samples overlap, and a panic stops"
            + " them.")
record SoundSink(
    @Option(doc = SoundSink.FILE) @Nullable Path file,
    @Option(doc = SoundSink.GAIN, orElse = "1", min = 0, max = 8) double gain,
    @Option(doc = SoundSink.VELOCITY, orElse = "false") boolean velocity,
    @Option(doc = Cued.ON) List<Pattern> on,
    @Option(doc = Cued.WHEN, orElse = "press") When when,
    @Option(doc = Cued.ACTIONS) List<Shot> actions)
    implements ActionSink {
  static final String FILE = "A WAV, AIFF or AU file.";
  static final String GAIN = "How loud it is; 1 is as recorded.";
  static final String VELOCITY = "Whether the event's velocity or value scales the gain.";

  private static final String SILENCE = "silence";

  /** One sample. */
  record Shot(
      @Option(doc = FILE) Path file,
      @Option(doc = GAIN, orElse = "1", min = 0, max = 8) double gain,
      @Option(doc = VELOCITY, orElse = "false") boolean velocity,
      @Option(doc = Cued.ON) List<Pattern> on,
      @Option(doc = Cued.WHEN, orElse = "press") When when)
      implements Deed {
    @Override
    public List<Template> templates() {
      return List.of();
    }

    /** The name is without its folder, so that a test passes wherever it lies. */
    @Override
    public List<Object> spell(Scope scope) {
      double share =
          velocity && scope.event() instanceof Control control ? Amounts.magnitude(control) : 1;
      return List.of(String.valueOf(file.getFileName()), Math.rint(gain * share * 1e3) / 1e3);
    }
  }

  /** Adds a command for each panic. */
  private record Hush() implements Step {
    @Override
    public Observable<Event> apply(Observable<Event> events, Context context) {
      return events.mergeWith(
          context.commands("panic").map(panic -> Command.of(SILENCE).at(context.now())));
    }
  }

  SoundSink {
    Cued.checkOneForm(
        "file", file, gain != 1 || velocity || !on.isEmpty() || when != When.PRESS, actions);
    actions =
        file == null ? List.copyOf(actions) : List.of(new Shot(file, gain, velocity, on, when));
  }

  @Override
  public List<Step> steps() {
    return List.of(new Deeds("sound", actions), new Hush());
  }

  @Override
  public Connection open(Host host) throws IOException {
    Map<Path, short[]> samples = new HashMap<>();
    for (Shot shot : actions) {
      if (!samples.containsKey(shot.file())) {
        samples.put(shot.file(), SampleFile.read(shot.file()));
      }
    }
    SampleMixer mixer = SampleMixer.of(host);
    return event -> {
      if (event instanceof Command command && command.name().equals(SILENCE)) {
        mixer.silence();
      } else if (event instanceof Command command) {
        Path sample = actions.get(Docket.of(command).action()).file();
        if (!mixer.play(Objects.requireNonNull(samples.get(sample)), command.number(1))) {
          host.count("samples not played, for want of an audio device", 1);
        }
      }
    };
  }
}
