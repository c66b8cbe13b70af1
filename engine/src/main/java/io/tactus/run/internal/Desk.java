package io.tactus.run.internal;

import io.tactus.event.Command;
import io.tactus.graph.Pipeline;
import io.tactus.show.internal.EngineCommands;
import io.tactus.show.internal.Show;
import io.tactus.show.internal.Variables;
import io.tactus.text.internal.Words;
import io.tactus.time.Span;
import io.tactus.time.Transport;

/** Carries out the commands that the engine knows. */
final class Desk {

  private final Fittings fittings;
  private final Ports ports;
  private final Strands strands;
  private final SetList setList;

  Desk(Fittings fittings, Ports ports, Strands strands, SetList setList) {
    this.fittings = fittings;
    this.ports = ports;
    this.strands = strands;
    this.setList = setList;
  }

  void listen() {
    Show show = fittings.show;
    Variables variables = show.variables();
    show.listen("scene", setList::scene);
    show.listen("group", setList::group);
    show.listen("set", command -> variables.set(command.word(0), command.number(1)));
    show.listen(
        "add",
        command ->
            variables.set(command.word(0), variables.get(command.word(0)) + command.number(1)));
    show.listen("transport", this::transport);
    show.listen("tempo", this::tempo);
    show.listen("panic", command -> panic(command.word(0).equals("all")));
    show.listen(
        "sink",
        command ->
            show.lamps().set("sink." + command.word(0), command.word(1).equals("connected")));
  }

  private void transport(Command command) {
    Transport transport = fittings.transport;
    switch (EngineCommands.transportAction(command)) {
      case "start" -> transport.start();
      case "stop" -> transport.stop();
      case "continue" -> transport.resume();
      case "pause" -> transport.pause();
      case "play" -> transport.play();
      case "toggle" -> transport.toggle();
      default ->
          transport.locate(
              command.word(1).matches("[-+.\\d]*")
                  ? command.number(1)
                  : Span.parse(command.word(1)).position(transport));
    }
  }

  private void tempo(Command command) {
    Transport transport = fittings.transport;
    switch (Words.lower(command.word(0))) {
      case "add" ->
          transport.setTempo(
              Math.max(
                  Transport.MIN_TEMPO,
                  Math.min(Transport.MAX_TEMPO, transport.tempo() + command.number(1))));
      case "lock" -> {
        String how = EngineCommands.lockAction(command);
        transport.lockTempo(how.equals("toggle") ? !transport.isTempoLocked() : how.equals("on"));
      }
      default -> transport.setTempo(Pipeline.checkedTempo(command.number(0)));
    }
  }

  private void panic(boolean everyNote) {
    fittings.show.lastCall();
    strands.restart();
    setList.letGo();
    ports.everyOutlet().forEach(outlet -> outlet.panic(everyNote));
  }
}
