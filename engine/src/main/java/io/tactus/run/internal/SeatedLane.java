package io.tactus.run.internal;

import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Command;
import io.tactus.event.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A lane of a graph with its seats. It is stopped if its steps make too many events. */
final class SeatedLane {
  private final Fittings fittings;
  private final String where;
  private final List<Seat> seats = new ArrayList<>();
  private final Lane lane;
  private boolean overran;

  SeatedLane(
      Fittings fittings,
      Attachments attachments,
      String where,
      List<Step> steps,
      List<String> sinks,
      Consumer<Event> out) {
    this.fittings = fittings;
    this.where = where;
    Seat.Row row = new Seat.Row(fittings, attachments, sinks, this::overrun);
    for (int i = 0; i < steps.size(); i++) {
      seats.add(new Seat(row, where + ".steps[" + i + "]", steps.get(i), false));
    }
    lane = new Lane(steps, place -> seats.get(place).context(), fittings.timeline::now, out);
  }

  Lane lane() {
    return lane;
  }

  /** Its steps as one function, if they are all plain. */
  @Nullable PlainRules plainRules(List<Step> steps) {
    List<Context> contexts = seats.stream().map(Seat::context).toList();
    return IntStream.range(0, steps.size())
            .allMatch(i -> PlainRules.isPlain(steps.get(i), contexts.get(i)))
        ? new PlainRules(steps, contexts)
        : null;
  }

  boolean hasOverrun() {
    return overran;
  }

  Stream<Attachments.Attachment> attached() {
    return seats.stream().flatMap(seat -> seat.attached().stream());
  }

  void overrun() {
    if (!overran) {
      overran = true;
      lane.close();
      fittings.notices.failed(
          where,
          "stopped until it is reloaded",
          new IllegalStateException(
              "steps made over "
                  + Fuse.EVENTS_A_SECOND
                  + " events in a second, beyond "
                  + Fuse.EVENTS_AN_INPUT
                  + " for each input; use fewer that multiply events"));
      fittings.show.command(Command.of("panic"));
    }
  }
}
