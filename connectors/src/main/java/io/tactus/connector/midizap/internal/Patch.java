package io.tactus.connector.midizap.internal;

import io.tactus.spec.Reference;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a step is wired. A null sink stands for all those of the route.
 *
 * @param in2 the source that is the second input
 * @param out2 the second output; without it, what is meant for it is not sent
 * @param midi whether MIDI is sent, and the [MIDI] section in force
 * @param releaseInNewLayer whether a release takes the layer that it meets, as in midizap
 */
public record Patch(
    @Nullable String out,
    @Nullable String keys,
    @Nullable String in2,
    @Nullable String out2,
    boolean midi,
    boolean releaseInNewLayer) {

  public List<Reference> references() {
    return Stream.of(
            reference("out", Reference.Kind.SINK, out),
            reference("keys", Reference.Kind.SINK, keys),
            reference("in2", Reference.Kind.SOURCE, in2),
            reference("out2", Reference.Kind.SINK, out2))
        .flatMap(Function.identity())
        .toList();
  }

  private static Stream<Reference> reference(
      String option, Reference.Kind kind, @Nullable String name) {
    return name == null ? Stream.of() : Stream.of(new Reference(option, kind, name));
  }
}
