package io.tactus.step.control;

import io.tactus.component.Context;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.Origin;
import io.tactus.event.internal.SentValues;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells a step when something else has set a control that the step sends. */
final class Rivals {
  static final String SINK = "The sink whose values count. Without it: those of this route.";

  private final SentValues sent;
  private final List<String> sinks;
  private @Nullable Origin own;
  private @Nullable Control seen;

  Rivals(Context context, @Nullable String sink) {
    sent = sentValues(context);
    sinks = sink == null ? context.sinks() : List.of(sink);
  }

  static SentValues sentValues(Context context) {
    return context.shared(SentValues.class, "sent", SentValues::new);
  }

  /**
   * Marks an output with an origin object of the step's own. Later steps keep that object, so the
   * output is known at the sink however they delay or smooth it.
   */
  Event sign(Event output) {
    Origin origin = output.origin();
    if (own == null || !own.equals(origin)) {
      own = origin.withTrack(origin.track());
    }
    return output.with(output.time(), own);
  }

  /** The value that something else has sent for a control since this was last asked, if any. */
  @SuppressWarnings("ReferenceEquality") // See sign.
  @Nullable Control news(Event control) {
    Control last = sent.last(sinks, control);
    boolean fresh = last != null && last.origin() != own && !last.equals(seen);
    seen = last;
    return fresh ? last : null;
  }

  /** Takes whatever was last sent for news, as after a loss has released it. */
  void disown() {
    own = null;
    seen = null;
  }
}
