package io.tactus.connector.clock;

import io.tactus.component.Context;
import io.tactus.component.EndlessSource;
import io.tactus.component.Host;
import io.tactus.event.Origin;
import io.tactus.event.SystemMessage;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.time.Bars;
import io.tactus.time.Transport;

/** MIDI clock at the pipeline's tempo. */
@Component(
    name = "clock",
    doc =
        "Start, then 24 clocks a quarter note, the first at time 0. Each comes from the tempo map,"
            + " so they never drift. It sends Stop, Continue and Song Position as the song moves.")
public record Clock(
    @Option(doc = Offset.DOC, orElse = "0ms") Offset offset,
    @Option(doc = "Sends this many times as many clocks.", orElse = "1", min = 1, max = 16)
        int multiply,
    @Option(doc = "Sends one clock in this many.", orElse = "1", min = 1, max = 384) int divide,
    @Option(doc = "Whether the whole pipeline begins stopped.", orElse = "false") boolean stopped,
    @Option(
            doc = "Whether clocks go on while the song is stopped, for delays and arpeggiators.",
            orElse = "false")
        boolean whileStopped,
    @Option(doc = "Whether Stop is sent when the run ends in mid-song.", orElse = "false")
        boolean stopAtEnd)
    implements EndlessSource, Timekeeper.Timing {
  private static final int PER_BEAT = 24;
  private static final int PER_SIXTEENTH = 6;
  private static final int LAST_SONG_POSITION = 16383;

  public Clock() {
    this(Offset.NONE, 1, 1, false, false, false);
  }

  /** With an offset such as "-12ms". */
  public Clock offset(String time) {
    return new Clock(Offset.parse(time), multiply, divide, stopped, whileStopped, stopAtEnd);
  }

  public Clock multiply(int times) {
    return new Clock(offset, times, divide, stopped, whileStopped, stopAtEnd);
  }

  public Clock divide(int by) {
    return new Clock(offset, multiply, by, stopped, whileStopped, stopAtEnd);
  }

  @Override
  public Generator load(Host host) {
    return context -> {
      // A reload must not stop the song.
      if (stopped && context.now() == 0) {
        context.transport().stop();
      }
      return new Ticks(this, context).events(host.name());
    };
  }

  private double positionOf(long tick) {
    return (double) (tick * divide) / (PER_BEAT * multiply);
  }

  private double ticksTo(double position) {
    return position * PER_BEAT * multiply / divide;
  }

  private static final class Ticks extends Timekeeper<Clock> {
    private Clock options;

    /** The tick that followers expect next. */
    private long next;

    /** The next tick of the grid, which runs while the song is stopped too. */
    private long idle;

    Ticks(Clock declared, Context context) {
      super(declared, context);
      options = options();
    }

    @Override
    void join() {
      if (transport.position() > 0) {
        locate();
      } else if (transport.isPlaying()) {
        announce(SystemMessage.of(SystemMessage.Kind.START));
      }
      idle = firstTickFromNow();
    }

    @Override
    void end() {
      if (options.stopAtEnd && transport.isPlaying()) {
        sendNow(SystemMessage.of(SystemMessage.Kind.STOP));
      }
    }

    @Override
    void follow(Transport.Change change) {
      switch (change) {
        case START -> {
          next = 0;
          idle = 0;
          announce(SystemMessage.of(SystemMessage.Kind.START));
        }
        case STOP -> {
          idle = Math.max(idle, firstTickFromNow());
          announce(SystemMessage.of(SystemMessage.Kind.STOP));
        }
        case CONTINUE -> {
          idle = next;
          announce(SystemMessage.of(SystemMessage.Kind.CONTINUE));
        }
        case LOCATE -> {
          locate();
          idle = firstTickFromNow();
        }
        case COUNT_IN -> {
          next = 0;
          idle = firstTickFromNow();
        }
        default -> {}
      }
    }

    private long firstTickFromNow() {
      return (long) Math.ceil(options.ticksTo(transport.positionAt(context.now()) - Bars.SLACK));
    }

    /** Followers take a Song Position only while stopped, and only in whole sixteenths. */
    private void locate() {
      long sixteenth =
          (long) Math.ceil(options.ticksTo(transport.position() - Bars.SLACK) / PER_SIXTEENTH);
      next = sixteenth * PER_SIXTEENTH;
      if (sixteenth > LAST_SONG_POSITION) {
        context.warn("Song Position ends at bar 1024 of 4/4, so followers are sent there instead");
      }
      if (transport.isPlaying()) {
        announce(SystemMessage.of(SystemMessage.Kind.STOP));
      }
      int data = (int) Math.min(sixteenth, LAST_SONG_POSITION);
      announce(new SystemMessage(0, Origin.UNKNOWN, SystemMessage.Kind.SONG_POSITION, data));
      if (transport.isPlaying()) {
        announce(SystemMessage.of(SystemMessage.Kind.CONTINUE));
      }
    }

    @Override
    long due() {
      if (transport.isPlaying()) {
        return transport.timeOf(options.positionOf(next));
      }
      boolean idles = options.whileStopped && !(transport.isCountingIn() && idle >= 0);
      return idles ? transport.timeOf(options.positionOf(idle)) : NOTHING_DUE;
    }

    @Override
    void pulse() {
      long tick = transport.isPlaying() ? next : idle;
      double position = options.positionOf(tick);
      options = options();
      idle = (long) Math.floor(options.ticksTo(position + Bars.SLACK)) + 1;
      next = transport.isPlaying() ? idle : next;
      send(SystemMessage.of(SystemMessage.Kind.CLOCK));
    }
  }
}
