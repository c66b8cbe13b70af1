package io.tactus.connector.clock;

import io.tactus.component.Context;
import io.tactus.component.EndlessSource;
import io.tactus.component.Host;
import io.tactus.event.Origin;
import io.tactus.event.Sysex;
import io.tactus.event.SystemMessage;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.time.FrameRate;
import io.tactus.time.Timecode;
import io.tactus.time.Transport;
import io.tactus.time.internal.CodedFrame;

/** MIDI Time Code for the song. */
@Component(
    name = "time-code",
    doc =
        "MIDI Time Code: four quarter-frame messages a frame while the song plays, and a Full Frame"
            + " message when it starts, goes on or jumps. It runs in real time, whatever the"
            + " tempo.")
public record TimeCodeSource(
    @Option(doc = "Frames a second.", orElse = "25") FrameRate fps,
    @Option(doc = "The time code at the top of the song.", orElse = "00:00:00:00") Timecode start,
    @Option(doc = Offset.DOC, orElse = "0ms") Offset offset)
    implements EndlessSource, Timekeeper.Timing {

  public TimeCodeSource {
    if (!start.existsAt(fps)) {
      throw new OptionException(
          "start",
          "no frame is "
              + start
              + " at "
              + fps
              + " frames a second; the nearest is "
              + nearest(start, fps));
    }
  }

  private static Timecode nearest(Timecode start, FrameRate fps) {
    int frames = start.frames() < 2 ? 2 : fps.labels() - 1;
    return new Timecode(start.hours(), start.minutes(), start.seconds(), frames);
  }

  public static TimeCodeSource at(FrameRate fps) {
    return new TimeCodeSource(fps, Timecode.ZERO, Offset.NONE);
  }

  @Override
  public Generator load(Host host) {
    return context -> new Quarters(this, context).events(host.name());
  }

  private static final class Quarters extends Timekeeper<TimeCodeSource> {
    private FrameRate fps;
    private long top;

    /** Nanoseconds from the top of the song at the time {@link #since}. */
    private long songTime;

    private long since;
    private boolean running;

    /** The frame that the pieces being sent spell, counted from the top. */
    private long frame;

    private int piece;

    Quarters(TimeCodeSource declared, Context context) {
      super(declared, context);
      fps = declared.fps;
    }

    @Override
    void join() {
      if (transport.isPlaying()) {
        cue(transport.songTimeOf(transport.position()));
      }
    }

    @Override
    void follow(Transport.Change change) {
      switch (change) {
        case START, LOCATE -> cue(transport.songTimeOf(transport.position()));
        case CONTINUE -> cue(songTime);
        case COUNT_IN -> songTime = 0;
        case STOP -> {
          songTime += running ? context.now() - since : 0;
          running = false;
        }
        default -> {}
      }
    }

    /** Pieces start on a frame boundary, so they wait for the next one. */
    private void cue(long time) {
      fps = options().fps;
      top = options().start.frame(fps);
      songTime = time;
      since = context.now();
      running = transport.isPlaying();
      frame = (long) Math.ceil((double) (time - 1) / fps.frameNanos());
      piece = 0;
      announce(new Sysex(0, Origin.UNKNOWN, new CodedFrame(top + frame, fps).fullFrame()));
    }

    @Override
    long due() {
      double frames = (double) frame + (double) piece / CodedFrame.QUARTERS;
      return running ? since + Math.round(frames * fps.frameNanos()) - songTime : NOTHING_DUE;
    }

    @Override
    void pulse() {
      int data = new CodedFrame(top + frame, fps).piece(piece);
      piece = (piece + 1) % CodedFrame.PIECES;
      frame += piece == 0 ? CodedFrame.PIECES / CodedFrame.QUARTERS : 0;
      send(new SystemMessage(0, Origin.UNKNOWN, SystemMessage.Kind.TIME_CODE, data));
    }
  }
}
