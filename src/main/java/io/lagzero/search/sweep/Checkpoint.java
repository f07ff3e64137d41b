package io.lagzero.search.sweep;

import io.lagzero.design.BadInputException;
import io.lagzero.design.FailureException;
import io.lagzero.engine.Threads;
import io.lagzero.result.file.AtomicFile;
import io.lagzero.result.json.Json;
import io.lagzero.result.json.SweepJson;
import io.lagzero.result.sweep.SweepState;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps a run's state in a file: takes it up if the file exists, and saves it every few seconds and at the end. */
public final class Checkpoint implements AutoCloseable {
  private static final long FIRST_MILLIS = 250;
  private static final long MOST_MILLIS = 2000;

  private final Path file;
  private final SweepRun run;
  private final Consumer<String> warnings;
  private Runnable stopSaving = () -> {};
  private @Nullable SweepState saved;
  private boolean failing;

  private Checkpoint(Path file, SweepRun run, Consumer<String> warnings) {
    this.file = file;
    this.run = run;
    this.warnings = warnings;
  }

  /**
   * Starts keeping the state of a run that has done nothing yet.
   *
   * @param warnings told when a save fails; the search carries on, since stopping would lose more
   * @throws BadInputException if the file is damaged or belongs to another search; it is left as it is
   */
  public static Checkpoint keep(Path file, SweepRun run, Consumer<String> warnings) {
    AtomicFile.checkWritable(file);
    Checkpoint checkpoint = new Checkpoint(file, run, warnings);
    if (Files.exists(file)) {
      checkpoint.resume();
    } else {
      AtomicFile.write(file, SweepJson.toJson(run.state()));
    }
    run.finishUnits();
    checkpoint.stopSaving = Threads.repeat(FIRST_MILLIS, MOST_MILLIS, checkpoint::save);
    return checkpoint;
  }

  private void resume() {
    SweepState state;
    try {
      state = Json.read(file, SweepJson::read);
    } catch (BadInputException e) {
      throw new BadInputException("cannot resume from " + e.getMessage() + "; the file is left as it is", e);
    }
    SweepState wanted = run.state();
    Optional<String> difference = wanted.differenceFrom(state).or(() -> state.shard().equals(wanted.shard())
        ? Optional.empty() : Optional.of("its shard is " + state.shard() + ", not " + wanted.shard()));
    if (difference.isPresent()) {
      throw new BadInputException("the checkpoint " + file + " belongs to another search: " + difference.get()
          + "; the file is left as it is");
    }
    run.absorb(state);
    run.addSeconds(state.seconds());
    saved = run.state();
  }

  private synchronized void save() {
    SweepState state = run.state();
    try {
      if (!state.equals(saved)) {
        AtomicFile.write(file, SweepJson.toJson(state));
      }
      saved = state;
      failing = false;
    } catch (FailureException | BadInputException e) {
      if (!failing) {
        warnings.accept("the checkpoint was not saved: " + e.getMessage());
      }
      failing = true;
    }
  }

  @Override
  public void close() {
    stopSaving.run();
    save();
  }
}
