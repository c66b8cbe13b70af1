package io.tactus.connector.panel.internal;

import io.tactus.component.Host;
import io.tactus.component.Sink;
import io.tactus.component.Step;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;

/** Images and sounds that events trigger. */
@Component(
    name = "canvas",
    doc =
        "Images and sounds that events trigger, on a full-screen page of the console. A replay"
            + " prints what would be shown and played.")
public record CanvasSink(
    @Option(doc = "Its [images](panel.md#canvas). The latest to be triggered is shown.")
        List<CanvasCue> images,
    @Option(doc = "Its [sounds](panel.md#canvas), which play over each other.")
        List<CanvasCue> sounds,
    @Option(doc = "The controls whose press takes the image away and stops the sounds.")
        List<Pattern> clear)
    implements Sink {

  private static final int MOST_CUES = 1024;
  private static final List<String> IMAGES =
      List.of("png", "jpg", "jpeg", "gif", "webp", "avif", "bmp", "svg");
  private static final List<String> SOUNDS = List.of("wav", "mp3", "ogg", "opus", "flac", "m4a");

  public CanvasSink {
    images = checked("images", images, IMAGES);
    sounds = checked("sounds", sounds, SOUNDS);
    clear = List.copyOf(clear);
    if (images.isEmpty() && sounds.isEmpty()) {
      throw new OptionException(
          "images", "there is nothing to show; give \"images\" or \"sounds\"");
    }
  }

  /** The console serves these files, so a pipeline must not be able to name just any. */
  private static List<CanvasCue> checked(
      String option, List<CanvasCue> cues, List<String> extensions) {
    if (cues.size() > MOST_CUES) {
      throw new OptionException(option, cues.size() + " are too many; keep to " + MOST_CUES);
    }
    for (CanvasCue cue : cues) {
      if (extensions.stream().noneMatch(ending -> Words.lower(cue.name()).endsWith("." + ending))) {
        throw new OptionException(
            option,
            "a browser cannot use "
                + Words.quote(cue.name())
                + " here; give a file that ends in "
                + Words.choices(extensions));
      }
    }
    return List.copyOf(cues);
  }

  @Override
  public List<Step> steps() {
    return List.of(new CanvasCueing(this));
  }

  @Override
  public boolean hearsRoutesEnd() {
    return Stream.concat(images.stream(), sounds.stream())
        .anyMatch(cue -> cue.when() == CanvasCue.When.HELD || cue.when() == CanvasCue.When.RELEASE);
  }

  @Override
  public Connection open(Host host) throws IOException {
    for (CanvasCue cue : Stream.concat(images.stream(), sounds.stream()).toList()) {
      if (!Files.isRegularFile(cue.file()) || !Files.isReadable(cue.file())) {
        throw new IOException(
            "there is no file " + cue.file() + " that can be read; check the path");
      }
    }
    return host.shared(Canvases.class, Canvases::new).open(host.name(), this);
  }
}
