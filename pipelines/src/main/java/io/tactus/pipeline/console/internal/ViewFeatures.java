package io.tactus.pipeline.console.internal;

/** The server's side of the Play, Tape, Panel and Canvas views. */
final class ViewFeatures {
  private ViewFeatures() {}

  /** Called once, on the console's loop, before the run starts. */
  static void attach(ConsoleSite site, Probe probe) {
    Topics topics = new Topics(site);
    KeyLights lights = new KeyLights();
    probe.onEntered(lights::see);
    probe.onPanic(lights::liftAll);
    topics.add("keys", () -> lights.picture(site.pipeline().middleC()));
    new TapeRoutes(site, topics);
    new PanelRoutes(site, topics);
    new CanvasRoutes(site, topics);
    new OwnPages(site);
  }
}
