package io.tactus.connector.panel;

import io.tactus.connector.panel.internal.CanvasSink;
import io.tactus.connector.panel.internal.PanelFeedback;
import io.tactus.connector.panel.internal.PanelSource;
import io.tactus.spec.Components;
import io.tactus.spec.Internal;
import java.util.List;

/** Registers panels and canvases. */
@Internal
public final class PanelComponents implements Components {
  @Override
  public List<Class<? extends Record>> list() {
    return List.of(PanelSource.class, PanelFeedback.class, CanvasSink.class);
  }
}
