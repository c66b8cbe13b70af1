package io.tactus.pipeline.json;

import io.tactus.connector.io.internal.LenientJson;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * Writes a pipeline as it was understood: with nothing left to fill in, and without its secrets.
 */
final class Resolved {
  private final IdentityHashMap<Node, String> texts = new IdentityHashMap<>();
  private final Set<Path> paths = new LinkedHashSet<>();

  void put(Node.Scalar scalar, String text) {
    texts.put(scalar, text);
  }

  /** The paths that options name. */
  Set<Path> paths() {
    return paths;
  }

  String json(Node node) {
    StringBuilder json = new StringBuilder();
    write(node, json);
    return json.toString();
  }

  private void write(Node node, StringBuilder json) {
    String comma = "";
    if (node instanceof Node.Members members) {
      json.append('{');
      for (Map.Entry<String, Node> member : members.values().entrySet()) {
        write(
            member.getValue(),
            json.append(comma).append(LenientJson.string(member.getKey())).append(':'));
        comma = ",";
      }
      json.append('}');
    } else if (node instanceof Node.Items list) {
      json.append('[');
      for (Node item : list.items()) {
        write(item, json.append(comma));
        comma = ",";
      }
      json.append(']');
    } else if (node instanceof Node.Scalar scalar) {
      String text = texts.get(scalar);
      json.append(
          !scalar.isString()
              ? scalar.text()
              : LenientJson.string(text == null ? scalar.text() : text.replace("${", "$${")));
    }
  }
}
