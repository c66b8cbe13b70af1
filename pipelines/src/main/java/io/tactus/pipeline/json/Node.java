package io.tactus.pipeline.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonToken;
import io.tactus.text.internal.Words;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A JSON value that knows where it stands in its file. */
sealed interface Node {
  Place place();

  /** The value as a message shows it. */
  String shown();

  /**
   * A file of a pipeline.
   *
   * @param folder where it lies, seen from the folder of the main file
   * @param order its place among the files, in the order that they were opened
   */
  record File(String name, Path folder, int order) {}

  /** A position, and the JSON path of what is there. */
  record Place(File file, int line, int column, String path) {
    String pathOf(String key) {
      return path.isEmpty() ? key : path + "." + key;
    }
  }

  /** A string, number, boolean or null. */
  record Scalar(Place place, JsonToken token, String text) implements Node {
    boolean isString() {
      return token == JsonToken.VALUE_STRING;
    }

    @Override
    public String shown() {
      return isString() ? Words.quote(text) : text;
    }
  }

  /** An array. */
  record Items(Place place, List<Node> items) implements Node {
    Items map(UnaryOperator<Node> change) {
      return new Items(place, items.stream().map(change).toList());
    }

    @Override
    public String shown() {
      return "a list";
    }
  }

  /** An object, with the place of each key as well as of its value. */
  record Members(Place place, Map<String, Node> values, Map<String, Place> keys) implements Node {
    @Nullable Node get(String key) {
      return values.get(key);
    }

    /** This object with other values under the same keys. */
    Members map(BiFunction<String, Node, Node> change) {
      Map<String, Node> changed = new LinkedHashMap<>();
      values.forEach((key, value) -> changed.put(key, change.apply(key, value)));
      return new Members(place, changed, keys);
    }

    Place keyPlace(String key) {
      return requireNonNull(keys.get(key));
    }

    /** The place of a value such as "to.number", or of the nearest object that should hold it. */
    Place find(String dotted) {
      String[] parts = dotted.split("\\.", 2);
      Node value = values.get(parts[0]);
      if (value == null) {
        return new Place(place.file, place.line, place.column, place.pathOf(parts[0]));
      }
      return parts.length > 1 && value instanceof Members inner
          ? inner.find(parts[1])
          : value.place();
    }

    @Override
    public String shown() {
      return "an object";
    }
  }

  /** The items of a list, or a lone value as a list of one. */
  static List<Node> oneOrMany(@Nullable Node node) {
    return node instanceof Items list ? list.items : node == null ? List.of() : List.of(node);
  }
}
