package io.tactus.promises;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tactus.graph.Delivery;
import io.tactus.pattern.Range;
import io.tactus.pipeline.catalog.internal.Catalog;
import io.tactus.pipeline.catalog.internal.Kind;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.assertj.core.util.Throwables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The three promises under faults. {@code -Dtactus.seeds=1..100000} chooses the seeds. */
class SimulationTest {
  private static final String USUAL_SEEDS = "1..300";
  private static final String RERUN =
      "mvn test -Dtest=SimulationTest -Dsurefire.failIfNoSpecifiedTests=false -Dtactus.seeds=";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  void everySeedKeepsThePromises() {
    String seeds = System.getProperty("tactus.seeds", USUAL_SEEDS);
    Range range = Range.parse(seeds, null);
    Set<String> met = ConcurrentHashMap.newKeySet();
    List<Long> failed =
        LongStream.rangeClosed((long) range.from(), (long) range.to())
            .parallel()
            .filter(seed -> !keepsThem(seed, met))
            .boxed()
            .toList();
    assertThat(failed).as("the seeds that failed; rerun one with %sSEED", RERUN).isEmpty();
    if (seeds.equals(USUAL_SEEDS)) {
      assertThat(String.join("\n", met))
          .contains(
              "unplugged",
              "reloads",
              "command scene",
              "command panic",
              "repaired from the journal",
              "thinned under overload",
              "dropped under overload");
    }
  }

  @Test
  void aKeyThatIsStruckMoreOftenThanIsCountedFallsSilent() throws IOException {
    new Simulation(87_401, folder).play().check();
  }

  @Test
  void aSeedPlaysTheSameEveryTime(@TempDir Path other) throws IOException {
    assertThat(new Simulation(7, folder).play().output)
        .isNotEmpty()
        .isEqualTo(new Simulation(7, other).play().output);
  }

  @Test
  void aCaptureThatLacksItsInputsIsNoticed() throws IOException {
    Evidence evidence = new Simulation(7, folder).play();
    Files.write(
        evidence.capture(),
        Files.readAllLines(evidence.capture()).stream()
            .filter(line -> !line.contains("\"90 3c"))
            .toList());
    assertThatThrownBy(evidence::check).hasMessageContaining("the replay: item");
  }

  @Test
  void aReleaseThatGoesAstrayIsNoticed() throws IOException {
    Evidence evidence = new Simulation(7, folder).play();
    evidence.output.replaceAll(
        sent -> sent.event().isRelease() ? new Delivery("astray", sent.event()) : sent);
    assertThatThrownBy(evidence::check).hasMessageContaining("notes left hanging");
  }

  @ParameterizedTest
  @ValueSource(strings = {"take.jsonl", "take.mid", "take.tape"})
  void aRecordingThatLacksItsEndIsNoticed(String name) throws IOException {
    Evidence evidence = new Simulation(7, folder).play();
    byte[] whole = Files.readAllBytes(folder.resolve(name));
    Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length - 12));
    assertThatThrownBy(evidence::check).hasMessageContaining("the recording " + name);
  }

  @Test
  void theRepertoireHasEveryStep() {
    // These need a file, a device or a declaration, or are drawn by RandomSet itself.
    Set<String> elsewhere =
        Set.of("record", "filter", "map", "branch", "scene", "group", "set", "command", "panic");
    assertThat(new Catalog().of(Kind.STEP).keySet())
        .filteredOn(op -> !elsewhere.contains(op))
        .filteredOn(
            op ->
                Repertoire.lines().stream().noneMatch(line -> line.contains("'op': '" + op + "'")))
        .isEmpty();
  }

  private boolean keepsThem(long seed, Set<String> met) {
    Path own = folder.resolve("seed" + seed);
    Simulation simulation = new Simulation(seed, own);
    try {
      Evidence evidence = simulation.play();
      evidence.check();
      met.addAll(evidence.faults());
      for (File file : own.toFile().listFiles()) {
        Files.delete(file.toPath());
      }
      Files.delete(own);
      return true;
    } catch (IOException | RuntimeException | AssertionError failure) {
      System.err.printf(
          "seed %d failed: %s%n%s%nits capture is in %s%nrerun it with: %s%d%n",
          seed,
          Throwables.getStackTrace(failure).lines().limit(30).collect(Collectors.joining("\n")),
          simulation,
          own,
          RERUN,
          seed);
      return false;
    }
  }
}
